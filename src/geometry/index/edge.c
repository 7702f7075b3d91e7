#include "geometry/index/edge.h"

#include "geometry/curve/bezier.h"
#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"

#include <float.h>
#include <stdlib.h>

enum { MAX_HALVINGS = 40, MAX_SEARCH_STEPS = 50 };

/* About 30 degrees, so that two edges that meet end to end at a right angle meet nowhere else. */
static const double STEEPEST = 0.6;

/* A node may move by 1.5 snaps to join another and an edge by one to touch a node; halving these in
 * later rounds keeps the sum near three. Small things keep their shape whatever the tolerance. */
double snap_distance(double tolerance, Box box)
{
    return greater(lesser(tolerance / 3, 0x1p-12 * point_magnitude(box_size(box))),
                   0x1p-46 * box_magnitude(box) + 1e-100);
}

/* Not beyond the range of a float, which only the band of a vast curve would leave. */
static float rounded_up(double value)
{
    return (float)lesser(value * (1 + 0x1p-22), FLT_MAX / 4);
}

static bool is_steep(const Edge *edge)
{
    return edge->slope > STEEPEST;
}

/* The curve lies within `pull` of the way from its chord to its control points, and runs within the
 * directions of their legs. Returns how far those points are from the chord. */
static inline double band_by_hull(Edge *edge, const Point *hull, size_t degree, double pull)
{
    const Point chord = point_sub(edge->to, edge->from);
    const double noise = 0x1p-48 * point_magnitude(edge->from), length = point_length(chord);
    double low = 0, high = 0, left = 0, slope = length > 0 ? 0 : HUGE_VAL, far = 0;
    for (size_t i = 1; i <= degree; i++) {
        const Point leg = point_sub(hull[i], hull[i - 1]);
        const double aside = point_cross(chord, leg), ahead = point_dot(chord, leg);
        left += aside;
        low = lesser(low, left);
        high = greater(high, left);
        if (point_magnitude(leg) > noise)
            slope = greater(slope, ahead > 0 ? fabs(aside) / ahead : HUGE_VAL);
    }
    pull = length > 0 ? pull / length : 0;
    edge->low = -rounded_up(-pull * low);
    edge->high = rounded_up(pull * high);
    edge->slope = slope < HUGE_VAL ? rounded_up(slope) : INFINITY;
    for (size_t i = 1; i < degree && is_steep(edge); i++)
        far = greater(far, chord_distance(hull[i], edge->from, edge->to));
    return far;
}

/* The tangents at the ends of an arc over the angle 2h meet beyond the middle of its chord, by
 * tan^2 h of that point's distance from the centre. The arc gets less than half way there. */
static double band_of_arc(Edge *edge)
{
    const double half = edge->curve->sweep * (edge->u.to - edge->u.from) / 2;
    if (half > PI / 3) {
        edge->slope = INFINITY;
        return HUGE_VAL;
    }
    const double tangent = tan(half);
    const Point middle = point_lerp(edge->from, edge->to, 0.5);
    const Point apex = point_step(middle, point_sub(middle, edge->curve->p[1]), tangent * tangent);
    return band_by_hull(edge, (Point[]){edge->from, apex, edge->to}, 2, 0.5);
}

static double band_of_bezier(Edge *edge)
{
    SegmentStore store;
    const Segment part = segment_part(edge->curve, edge->u.from, edge->u.to, &store);
    return band_by_hull(edge, part.p, part.degree, 1);
}

/* Sets the band and the slope. If that is too steep, returns how far it may be from its chord. */
static double set_band(Edge *edge)
{
    if (edge->curve->verb == VERB_ARC)
        return band_of_arc(edge);
    if (edge->curve->verb == VERB_BEZIER)
        return band_of_bezier(edge);
    Point raised[4];
    const Point *c = edge->curve->verb == VERB_CUBIC ? edge->curve->p : raised;
    if (c == raised)
        segment_as_cubic(edge->curve, raised);
    const double third = (edge->u.to - edge->u.from) / 3;
    const Point part[4] = {edge->from,
                           point_step(edge->from, cubic_velocity(c, edge->u.from), third),
                           point_step(edge->to, cubic_velocity(c, edge->u.to), -third), edge->to};
    return band_by_hull(edge, part, 3, 0.75);
}

static void divide(const Edge *edge, Edge halves[2])
{
    halves[0] = halves[1] = *edge;
    halves[0].u.to = halves[1].u.from = (edge->u.from + edge->u.to) / 2;
    halves[0].to = halves[1].from = segment_at(edge->curve, halves[0].u.to);
}

static void straighten(Edge *edge)
{
    edge->low = edge->high = edge->slope = 0;
}

/* A half is gentler than the whole, unless rounding has taken over. */
void edge_halves(const Edge *edge, Edge halves[2])
{
    divide(edge, halves);
    for (size_t i = 0; i < 2; i++) {
        set_band(&halves[i]);
        if (isinf(halves[i].slope) || (edge->u.to - edge->u.from) * (1ULL << MAX_HALVINGS) < 1)
            straighten(&halves[i]);
    }
}

bool edge_may_meet(const Edge *edge, const Bound *bound, double least)
{
    if (edge->high - edge->low <= greater(point_magnitude(box_size(bound->box)) / 2, least))
        return true;
    Edge halves[2];
    edge_halves(edge, halves);
    for (size_t i = 0; i < 2; i++) {
        const Bound of_half = edge_bound(&halves[i]);
        if (bounds_meet(&of_half, bound) && edge_may_meet(&halves[i], bound, least))
            return true;
    }
    return false;
}

static bool add_gentle_parts(Edges *edges, Edge edge, double snap, int depth)
{
    const double far = set_band(&edge);
    if (is_steep(&edge) && far > snap / 2 && depth < MAX_HALVINGS) {
        Edge halves[2];
        divide(&edge, halves);
        return add_gentle_parts(edges, halves[0], snap, depth + 1) &&
               add_gentle_parts(edges, halves[1], snap, depth + 1);
    }
    if (is_steep(&edge))
        straighten(&edge);
    return point_equal(edge.from, edge.to) || ARRAY_PUSH(*edges, edge);
}

bool edges_add_segment(Edges *edges, const Segment *segment, double snap)
{
    Edge edge = edge_of_line(segment->p[0], segment_end(segment));
    if (segment_is_line(segment))
        return point_equal(edge.from, edge.to) || ARRAY_PUSH(*edges, edge);
    if (segment_is_point(segment))
        return true;
    edge.curve = segment;
    return add_gentle_parts(edges, edge, snap, 0);
}

static bool close_loop(Edges *edges, size_t first)
{
    if (edges->count == first)
        return true;
    const Point start = edges->items[first].from, end = edges->items[edges->count - 1].to;
    if (!point_equal(start, end) && !ARRAY_PUSH(*edges, edge_of_line(end, start)))
        return false;
    for (size_t i = first; i < edges->count; i++) {
        edges->items[i].subpath = (uint32_t)first;
        edges->items[i].step.of[0] = 1;
    }
    return true;
}

static size_t count_curves(const Path *path)
{
    size_t count = 0;
    for (size_t i = 0; i < path->verbs.count; i++)
        count += path->verbs.items[i] > VERB_LINE && path->verbs.items[i] != VERB_CLOSE;
    return count;
}

Segment *edges_add_loops(Edges *edges, const Path *path, double snap)
{
    const size_t curve_count = count_curves(path);
    Segment *curves = malloc((curve_count + 1) * sizeof *curves), *next = curves;
    bool room = curves && ARRAY_RESERVE(*edges, path->verbs.count + curve_count);
    size_t first = edges->count;
    for (PathCursor c = path_cursor(path); room && path_next(&c);) {
        const Segment *segment = &c.segment;
        if (segment->verb == VERB_MOVE) {
            first = edges->count;
            continue;
        }
        if (!segment_is_line(segment)) {
            *next = *segment;
            segment = next++;
        }
        room = edges_add_segment(edges, segment, snap) &&
               (!path_at_subpath_end(&c) || close_loop(edges, first));
    }
    if (!room)
        free(curves);
    return room ? curves : NULL;
}

Jet edge_jet(const Edge *edge, double u)
{
    if (edge->curve)
        return segment_jet(edge->curve, u);
    return (Jet){.at = point_lerp(edge->from, edge->to, u),
                 .velocity = point_sub(edge->to, edge->from)};
}

/* Newton's method, with bisection wherever a step would leave the bracket. */
double edge_parameter(const Edge *edge, Point p)
{
    const Point chord = point_sub(edge->to, edge->from);
    const double square = point_dot(chord, chord);
    const double share = point_dot(point_sub(p, edge->from), chord) / square;
    if (!(share > 0 && share < 1))
        return share >= 1 ? edge->u.to : edge->u.from;
    Span bracket = edge->u;
    double u = bracket.from + share * (bracket.to - bracket.from);
    for (int i = 0; edge->curve && i < MAX_SEARCH_STEPS; i++) {
        const Jet jet = segment_jet(edge->curve, u);
        const double ahead = point_dot(point_sub(jet.at, p), chord);
        const double next = u - ahead / point_dot(jet.velocity, chord);
        *(ahead > 0 ? &bracket.to : &bracket.from) = u;
        const bool within = next >= bracket.from && next <= bracket.to;
        u = within ? next : (bracket.from + bracket.to) / 2;
        if (within && fabs(ahead) <= 1e-8 * square)
            break;
    }
    return u;
}

void edge_draw(Path *path, const Edge *edge)
{
    path_move(path, edge->from);
    if (edge->curve)
        path_add_part(path, edge->curve, edge->u.from, edge->u.to);
    else
        path_line(path, edge->to);
}
