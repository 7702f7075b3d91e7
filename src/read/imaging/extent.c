#include "read/imaging/extent.h"

/* Programs end a gradient on the edge of its shape, but for the rounding of their numbers. */
#define SLACK 1e-4

enum { START, END };

typedef struct {
    Point center;
    double radius;
} Disc;

static Disc disc_at(const Gradient *g, int end)
{
    return end == START ? (Disc){.center = g->from, .radius = g->from_radius}
                        : (Disc){.center = g->to, .radius = g->to_radius};
}

static int larger_end(const Gradient *g)
{
    return g->to_radius >= g->from_radius ? END : START;
}

/* Otherwise each circle holds all the smaller ones. */
static bool is_cone(const Gradient *g)
{
    return g->radial &&
           point_distance(g->from, g->to) > (1 + SLACK) * fabs(g->to_radius - g->from_radius);
}

static bool is_degenerate(const Gradient *g)
{
    return point_equal(g->from, g->to) && g->from_radius == g->to_radius;
}

/* How far a point lies beyond one end of an axis, in lengths of the axis. */
static double overshoot(const Gradient *g, int end, Point p)
{
    const Point axis = point_sub(g->to, g->from);
    const double t = point_dot(point_sub(p, g->from), axis) / point_dot(axis, axis);
    return end == START ? -t : t - 1;
}

static bool holds(const Sweep *sweep, Point p)
{
    const Gradient *g = &sweep->gradient;
    if (!g->radial)
        return (sweep->extends[START] || overshoot(g, START, p) <= SLACK) &&
               (sweep->extends[END] || overshoot(g, END, p) <= SLACK);
    const Disc outer = disc_at(g, larger_end(g));
    return sweep->extends[larger_end(g)] ||
           point_distance(p, outer.center) <= (1 + SLACK) * outer.radius;
}

static bool has_hole(const Sweep *sweep)
{
    const int smaller = !larger_end(&sweep->gradient);
    return !sweep->extends[smaller] && disc_at(&sweep->gradient, smaller).radius > 0;
}

bool sweep_is_endless(const Sweep *sweep)
{
    const Gradient *g = &sweep->gradient;
    const bool cylinder = g->from_radius == g->to_radius;
    return (is_cone(g) || has_hole(sweep)) &&
           (sweep->extends[larger_end(g)] || (cylinder && sweep->extends[START]));
}

bool sweep_covers(const Sweep *sweep, const Point *points, size_t count, Affine map)
{
    bool covers =
        !is_degenerate(&sweep->gradient) && !is_cone(&sweep->gradient) && !has_hole(sweep);
    for (size_t i = 0; covers && i < count; i++)
        covers = holds(sweep, affine_point(map, points[i]));
    return covers;
}

static void go_to(Path *path, Point p)
{
    if (path_is_empty(path) || path_last_verb(path) == VERB_CLOSE)
        path_move(path, p);
    else if (!point_equal(p, path_end(path)))
        path_line(path, p);
}

/* Walks round the window, with each edge cut to the band between the two ends. */
static void add_band(Path *path, const Sweep *sweep, const Point window[4])
{
    const double low = sweep->extends[START] ? -HUGE_VAL : 0,
                 high = sweep->extends[END] ? HUGE_VAL : 1;
    for (size_t i = 0; i < 4; i++) {
        const Point a = window[i], b = window[(i + 1) % 4];
        const double from = -overshoot(&sweep->gradient, START, a),
                     to = -overshoot(&sweep->gradient, START, b);
        if (greater(from, to) < low || lesser(from, to) > high)
            continue;
        const double enters = clamp(from, low, high), leaves = clamp(to, low, high);
        go_to(path, enters == from ? a : point_lerp(a, b, (enters - from) / (to - from)));
        go_to(path, leaves == to ? b : point_lerp(a, b, (leaves - from) / (to - from)));
    }
    path_close_over_line(path);
}

/* From the path's end by way of a pole, so that neither half is more than half a turn. */
static void add_arc(Path *path, Disc disc, Point pole, Point to, bool positive)
{
    const Point radii = {disc.radius, disc.radius};
    path_arc_to(path, radii, 0, false, positive, point_step(disc.center, pole, disc.radius));
    path_arc_to(path, radii, 0, false, positive, to);
}

static void add_disc(Path *path, Disc disc, bool positive)
{
    const Point start = {disc.center.x + disc.radius, disc.center.y};
    if (!(disc.radius > 0))
        return;
    path_move(path, start);
    add_arc(path, disc, (Point){-1, 0}, start, positive);
    path_close(path);
}

static bool window_holds(const Point window[4], Disc disc)
{
    const Point middle = point_lerp(window[0], window[2], 0.5);
    for (size_t i = 0; i < 4; i++) {
        const Point edge = point_unit(point_sub(window[(i + 1) % 4], window[i]));
        const double inward = copysign(1, point_cross(edge, point_sub(middle, window[i])));
        if (inward * point_cross(edge, point_sub(disc.center, window[i])) < disc.radius)
            return false;
    }
    return true;
}

static void add_ring(Path *path, const Sweep *sweep, const Point window[4])
{
    const int larger = larger_end(&sweep->gradient);
    const Disc hole = disc_at(&sweep->gradient, !larger);
    if (!sweep->extends[larger]) {
        add_disc(path, disc_at(&sweep->gradient, larger), true);
    } else if (has_hole(sweep) && !window_holds(window, hole)) {
        path_rectangle(path, box_union(box_of_points(window, 4),
                                       box_padded((Box){hole.center, hole.center}, hole.radius)));
    } else {
        path_move(path, window[0]);
        path_lines(path, window + 1, 3);
        path_close(path);
    }
    if (has_hole(sweep))
        add_disc(path, hole, false);
}

/* One end of a cone, counter-clockwise from one of its two tangent lines to the other. Those lean
 * outwards by the angle whose sine is the growth of the radius with distance. */
static void add_cone_end(Path *path, const Sweep *sweep, int end, double reach)
{
    const Disc disc = disc_at(&sweep->gradient, end), other = disc_at(&sweep->gradient, !end);
    const Point out = point_unit(point_sub(disc.center, other.center)), left = point_perp(out);
    const double sine = (disc.radius - other.radius) / point_distance(disc.center, other.center),
                 cosine = sqrt(1 - sine * sine);
    const Point middle = point_step(disc.center, out, -sine * disc.radius);
    const Point first = point_step(middle, left, -cosine * disc.radius),
                last = point_step(middle, left, cosine * disc.radius);
    go_to(path, first);
    if (!sweep->extends[end]) {
        add_arc(path, disc, end == END ? point_scale(out, -1) : out, last, end == START);
        return;
    }
    if (sine < 0 && disc.radius < -sine * reach) {
        go_to(path, point_step(disc.center, out, disc.radius / -sine));
    } else {
        const Point ahead = point_scale(out, cosine * reach),
                    more = point_scale(out, sine > 0 ? reach : 0);
        const Point right_tip = point_step(point_add(first, ahead), left, -sine * reach),
                    left_tip = point_step(point_add(last, ahead), left, sine * reach);
        path_lines(path,
                   (const Point[]){right_tip, point_add(right_tip, more), point_add(left_tip, more),
                                   left_tip},
                   4);
    }
    go_to(path, last);
}

/* The last disc, but for what the first has of it unless the cone goes on there. */
static void add_mouth(Path *path, const Sweep *sweep)
{
    const Disc first = disc_at(&sweep->gradient, START), last = disc_at(&sweep->gradient, END);
    const double distance = point_distance(first.center, last.center);
    if (sweep->extends[START] || distance >= first.radius + last.radius) {
        add_disc(path, last, true);
        return;
    }
    const Point out = point_unit(point_sub(last.center, first.center));
    const double square = first.radius * first.radius,
                 along = (distance + (square - last.radius * last.radius) / distance) / 2,
                 across = sqrt(greater(square - along * along, 0));
    const Point middle = point_step(first.center, out, along),
                right = point_step(middle, point_perp(out), -across);
    path_move(path, right);
    add_arc(path, last, out, point_step(middle, point_perp(out), across), true);
    add_arc(path, first, out, right, false);
    path_close(path);
}

static void add_cone(Path *forward, Path *reversed, const Sweep *sweep, const Point window[4])
{
    const Gradient *g = &sweep->gradient;
    double reach = 0;
    for (size_t i = 0; i < 4; i++)
        reach = greater(
            reach, greater(point_distance(window[i], g->from), point_distance(window[i], g->to)));
    add_cone_end(forward, sweep, START, reach + g->from_radius);
    add_cone_end(forward, sweep, END, reach + g->to_radius);
    path_close_over_line(forward);
    if (!sweep->extends[END])
        add_mouth(reversed, sweep);
}

void sweep_extent(const Sweep *sweep, const Point window[4], Path *forward, Path *reversed)
{
    if (is_degenerate(&sweep->gradient))
        return;
    if (!sweep->gradient.radial)
        add_band(forward, sweep, window);
    else if (is_cone(&sweep->gradient))
        add_cone(forward, reversed, sweep, window);
    else
        add_ring(forward, sweep, window);
}
