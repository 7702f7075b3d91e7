#include "read/gcode/tool.h"

#include "read/drafting.h"

static const double LINE_WIDTH = 0.25;

/* An arc's radii may differ by a length or by a share, since its numbers are rounded. */
static const double RADIUS_SLACK = 0.2, RADIUS_SHARE = 0.01;

/* Ends that are this near make a whole circle, after the sums of relative moves. */
static const double SAME_PLACE = 1e-9;

static Path *cut(Tool *tool, Point to)
{
    if (path_is_empty(&tool->path))
        path_move(&tool->path, tool->at);
    tool->at = to;
    tool->has_cut = true;
    return &tool->path;
}

Status tool_travel(Tool *tool, Point to)
{
    if (path_is_empty(&tool->path) && tool->marked)
        path_line(cut(tool, tool->at), tool->at);
    path_close_loop(&tool->path);
    const Style style = drafting_style(BLACK, LINE_WIDTH);
    const Status status = sink_draw_path(tool->sink, &(Shape){.style = &style}, &tool->path);
    path_clear(&tool->path);
    tool->marked = false;
    tool->at = to;
    return status;
}

void tool_line(Tool *tool, Point to)
{
    tool->marked = true;
    if (!point_equal(to, tool->at))
        path_line(cut(tool, to), to);
}

void tool_cubic(Tool *tool, Point first, Point second, Point to)
{
    path_cubic(cut(tool, to), first, second, to);
}

static bool radii_agree(double one, double other)
{
    return fabs(one - other) <= greater(RADIUS_SLACK, RADIUS_SHARE * one);
}

/* The arc ends exactly where the program says. Its ends fix it poorly when they are close, so the
 * first half of a long one is taken from its centre. */
Status tool_arc_about(Tool *tool, Point center, Point to, double sense, bool more_turns)
{
    const Point start = point_sub(tool->at, center), end = point_sub(to, center);
    const bool whole = point_distance(tool->at, to) <= SAME_PLACE;
    if (!radii_agree(point_length(start), point_length(end)))
        return fail("the arc starts %g mm from its centre and ends %g mm from it",
                    point_length(start), point_length(end));
    double turn = sense * atan2(point_cross(start, end), point_dot(start, end));
    turn += turn < 0 ? 2 * PI : 0;
    Path *path = cut(tool, whole ? tool->at : to);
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

Status tool_arc_of_radius(Tool *tool, double radius, Point to, double sense)
{
    const double half = point_distance(tool->at, to) / 2;
    if (half == 0 || (half > fabs(radius) && !radii_agree(half, fabs(radius))))
        return fail("no arc of radius %g mm joins ends that are %g mm apart", fabs(radius),
                    2 * half);
    const double turn = 2 * asin(lesser(half / fabs(radius), 1));
    path_bulge(cut(tool, to), to, sense * tan((radius < 0 ? 2 * PI - turn : turn) / 4));
    return STATUS_OK;
}
