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

/* Twice the area of the triangle: positive when p is on the left of the line from a to b. It is
 * taken from the nearer end, which keeps its digits when the other is very far. */
static inline double chord_side(Point a, Point b, Point p)
{
    const Point from_a = point_sub(p, a), from_b = point_sub(p, b);
    return point_cross(point_sub(b, a),
                       point_dot(from_a, from_a) <= point_dot(from_b, from_b) ? from_a : from_b);
}

/* Whether two points lie on one side of the line through a and b, and farther than the margin. */
static inline bool chord_is_clear_of(Point a, Point b, Point p, Point q, double margin)
{
    const Point along = point_sub(b, a);
    const double first = chord_side(a, b, p), second = chord_side(a, b, q);
    return first * second > 0 &&
           lesser(first * first, second * second) > margin * margin * point_dot(along, along);
}

#endif
