/* From SVG's paints and stroke properties to shapes. */
#ifndef READ_SVG_PAINT_PAINT_H
#define READ_SVG_PAINT_PAINT_H

#include "read/svg/scene.h"

/* What is known of a shape besides its path and style. */
typedef struct {
    const char *id;
    ShapeKind kind;
    const Box *box; /* that servers refer to; NULL for the path's own */
} ShapeFacts;

/* A path or a box is in the frame's user units. A path is changed. */

/* Draws the fill, the stroke and the markers, in their order. */
Status paint_shape(Scene *scene, const Frame *frame, Path *path, ShapeFacts facts);
/* Adds it to scene->bounds. */
Status measure_path(Scene *scene, const Frame *frame, Path *path);
Status measure_box(Scene *scene, const Frame *frame, Box box);

#endif
