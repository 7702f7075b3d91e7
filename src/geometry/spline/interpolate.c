/* Cubics through every point, each shaped by its neighbours alone. Declared in spline.h. */
#include "geometry/spline/spline.h"

double knot_spacing(Controls controls, size_t i, double alpha)
{
    if (alpha == 0)
        return 1;
    const Point step = step_from(controls, i);
    const double depth =
        controls.depths ? controls.depths[(i + 1) % controls.count] - controls.depths[i] : 0;
    return pow(point_dot(step, step) + depth * depth, alpha / 2);
}

void spline_add_hermite(Path *path, Controls controls, size_t i, Point leaving, Point arriving)
{
    const Point from = controls.points[i], to = controls.points[(i + 1) % controls.count];
    path_cubic(path, point_step(from, leaving, 1.0 / 3), point_step(to, arriving, -1.0 / 3), to);
    if (i + 1 == controls.count)
        path_close(path);
}

void spline_polyline(Path *path, Controls controls, const SplineShape *shape)
{
    (void)shape;
    path_move(path, controls.points[0]);
    path_lines(path, controls.points + 1, controls.count - 1);
    if (controls.closed)
        path_close(path);
}

void spline_hermite(Path *path, Controls controls, const SplineShape *shape)
{
    (void)shape;
    path_move(path, controls.points[0]);
    for (size_t i = 0; i < step_count(controls); i++)
        spline_add_hermite(path, controls, i, controls.tangents[i],
                           controls.tangents[(i + 1) % controls.count]);
}

/* A step from one point to the next, and the knot interval that it takes. */
typedef struct {
    Point step;
    double time;
} Stride;

static Stride stride_from(Controls controls, size_t i, double alpha)
{
    return (Stride){.step = step_from(controls, i),
                    .time = knot_spacing(controls, i % controls.count, alpha)};
}

/* The derivative, by the piece's own u, of the parabola through the piece's ends and the point
 * beside it, at the end that the two strides share. A repeated point stops the curve. */
static Point catmull_rom_tangent(Stride piece, Stride beside)
{
    if (piece.time == 0 || beside.time == 0)
        return (Point){0, 0};
    const double share = piece.time / (piece.time + beside.time);
    return point_step(point_scale(piece.step, 1 - share), beside.step,
                      share * piece.time / beside.time);
}

void spline_catmull_rom(Path *path, Controls controls, const SplineShape *shape)
{
    const size_t pieces = step_count(controls),
                 skipped = !controls.closed && shape->ends == ENDS_OPEN;
    const Stride repeated = {.time = shape->alpha == 0};
    path_move(path, controls.points[skipped]);
    for (size_t i = skipped; i + skipped < pieces; i++) {
        const Stride piece = stride_from(controls, i, shape->alpha);
        const Stride beyond = shape->ends == ENDS_REPEAT ? repeated : piece;
        const Stride before = i > 0 || controls.closed
                                  ? stride_from(controls, i + controls.count - 1, shape->alpha)
                                  : beyond;
        const Stride after =
            i + 1 < pieces || controls.closed ? stride_from(controls, i + 1, shape->alpha) : beyond;
        spline_add_hermite(path, controls, i,
                           point_scale(catmull_rom_tangent(piece, before), 1 - shape->tension),
                           point_scale(catmull_rom_tangent(piece, after), 1 - shape->tension));
    }
}

/* The slope at an end, from the parabola through three points, held back so as not to overshoot. */
static double end_slope(Point near, Point far)
{
    const double m0 = near.y / near.x, m1 = far.y / far.x;
    const double slope = ((2 * near.x + far.x) * m0 - near.x * m1) / (near.x + far.x);
    if (slope * m0 <= 0)
        return 0;
    return m0 * m1 <= 0 && fabs(slope) > 3 * fabs(m0) ? 3 * m0 : slope;
}

/* Inside, the weighted harmonic mean of the two secants' slopes, and 0 at a peak. */
static double monotone_slope(Controls controls, size_t i)
{
    const size_t last = controls.count - 1;
    if (i == 0)
        return end_slope(step_from(controls, 0), step_from(controls, last > 1 ? 1 : 0));
    if (i == last)
        return end_slope(step_from(controls, last - 1),
                         step_from(controls, last > 1 ? last - 2 : 0));
    const Point in = step_from(controls, i - 1), out = step_from(controls, i);
    const double m0 = in.y / in.x, m1 = out.y / out.x, w0 = 2 * out.x + in.x, w1 = out.x + 2 * in.x;
    return m0 * m1 > 0 ? (w0 + w1) / (w0 / m0 + w1 / m1) : 0;
}

void spline_monotone(Path *path, Controls controls, const SplineShape *shape)
{
    (void)shape;
    path_move(path, controls.points[0]);
    for (size_t i = 0; i + 1 < controls.count; i++) {
        const double run = step_from(controls, i).x;
        spline_add_hermite(path, controls, i, (Point){run, run * monotone_slope(controls, i)},
                           (Point){run, run * monotone_slope(controls, i + 1)});
    }
}
