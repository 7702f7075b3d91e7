/* Tiling patterns: readers draw one as its tiles' shapes, clipped to what it paints. */
#ifndef STAGE_PARTS_TILING_H
#define STAGE_PARTS_TILING_H

#include "drawing/recording.h"

/* Beyond these, a pattern becomes its mean colour. */
enum {
    MAX_TILE_SHAPES = 250000,   /* for one fill or stroke */
    MAX_TILE_POINTS = 25000000, /* for a whole input, with a shape counted as 8 more */
};

typedef struct {
    const Recording *cell; /* its page 0, in the pattern's coordinates */
    Box clip;              /* of the cell; empty if it may overflow */
    Point step;            /* from one tile to the next, in x and in y; signs play no part */
    Affine matrix;         /* from the pattern's coordinates to the shape's */
    const Paint *tint;     /* replaces the cell's paints; NULL unless the pattern is uncoloured */
    double opacity;
    Box within; /* in the shape's coordinates: no tile is needed outside. Empty for no bound */
    double tolerance; /* for the outline of a stroke, in the shape's coordinates */
    size_t *points;   /* the input's count towards MAX_TILE_POINTS, which starts at 0 */
} Tiling;

/* Paints the shape's stroke with the pattern, or else its fill. Its own paint plays no part. */
Status draw_tiled(Sink *sink, const Shape *shape, const Tiling *tiling);

#endif
