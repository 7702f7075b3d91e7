/* How far a curve strays from a straight chord: the bound behind every tolerance. */
#ifndef GEOMETRY_CURVE_CHORD_H
#define GEOMETRY_CURVE_CHORD_H

#include "geometry/curve/point.h"

/* The distance from a point to the segment from `a` to `b`. */
double chord_distance(Point p, Point a, Point b);

/* An upper bound on the distance from any point of the cubic to the segment from `a` to `b`. It is
 * exact unless the cubic passes the segment's ends. When the cubic also starts within d of `a` and
 * ends within d of `b`, a bound of d holds in both directions. */
double chord_deviation(const Point cubic[4], Point a, Point b);

#endif
