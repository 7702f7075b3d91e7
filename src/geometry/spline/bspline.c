/* B-splines and NURBS, one Bezier piece for each knot interval. Declared in spline.h. */
#include "geometry/curve/bezier.h"
#include "geometry/spline/spline.h"

typedef struct {
    Controls controls;
    const SplineShape *shape;
    size_t degree, padding, count; /* `count` has the added and wrapped points too */
} BSpline;

size_t bspline_padding(Ends ends, size_t degree)
{
    if (ends == ENDS_PHANTOM)
        return 1;
    return ends == ENDS_TRIPLE && degree > 0 ? degree - 1 : 0;
}

/* Measured from `origin`. */
static Weighted control_at(const BSpline *b, size_t index, Point origin)
{
    const Controls *c = &b->controls;
    const bool before = index < b->padding, after = !c->closed && index >= b->padding + c->count;
    const size_t end = before ? 0 : c->count - 1;
    const size_t i = before || after ? end : (index - b->padding) % c->count;
    Point p = c->points[i];
    if ((before || after) && b->shape->ends == ENDS_PHANTOM)
        p = point_lerp(p, c->points[before ? 1 : i - 1], -1);
    return weighted(point_sub(p, origin), c->weights ? c->weights[i] : 1);
}

/* A closed spline may give one period of knots, which repeats from the start of its range. */
static double knot_at(const BSpline *b, size_t index)
{
    const SplineShape *shape = b->shape;
    const double uniform = (double)index - (double)b->degree;
    if (!shape->knots)
        return shape->ends == ENDS_CLAMPED && !b->controls.closed
                   ? clamp(uniform, 0, (double)(b->count - b->degree))
                   : uniform;
    if (shape->knot_count == b->count + b->degree + 1)
        return shape->knots[index];
    const double n = (double)b->controls.count, turns = floor(uniform / n);
    return shape->knots[(size_t)(uniform - turns * n)] +
           turns * (shape->knots[b->controls.count] - shape->knots[0]);
}

/* Inserts each end of the interval from t[n - 1] to t[n] until it is an n-fold knot, by de Boor's
 * recurrence. The n + 1 control points then are the Bezier points of that interval. */
static void insert_knots(Weighted *c, const double *t, size_t n)
{
    const double from = t[n - 1], to = t[n];
    for (size_t level = 1; level < n; level++)
        for (size_t i = 0; i + level < n; i++) {
            const double low = t[i + level - 1];
            c[i] = weighted_lerp(c[i], c[i + 1], (from - low) / (t[i + n] - low));
        }
    for (size_t level = 1; level < n; level++)
        for (size_t i = n; i > level; i--)
            c[i] = weighted_lerp(c[i - 1], c[i], (to - from) / (t[n + i - level] - from));
}

static void add_piece(Path *path, const BSpline *b, size_t first, bool starts)
{
    const size_t n = b->degree;
    const Point origin = weighted_point(control_at(b, first, (Point){0, 0}));
    Weighted c[MAX_DEGREE + 1];
    double knots[2 * MAX_DEGREE];
    SegmentStore store;
    for (size_t i = 0; i <= n; i++)
        c[i] = control_at(b, first + i, origin);
    for (size_t i = 0; i < n; i++) {
        knots[i] = knot_at(b, first + 1 + i);
        knots[n + i] = knot_at(b, first + 1 + n + i);
    }
    insert_knots(c, knots, n);
    for (size_t i = 0; i <= n; i++) {
        store.points[i] = point_add(weighted_point(c[i]), origin);
        store.weights[i] = c[i].w;
    }
    if (starts)
        path_move(path, store.points[0]);
    path_bezier(path, store.points, b->controls.weights ? store.weights : NULL, n);
    if (b->shape->knots)
        path_set_span(path, (Span){knots[n - 1], knots[n]});
}

/* The two ends of a periodic spline differ only by rounding. */
static void close_exactly(Path *path)
{
    if (path->fault != FAULT_NONE)
        return;
    Point *end = &path->points.items[path->points.count - 1];
    const Point start = path->points.items[path->start];
    if (point_distance(*end, start) <=
        1e-12 * box_magnitude(box_of_points(&path->points.items[path->start],
                                            path->points.count - path->start)))
        *end = start;
    path_close(path);
}

void spline_bspline(Path *path, Controls controls, const SplineShape *shape)
{
    BSpline b = {.controls = controls,
                 .shape = shape,
                 .degree = shape->degree,
                 .count = controls.count + shape->degree};
    if (!controls.closed) {
        b.padding = bspline_padding(shape->ends, b.degree);
        b.count = controls.count + 2 * b.padding;
        b.degree = b.degree < b.count ? b.degree : b.count - 1;
    }
    /* A knot repeated more often than the degree breaks the curve in two. */
    size_t repeats = SIZE_MAX / 2, subpaths = 0;
    for (size_t i = 0; i + b.degree < b.count && b.degree > 0 && path->fault == FAULT_NONE; i++) {
        if (knot_at(&b, i + b.degree + 1) > knot_at(&b, i + b.degree)) {
            subpaths += repeats > b.degree;
            add_piece(path, &b, i, repeats > b.degree);
            repeats = 0;
        }
        repeats++;
    }
    if (controls.closed && subpaths == 1)
        close_exactly(path);
}
