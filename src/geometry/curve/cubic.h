/* Cubic Bezier curves as four control points. */
#ifndef GEOMETRY_CURVE_CUBIC_H
#define GEOMETRY_CURVE_CUBIC_H

#include "geometry/curve/point.h"

static inline Point cubic_at(const Point c[4], double u)
{
    const Point middle = point_lerp(c[1], c[2], u);
    return point_lerp(point_lerp(point_lerp(c[0], c[1], u), middle, u),
                      point_lerp(middle, point_lerp(c[2], c[3], u), u), u);
}

static inline Point cubic_velocity(const Point c[4], double u)
{
    const Point first = point_sub(c[1], c[0]), middle = point_sub(c[2], c[1]);
    const Point last = point_sub(c[3], c[2]);
    return point_scale(point_lerp(point_lerp(first, middle, u), point_lerp(middle, last, u), u), 3);
}

/* The part from u = `from` to `to`. `part` must not be `c`. */
static inline void cubic_part(const Point c[4], double from, double to, Point part[4])
{
    const double third = (to - from) / 3;
    part[0] = cubic_at(c, from);
    part[3] = cubic_at(c, to);
    part[1] = point_step(part[0], cubic_velocity(c, from), third);
    part[2] = point_step(part[3], cubic_velocity(c, to), -third);
}

/* The least and greatest value on 0..1 of one coordinate, given its four control values. The
 * derivative is a u^2 + 2 b u + c; its roots are taken in the form that does not cancel. */
static inline void cubic_range(const double v[4], double *low, double *high)
{
    *low = lesser(v[0], v[3]);
    *high = greater(v[0], v[3]);
    if (lesser(v[1], v[2]) >= *low && greater(v[1], v[2]) <= *high)
        return;
    const double c = v[1] - v[0], b = v[2] - v[1] - c, a = v[3] - v[2] - c - 2 * b;
    const double q = -(b + copysign(sqrt(greater(b * b - a * c, 0)), b));
    const double roots[2] = {q / a, c / q};
    for (int i = 0; i < 2; i++) {
        const double u = clamp(roots[i], 0, 1); /* 0 for a NaN */
        const double value = v[0] + u * (3 * c + u * (3 * b + u * a));
        *low = lesser(*low, value);
        *high = greater(*high, value);
    }
}

#endif
