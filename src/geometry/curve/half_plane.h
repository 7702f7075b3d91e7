/* Cuts closed paths by a straight line. */
#ifndef GEOMETRY_CURVE_HALF_PLANE_H
#define GEOMETRY_CURVE_HALF_PLANE_H

#include "geometry/curve/path.h"

/* Where normal . p <= limit. */
typedef struct {
    Point normal;
    double limit;
} HalfPlane;

/* Appends closed subpaths that wind round each point of the half-plane as those of `path` do, which
 * must be closed, and round no other. So signed areas stay true, but edges may lie on each other.
 */
void path_append_within(Path *kept, const Path *path, HalfPlane half);

#endif
