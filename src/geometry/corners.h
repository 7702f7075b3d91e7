/* The corners of a polyline, as the eye sees them at the scale of a tolerance. */
#ifndef GEOMETRY_CORNERS_H
#define GEOMETRY_CORNERS_H

#include "geometry/point.h"

/* A turn of more than this is a corner. */
#define CORNER_DEGREES 30

/* Sets corner[i] for each of the points. Noise below the tolerance and tight smooth bends are not
 * corners. The two ends are; where `closed`, the last point repeats the first and both are judged
 * like the others. Takes linear time. False when memory has run out. */
bool find_corners(const Point *points, size_t count, bool closed, double tolerance, bool *corner);

#endif
