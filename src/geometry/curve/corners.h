/* The corners of a polyline, as the eye sees them at the scale of a tolerance. */
#ifndef GEOMETRY_CURVE_CORNERS_H
#define GEOMETRY_CURVE_CORNERS_H

#include "geometry/curve/point.h"

/* Sets corner[i] for each point where the polyline turns by more than 30 degrees, and leaves the
 * rest alone. Noise below the tolerance and tight smooth bends are not corners. Where `closed`, the
 * last point repeats the first; otherwise the ends are not judged. Takes linear time. */
void find_corners(const Point *points, size_t count, bool closed, double tolerance, bool *corner);

#endif
