/* Curves given as whole polynomials: Bezier, power and Lagrange. Declared in spline.h. */
#include "geometry/curve/bernstein.h"
#include "geometry/curve/bezier.h"
#include "geometry/spline/spline.h"

/* Control points this many times the data's size have cost four digits. */
static const double WELL_CONDITIONED = 1e4;

void spline_bezier(Path *path, Controls controls, const SplineShape *shape)
{
    const size_t steps = controls.count - !controls.closed;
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

/* Newton's form. The knots are scaled to 0..4, where products of their differences stay near 1. */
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
        for (size_t i = level; i < count; i++)
            c[i] = point_scale(point_sub(c[i], c[level - 1]),
                               1 / (form->knots[i] - form->knots[level - 1]));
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
    for (size_t i = 1; i <= last; i++)
        knots[i] = 4 * (knots[i] / knots[last]);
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
    newton_form(&form, points, knots, controls.count);
    const double size = point_magnitude(box_size(box_of_points(points, controls.count)));
    const size_t stride =
        newton_to_bezier(&form, (Span){0, 4}, points[0], c) <= WELL_CONDITIONED * size ? degree : 1;
    path_move(path, points[0]);
    for (size_t i = 0; i < degree; i += stride) {
        newton_to_bezier(&form, (Span){knots[i], knots[i + stride]}, points[0], c);
        c[degree] = points[i + stride];
        path_bezier(path, c, NULL, degree);
        path_set_span(path, (Span){segment_time(&whole, knots[i] / 4),
                                   segment_time(&whole, knots[i + stride] / 4)});
    }
}
