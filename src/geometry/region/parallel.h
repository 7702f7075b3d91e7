/* The curve that runs at a distance on the right of another. */
#ifndef GEOMETRY_REGION_PARALLEL_H
#define GEOMETRY_REGION_PARALLEL_H

#include "geometry/curve/path.h"

typedef struct {
    Path *out; /* continued from its end, which must exist */
    double distance, tolerance;
} Parallel;

/* A point of a curve, and its unit direction there. */
typedef struct {
    Point at, direction;
} Heading;

static inline Point parallel_point(const Parallel *parallel, Heading heading)
{
    return point_step(heading.at, point_perp(heading.direction), -parallel->distance);
}

/* The path's fault, or FAULT_TOO_FINE: fitting takes a tolerance well above the rounding of the
 * distance, and of the path's curves, for which it is `tolerance`. */
Fault parallel_check(const Parallel *parallel, const Path *path, double tolerance);

/* A line, unless the path is there already. */
void parallel_line_to(const Parallel *parallel, Point to);

/* Goes counter-clockwise round a point, from the right of one direction to that of another. */
void parallel_turn(const Parallel *parallel, Heading from, Point direction);

/* Goes from about the parallel's start to its end, in arcs and few cubics. Where the curve bends
 * more tightly than the distance, it makes detours, so that all that the normals sweep over has a
 * positive winding. */
void parallel_add(const Parallel *parallel, const Segment *curve);

#endif
