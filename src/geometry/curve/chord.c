#include "geometry/curve/chord.h"

#include "geometry/curve/cubic.h"

enum { REFINEMENTS = 6 };

double chord_distance(Point p, Point a, Point b)
{
    const Point chord = point_sub(b, a), offset = point_sub(p, a);
    const double u = clamp(point_dot(offset, chord) / point_dot(chord, chord), 0, 1);
    return point_length(point_step(offset, chord, -u));
}

/* `c` is in the chord's frame, where the chord runs from 0 to `length` on the x axis. No point is
 * farther from it than the greatest sideways distance and the greatest overshoot combined. Those
 * two may peak in different places, so where both count, halving tightens the bound. */
static double deviation_in_frame(const Point c[4], double length, double known, int refinements)
{
    Box range;
    cubic_range((double[]){c[0].x, c[1].x, c[2].x, c[3].x}, &range.min.x, &range.max.x);
    cubic_range((double[]){c[0].y, c[1].y, c[2].y, c[3].y}, &range.min.y, &range.max.y);
    const double sideways = greater(-range.min.y, range.max.y);
    const double overshoot = greater(greater(-range.min.x, range.max.x - length), 0);
    const double bound = point_length((Point){overshoot, sideways});
    known = greater(known, greater(sideways, overshoot));
    if (!(bound > known * 1.001) || refinements == 0)
        return bound;
    Point half[4];
    cubic_part(c, 0, 0.5, half);
    const double first = deviation_in_frame(half, length, known, refinements - 1);
    cubic_part(c, 0.5, 1, half);
    return greater(first, deviation_in_frame(half, length, greater(known, first), refinements - 1));
}

/* For a cubic with the chord's ends, and handles at these heights. Its own height is
 * 3/8 (1 - x^2) (bow + twist x) for x from -1 to 1, which peaks at a root of a quadratic. */
static double greatest_height(double first, double second)
{
    const double bow = fabs(first + second), twist = fabs(second - first);
    const double x = twist / (bow + sqrt(bow * bow + 3 * twist * twist) + 1e-300);
    return (1 - x * x) * (bow + twist * x) * 0.375;
}

/* The usual case: no control point passes an end of the chord, so only heights count. */
static inline bool sideways_only(const Point c[4], Point a, Point b, double *deviation)
{
    const Point chord = point_sub(b, a);
    const Point p[4] = {point_sub(c[0], a), point_sub(c[1], a), point_sub(c[2], a),
                        point_sub(c[3], a)};
    const double square = point_dot(chord, chord), x1 = point_dot(chord, p[1]),
                 x2 = point_dot(chord, p[2]);
    if (!(lesser(x1, x2) >= 0 && greater(x1, x2) <= square && square > 1e-100))
        return false;
    const double y1 = point_cross(chord, p[1]), y2 = point_cross(chord, p[2]);
    if (point_equal(c[0], a) && point_equal(c[3], b)) {
        *deviation = greatest_height(y1, y2) / sqrt(square);
    } else {
        const double x0 = point_dot(chord, p[0]), x3 = point_dot(chord, p[3]);
        double low, high;
        if (!(lesser(x0, x3) >= 0 && greater(x0, x3) <= square))
            return false;
        cubic_range((double[]){point_cross(chord, p[0]), y1, y2, point_cross(chord, p[3])}, &low,
                    &high);
        *deviation = greater(-low, high) / sqrt(square);
    }
    return true;
}

double chord_deviation(const Point cubic[4], Point a, Point b)
{
    const Point chord = point_sub(b, a);
    double deviation;
    if (sideways_only(cubic, a, b, &deviation))
        return deviation;
    const double length = point_length(chord);
    const Point along = length > 0 ? point_scale(chord, 1 / length) : (Point){1, 0};
    Point c[4];
    for (int i = 0; i < 4; i++) {
        const Point offset = point_sub(cubic[i], a);
        c[i] = (Point){point_dot(along, offset), point_cross(along, offset)};
    }
    return deviation_in_frame(c, length, 0, REFINEMENTS);
}
