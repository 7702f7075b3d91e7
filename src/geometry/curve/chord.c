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

/* The usual case: the cubic has the chord's ends, and its handles pass neither. Its distance is
 * then (1 - x^2) (bow + twist x) for x from -1 to 1, which peaks at a root of a quadratic. */
static bool sideways_only(const Point c[4], Point chord, double *deviation)
{
    const Point first = point_sub(c[1], c[0]), second = point_sub(c[2], c[0]);
    const double square = point_dot(chord, chord), x1 = point_dot(chord, first),
                 x2 = point_dot(chord, second);
    if (!(lesser(x1, x2) >= 0 && greater(x1, x2) <= square && square > 1e-100))
        return false;
    const double y1 = point_cross(chord, first), y2 = point_cross(chord, second);
    const double bow = fabs(y1 + y2), twist = fabs(y2 - y1);
    const double x = twist / (bow + sqrt(bow * bow + 3 * twist * twist) + 1e-300);
    *deviation = (1 - x * x) * (bow + twist * x) * (0.375 / sqrt(square));
    return x <= 1;
}

double chord_deviation(const Point cubic[4], Point a, Point b)
{
    const Point chord = point_sub(b, a);
    double deviation;
    if (point_equal(cubic[0], a) && point_equal(cubic[3], b) &&
        sideways_only(cubic, chord, &deviation))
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
