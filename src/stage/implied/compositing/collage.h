/* The fills and strokes of a page that take part in compositing, as plies. */
#ifndef STAGE_IMPLIED_COMPOSITING_COLLAGE_H
#define STAGE_IMPLIED_COMPOSITING_COLLAGE_H

#include "drawing/shape_copy.h"
#include "geometry/region/composite.h"
#include "stage/implied/compositing/brush.h"
#include "stage/implied/compositing/scopes.h"

enum { MAX_REGIONS = 300000, MAX_COLLAGE_BYTES = 300 << 20, MAX_VEIL_DEPTH = 64 };

typedef struct {
    ShapeCopy part;
    const Scope *scope;      /* for its clips */
    const Scope *composited; /* the innermost whose opacity its paint lacks, or NULL */
    bool faint;
} CollageItem;

/* It must stay where it is. */
typedef struct {
    ARRAY(CollageItem) items;
    ARRAY(Ply) outlines; /* one for each item */
    size_t bytes;
    ARRAY(size_t) blind; /* the items that are images and not at hand */
    Plies plies;
    Brush brush;
    Pile pile;
    Status status;
} Collage;

/* The memory must be zeroed. */
void collage_open(Collage *collage, Sink *sink, double tolerance);
void collage_free(Collage *collage);

/* Adds a fill or a stroke, of which nothing shows beyond the box. Its scope must last. */
Status collage_add(Collage *collage, const Shape *part, const Scope *scope, Box box);

/* Before a kept scope ends: a group of one item is only that item's opacity. */
void collage_end_scope(Collage *collage, const Scope *scope);

/* After the last is added: draws one as it shows. `done` is false if it is past the limit. */
Status collage_draw(Collage *collage, size_t item, bool *done);

#endif
