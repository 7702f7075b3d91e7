/* The straight sides of a polyline, which a smooth curve through it would bow. */
#ifndef GEOMETRY_SPLINE_STRAIGHT_SIDES_H
#define GEOMETRY_SPLINE_STRAIGHT_SIDES_H

#include "geometry/curve/point.h"

/* Whether no point is farther than `bow` from the chord between the ends. */
bool polyline_is_straight(const Point *points, size_t count, double bow);

/* Adds the ends of the sides to the corners that are set already. Where a side runs into a bend,
 * `heading` is set to its unit direction. The polyline is a loop unless its ends are corners. Takes
 * linear time. */
void find_straight_sides(const Point *points, size_t count, double tolerance, bool *corner,
                         Point *heading);

#endif
