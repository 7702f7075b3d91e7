/* Draws the pieces of one shape after another, each in the opaque paint that its pile comes to. */
#ifndef STAGE_IMPLIED_COMPOSITING_BRUSH_H
#define STAGE_IMPLIED_COMPOSITING_BRUSH_H

#include "drawing/sink.h"
#include "stage/implied/compositing/samples.h"

/* Starts with the first three members. */
typedef struct {
    Sink *sink;
    double tolerance;
    double *work_left; /* as that of Plies; a piece that would take more is not drawn */

    const Shape *part; /* the fill or the stroke whose pieces come */
    Paint fill;        /* of all of the shape: it waits, so that its stroke may share the path */
    bool blind;        /* the pile has a stand-in for an image that is not at hand */
    Samples samples;
    Path path;
} Brush;

/* Appends the outline of a fill or of a stroke, as lines and cubics. */
FillRule outline_of_part(Path *outline, const Shape *part, double tolerance);

/* Draws all of the part in another paint. */
Status brush_whole(Brush *brush, Paint paint);

/* A piece of NULL is all of the part. The pile is changed. */
Status brush_piece(Brush *brush, const Path *piece, Pile *pile);

/* After the last part of a shape. */
Status brush_lift(Brush *brush, const Shape *shape);

void brush_free(Brush *brush);

#endif
