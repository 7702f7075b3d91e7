#include "geometry/overlay/redraw.h"

#include "geometry/curve/bezier.h"

/* In snap distances: how far a node may be from the edges that meet in it. */
static const double DRIFT = 3;

typedef struct {
    const LoopStep *steps;
    size_t count;
    double snap;
} Loop;

static const LoopStep *step_at(const Loop *loop, size_t i)
{
    while (i >= loop->count)
        i -= loop->count;
    return &loop->steps[i];
}

/* Twice the area over the perimeter is the width of a sliver, and half that of a speck. */
static bool is_negligible(const Loop *loop)
{
    const Point origin = loop->steps[0].from;
    double twice_area = 0, perimeter = 0;
    for (size_t i = 0; i < loop->count; i++) {
        const Point a = loop->steps[i].from, b = step_at(loop, i + 1)->from;
        twice_area += point_cross(point_sub(a, origin), point_sub(b, origin));
        perimeter += point_distance(a, b);
    }
    return fabs(twice_area) <= DRIFT / 2 * loop->snap * perimeter;
}

static bool is_straight(Point a, Point b, Point c)
{
    const Point in = point_sub(b, a), out = point_sub(c, b);
    const double noise = 0x1p-50 * point_magnitude(b) * point_magnitude(point_sub(c, a));
    return point_dot(in, out) > 0 && fabs(point_cross(in, out)) <= noise;
}

/* Whether step i + 1 goes on along the line or curve of step i. Snapping may have swallowed edges
 * between the two, but a curve that crosses itself also comes back to a node. */
static bool continues(const Loop *loop, size_t i)
{
    const LoopStep *in = step_at(loop, i), *out = step_at(loop, i + 1);
    if (in->edge->curve != out->edge->curve)
        return false;
    if (!in->edge->curve)
        return is_straight(in->from, out->from, step_at(loop, i + 2)->from);
    const Edge *first = in->backward ? out->edge : in->edge;
    const Edge *second = in->backward ? in->edge : out->edge;
    if (in->backward != out->backward || second < first)
        return false;
    for (const Edge *between = first + 1; between < second; between++)
        if (point_distance(between->to, out->from) > DRIFT * loop->snap)
            return false;
    return true;
}

/* The map that keeps shapes and takes two points to two others. */
static Point carried(Point p, const Point from[2], const Point to[2])
{
    const Point old = point_sub(from[1], from[0]), new = point_sub(to[1], to[0]);
    const Point offset = point_scale(point_sub(p, from[0]), 1 / point_dot(old, old));
    return point_step(point_step(to[0], new, point_dot(old, offset)), point_perp(new),
                      point_cross(old, offset));
}

/* Snapping may have moved the ends. A circle's arc stays one, and other curves give a little. */
static void pull_ends(Point *p, const Segment *part, const Point ends[2])
{
    const size_t n = part->degree;
    const Point were[2] = {p[0], p[n]};
    const Point moves[2] = {point_sub(ends[0], p[0]), point_sub(ends[1], p[n])};
    for (size_t i = 1; i < n; i++) {
        if (part->verb != VERB_ARC)
            p[i] = point_add(p[i], point_lerp(moves[0], moves[1], (double)i / (double)n));
        else if (!point_equal(were[0], were[1]))
            p[i] = carried(p[i], were, ends);
    }
}

static void add_part(Path *outline, const Segment *curve, Span u, Point to, double snap)
{
    SegmentStore store;
    const Segment part = segment_part(curve, u.from, u.to, &store);
    const Point ends[2] = {path_end(outline), to};
    const bool moved =
        point_distance(part.p[0], ends[0]) + point_distance(segment_end(&part), to) > 1e-4 * snap;
    if (moved && part.verb == VERB_ARC && part.sweep > 1.1 * PI) {
        const double middle = (u.from + u.to) / 2;
        add_part(outline, curve, (Span){u.from, middle}, segment_at(curve, middle), snap);
        add_part(outline, curve, (Span){middle, u.to}, to, snap);
        return;
    }
    if (moved)
        pull_ends(store.points, &part, ends);
    store.points[part.degree] = to;
    path_add(outline, &part);
}

static double parameter_of(const Edge *edge, Point node)
{
    return point_equal(node, edge->to) ? edge->u.to : edge_parameter(edge, node);
}

static void add_run(Path *outline, const Loop *loop, size_t first, size_t last)
{
    const LoopStep *start = step_at(loop, first);
    const Point to = step_at(loop, last + 1)->from;
    if (!start->edge->curve) {
        path_line(outline, to);
        return;
    }
    const Span u = {parameter_of(start->edge, start->from),
                    parameter_of(step_at(loop, last)->edge, to)};
    if (start->backward ? u.from > u.to : u.from < u.to)
        add_part(outline, start->edge->curve, u, to, loop->snap);
    else
        path_line(outline, to);
}

static size_t leftmost_corner(const Loop *loop)
{
    size_t best = 0;
    Point least = {HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < loop->count; i++) {
        const Point p = loop->steps[i].from;
        if (point_precedes(p, least) && !continues(loop, i + loop->count - 1)) {
            best = i;
            least = p;
        }
    }
    return best;
}

void redraw_loop(Path *outline, const LoopStep *steps, size_t count, double snap)
{
    const Loop loop = {.steps = steps, .count = count, .snap = snap};
    if (count < 3 || is_negligible(&loop))
        return;
    const size_t start = leftmost_corner(&loop), end = start + count;
    path_move(outline, steps[start].from);
    for (size_t first = start, i = start; i < end && outline->fault == FAULT_NONE; i++) {
        if (i + 1 < end && continues(&loop, i))
            continue;
        add_run(outline, &loop, first, i);
        first = i + 1;
    }
    if (outline->fault == FAULT_NONE)
        path_close_over_line(outline);
}
