/* A copy of a shape, for a stage that keeps it beyond the call that lent it. */
#ifndef DRAWING_SHAPE_COPY_H
#define DRAWING_SHAPE_COPY_H

#include "drawing/sink.h"

/* Starts as {0}, and may be moved. Columns and control points are not kept. */
typedef struct {
    Path path;
    Style style;
    char *id;
    double spent;
    Origin origin;
    double *dashes;
} ShapeCopy;

/* Replaces what it holds, reusing its memory. */
Status shape_copy_set(ShapeCopy *copy, const Shape *shape);

/* A view, which lasts until the copy is changed or moved. */
Shape shape_copy_view(const ShapeCopy *copy);

void shape_copy_free(ShapeCopy *copy);

#endif
