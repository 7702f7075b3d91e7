#include "read/gcode/arcs.h"

#include "geometry/curve/arc.h"
#include "read/drafting.h"

/* An arc's radii may differ by a length or by a share, since its numbers are rounded. */
static const double RADIUS_SLACK = 0.2, RADIUS_SHARE = 0.01;

/* Ends that are this near make a whole circle, after the sums of relative moves. */
static const double SAME_PLACE = 1e-9;

enum { MOST_CUBICS = 1000 };

static bool radii_agree(double one, double other)
{
    return fabs(one - other) <= greater(RADIUS_SLACK, RADIUS_SHARE * one);
}

/* The arc ends exactly where the program says. Its ends fix it poorly when they are close, so the
 * first half of a long one is taken from its centre. */
Status add_arc_about(Path *path, Point center, Point to, double sense, bool more_turns)
{
    const Point start = point_sub(path_end(path), center), end = point_sub(to, center);
    const bool whole = point_distance(path_end(path), to) <= SAME_PLACE;
    if (!radii_agree(point_length(start), point_length(end)))
        return fail("the arc starts %g mm from its centre and ends %g mm from it",
                    point_length(start), point_length(end));
    double turn = sense * point_angle(start, end);
    turn += turn < 0 ? 2 * PI : 0;
    if (whole || more_turns)
        path_turn(path, center, sense * 360);
    if (!whole && turn > 1.5 * PI) {
        path_turn(path, center, sense * 180);
        turn -= PI;
    }
    if (!whole)
        path_bulge(path, to, sense * tan(turn / 4));
    return STATUS_OK;
}

Status add_arc_of_radius(Path *path, double radius, Point to, double sense)
{
    const double half = point_distance(path_end(path), to) / 2;
    if (half == 0 || (half > fabs(radius) && !radii_agree(half, fabs(radius))))
        return fail("no arc of radius %g mm joins ends that are %g mm apart", fabs(radius),
                    2 * half);
    const double turn = 2 * asin(lesser(half / fabs(radius), 1));
    path_bulge(path, to, sense * tan((radius < 0 ? 2 * PI - turn : turn) / 4));
    return STATUS_OK;
}

/* The tool turns back wherever it is level with the centre. */
static void add_swing(Path *path, const Segment *arc, Point level)
{
    const Point from = path_end(path);
    double turns[3];
    const size_t count = arc_line_roots(arc, arc->p[1], (Point){0, 1}, turns);
    for (size_t i = 0; i < count; i++)
        if (turns[i] > 1e-6 && turns[i] < 1 - 1e-6)
            path_line(path, point_step(from, level, arc_jet(arc, turns[i]).at.x - arc->p[0].x));
    path_line(path, point_step(from, level, arc->p[3].x - arc->p[0].x));
}

/* A helix from the side is a sine wave. Hermite's cubic over an angle h is within r h^4 / 384. */
static void add_wave(Path *path, const Segment *arc, Point level, Point across, double tolerance)
{
    const double widest = pow(384 * tolerance / arc_radius(arc), 0.25);
    const size_t count = (size_t)clamp(ceil(arc->sweep / widest), 1, MOST_CUBICS);
    const Point from = path_end(path);
    const double third = 1 / (3.0 * (double)count);
    Point before = point_step(across, level, arc_jet(arc, 0).velocity.x);
    for (size_t i = 1; i <= count; i++) {
        const double u = (double)i / (double)count;
        const Jet jet = arc_jet(arc, u);
        const Point to = point_step(point_step(from, across, u), level, jet.at.x - arc->p[0].x);
        const Point velocity = point_step(across, level, jet.velocity.x);
        path_cubic(path, point_step(path_end(path), before, third),
                   point_step(to, velocity, -third), to);
        before = velocity;
    }
}

void add_upright_arcs(Path *path, const Path *arcs, Point level, Point to, double tolerance)
{
    const Point side = point_perp(level);
    const double across = point_dot(side, point_sub(to, path_end(path)));
    double sweep = 0;
    for (PathCursor c = path_cursor(arcs); path_next(&c);)
        sweep += c.segment.verb == VERB_ARC ? c.segment.sweep : 0;
    for (PathCursor c = path_cursor(arcs); path_next(&c);)
        if (c.segment.verb == VERB_ARC && across == 0)
            add_swing(path, &c.segment, level);
        else if (c.segment.verb == VERB_ARC)
            add_wave(path, &c.segment, level, point_scale(side, across * c.segment.sweep / sweep),
                     tolerance);
    if (sweep == 0)
        path_line(path, to);
    path->points.items[path->points.count - 1] = to; /* with no rounding error */
    path_fail(path, arcs->fault);
}
