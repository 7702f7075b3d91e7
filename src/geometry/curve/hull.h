/* Convex hulls. */
#ifndef GEOMETRY_CURVE_HULL_H
#define GEOMETRY_CURVE_HULL_H

#include "geometry/curve/path.h"

/* Makes `hull` one open polyline through the corners of the convex hull of its own points and the
 * control points of `path`, counter-clockwise from the lowest of the leftmost. Points are gathered
 * in batches: the hull is ready after hull_finish(). */
void hull_gather(Path *hull, const Path *path);
void hull_finish(Path *hull);

#endif
