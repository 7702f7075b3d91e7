/* Leaders, and dimensions with no block, hold only the points that define them. Each is sketched as
 * the block of plain entities that it stands for. */
#ifndef READ_DXF_SKETCH_H
#define READ_DXF_SKETCH_H

#include "read/dxf/definitions.h"

/* Starts as {.defined = ...}. */
typedef struct {
    Definitions *defined;
    Block block;
    Arena arena;
    ARRAY(Tag) tags; /* of the next entity */
} Sketch;

typedef void Sketcher(Sketch *sketch, Tags tags);

Sketcher sketch_dimension, sketch_leader, sketch_multileader;

void sketch_free(Sketch *sketch);

/* These give the next entity a tag, or two. A text must last until sketch_entity(). */
void sketch_number(Sketch *sketch, int code, double number);
void sketch_point(Sketch *sketch, int code, Point point);
void sketch_text(Sketch *sketch, int code, const char *text);

/* Adds an entity with those tags, which looks as its block's owner does. */
void sketch_entity(Sketch *sketch, const char *type);

void sketch_line(Sketch *sketch, Point from, Point to);
/* It comes from `tail`, which gives only its direction. */
void sketch_arrow(Sketch *sketch, Point tip, Point tail, double size);

#endif
