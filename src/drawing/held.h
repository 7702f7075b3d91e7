/* A copy of a shape, for a stage that keeps it beyond the call that lent it. */
#ifndef DRAWING_HELD_H
#define DRAWING_HELD_H

#include "drawing/sink.h"

/* Starts as {0}, and may be moved. Columns and control points are not kept. */
typedef struct {
    Path path;
    Style style;
    char *id;
    double spent;
    Origin origin;
    double *dashes;
} HeldShape;

/* Replaces what it held, reusing its memory. */
Status shape_hold(HeldShape *held, const Shape *shape);

/* A view, which lasts until the copy is changed or moved. */
Shape held_shape(const HeldShape *held);

void held_free(HeldShape *held);

#endif
