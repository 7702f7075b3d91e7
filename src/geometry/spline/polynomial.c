/* Curves given as whole polynomials: Bezier, power and Lagrange. Declared in spline.h. */
#include "geometry/curve/bernstein.h"
#include "geometry/curve/bezier.h"
#include "geometry/spline/spline.h"

/* Control points this many times the data's size have cost four digits. */
static const double WELL_CONDITIONED = 1e4;

void spline_bezier(Path *path, Controls controls, const SplineShape *shape)
{
    const size_t steps = step_count(controls);
    const size_t degree = shape->degree > 0 ? shape->degree : steps;
    SegmentStore store;
    path_move(path, controls.points[0]);
    for (size_t first = 0; first < steps; first += degree) {
        for (size_t i = 0; i <= degree; i++) {
            store.points[i] = controls.points[(first + i) % controls.count];
            store.weights[i] =
                controls.weights ? controls.weights[(first + i) % controls.count] : 1;
        }
        path_bezier(path, store.points, store.weights, degree);
    }
    if (controls.closed)
        path_close(path);
}

void spline_power(Path *path, Controls controls, const SplineShape *shape)
{
    (void)shape;
    const size_t degree = controls.count - 1;
    Point c[MAX_DEGREE + 1];
    c[0] = controls.points[degree];
    for (size_t k = 0; k < degree; k++)
        bernstein_horner_step(c, k, 0, 1, controls.points[degree - 1 - k]);
    path_move(path, c[0]);
    path_bezier(path, c, NULL, degree);
}

/* Newton's form. The knots are scaled to a range near 0..4, where products of their differences
 * stay near 1. Since the scale is a power of two, even knots and whole coordinates lose nothing. */
typedef struct {
    size_t count;
    double knots[MAX_LAGRANGE_POINTS];
    Point coefficients[MAX_LAGRANGE_POINTS];
} Newton;

/* Leja's order, which keeps the form stable: each knot is the farthest from all before it. */
static void order_knots(Newton *form)
{
    double distance[MAX_LAGRANGE_POINTS] = {0};
    for (size_t k = 1; k < form->count; k++) {
        size_t best = k;
        for (size_t i = k; i < form->count; i++) {
            distance[i] += log(fabs(form->knots[i] - form->knots[k - 1]));
            best = distance[i] > distance[best] ? i : best;
        }
        const double knot = form->knots[best];
        const Point value = form->coefficients[best];
        form->knots[best] = form->knots[k];
        form->coefficients[best] = form->coefficients[k];
        distance[best] = distance[k];
        form->knots[k] = knot;
        form->coefficients[k] = value;
    }
}

static void newton_form(Newton *form, const Point *points, const double *knots, size_t count)
{
    form->count = count;
    for (size_t i = 0; i < count; i++) {
        form->knots[i] = knots[i];
        form->coefficients[i] = point_sub(points[i], points[0]);
    }
    order_knots(form);
    Point *c = form->coefficients;
    for (size_t level = 1; level < count; level++)
        for (size_t i = level; i < count; i++) {
            const Point rise = point_sub(c[i], c[level - 1]);
            const double run = form->knots[i] - form->knots[level - 1];
            c[i] = (Point){rise.x / run, rise.y / run};
        }
}

/* Returns how far the control points lie from the origin. */
static double newton_to_bezier(const Newton *form, Span range, Point origin, Point *c)
{
    const size_t degree = form->count - 1;
    c[0] = form->coefficients[degree];
    for (size_t k = 0; k < degree; k++) {
        const double knot = form->knots[degree - 1 - k];
        bernstein_horner_step(c, k, range.from - knot, range.to - knot,
                              form->coefficients[degree - 1 - k]);
    }
    const double reach = box_magnitude(box_of_points(c, degree + 1));
    for (size_t i = 0; i <= degree; i++)
        c[i] = point_add(c[i], origin);
    return reach;
}

/* Returns the range of t: the given knots, or 0 to 1 as for any single piece. */
static Span lagrange_knots(Controls controls, const SplineShape *shape, double *knots)
{
    const size_t last = controls.count - 1;
    knots[0] = 0;
    for (size_t i = 1; i <= last; i++)
        knots[i] = shape->knots ? shape->knots[i] - shape->knots[0]
                                : knots[i - 1] + knot_spacing(controls, i - 1, shape->alpha);
    const double scale = exp2(round(2 - log2(knots[last])));
    for (size_t i = 1; i <= last; i++)
        knots[i] *= scale;
    return shape->knots ? (Span){shape->knots[0], shape->knots[last]} : (Span){0, 1};
}

/* One piece where that is accurate; otherwise the same polynomial on each knot interval. */
void spline_lagrange(Path *path, Controls controls, const SplineShape *shape)
{
    const size_t degree = controls.count - 1;
    const Point *points = controls.points;
    double knots[MAX_LAGRANGE_POINTS] = {0};
    Point c[MAX_LAGRANGE_POINTS];
    Newton form = {0};
    const Segment whole = {.span = lagrange_knots(controls, shape, knots)};
    const double range = knots[degree];
    newton_form(&form, points, knots, controls.count);
    const double size = point_magnitude(box_size(box_of_points(points, controls.count)));
    const size_t stride =
        newton_to_bezier(&form, (Span){0, range}, points[0], c) <= WELL_CONDITIONED * size ? degree
                                                                                           : 1;
    path_move(path, points[0]);
    for (size_t i = 0; i < degree; i += stride) {
        newton_to_bezier(&form, (Span){knots[i], knots[i + stride]}, points[0], c);
        c[degree] = points[i + stride];
        path_bezier(path, c, NULL, degree);
        path_set_span(path, (Span){segment_time(&whole, knots[i] / range),
                                   segment_time(&whole, knots[i + stride] / range)});
    }
}

/* The logarithm of the product of the distances from t to the knots other than knot `skipped`. */
static double log_distances(const double *knots, size_t count, size_t skipped, double t)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += i == skipped ? 0 : log(fabs(t - knots[i]));
    return sum;
}

/* The sum of the sizes of the basis polynomials, at its largest among the middles of the knots. */
double lagrange_magnification(Controls controls, const SplineShape *shape)
{
    const size_t count = controls.count;
    double knots[MAX_LAGRANGE_POINTS] = {0}, divisors[MAX_LAGRANGE_POINTS], most = 1;
    lagrange_knots(controls, shape, knots);
    for (size_t i = 0; i < count; i++)
        divisors[i] = log_distances(knots, count, i, knots[i]);
    for (size_t k = 0; k + 1 < count; k++) {
        const double t = (knots[k] + knots[k + 1]) / 2, all = log_distances(knots, count, count, t);
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += exp(all - divisors[i]) / fabs(t - knots[i]);
        most = sum > most ? sum : most;
    }
    return most;
}
