/* One side of a stroke, with its joins and its cap, in the space where the pen is a circle. */
#ifndef GEOMETRY_REGION_STROKE_SIDE_H
#define GEOMETRY_REGION_STROKE_SIDE_H

#include "geometry/region/parallel.h"
#include "geometry/region/stroke.h"

/* The side runs with the path on its left, so it turns counter-clockwise round the outside. */
typedef struct {
    Parallel parallel;
    Join join;
    Join beyond_limit; /* what a miter becomes */
    double miter_limit;
    Cap cap;
} StrokeSide;

/* These take one subpath. A loop ends where it starts, and gives a closed subpath. */
void stroke_side_add_loop(const StrokeSide *side, const Path *loop);

/* Continues the path, if there is one, along the side and round the cap at its end. */
void stroke_side_add_open(const StrokeSide *side, const Path *line);

/* Continues the path round the cap, from the right of the heading to its left. */
void stroke_side_add_cap(const StrokeSide *side, Heading end);

#endif
