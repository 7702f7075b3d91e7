/* The boundary of a hatch: loops that are polylines, or chains of edges. Declared in outlines.h. */
#include "read/dxf/outlines.h"

enum { POLYLINE_LOOP = 2 };
enum { LINE_EDGE = 1, ARC_EDGE, ELLIPSE_EDGE, SPLINE_EDGE };

/* As a share of the coordinates: edges whose ends are this near need no line between them. */
static const double GAP_SLACK = 1e-9;

/* The parameter of the point that lies at an angle from the major axis, in the same turn. */
static double parameter_at(double degrees, double ratio)
{
    const Point direction = direction_of_degrees(degrees);
    const double parameter = atan2(direction.y, direction.x * ratio) * 180 / PI;
    return parameter + 360 * round((degrees - parameter) / 360);
}

/* An edge that runs clockwise measures its angles clockwise too. */
static void arc_edge(Path *path, Tags tags, Point major, double ratio)
{
    const Point center = tag_point(tags, 10);
    const Point minor = point_scale(point_perp(major), tag_integer(tags, 73, 1) ? ratio : -ratio);
    unit_arc(path, parameter_at(tag_number(tags, 50, 0), ratio),
             parameter_at(tag_number(tags, 51, 360), ratio));
    path_transform(path, (Affine){major.x, major.y, minor.x, minor.y, center.x, center.y});
}

static Status outline_edge(Path *path, Tags tags)
{
    const int type = tag_integer(tags, 72, 0);
    if (type == LINE_EDGE)
        return outline_line(path, tags, &WORLD);
    if (type == SPLINE_EDGE)
        return spline_of_form(path, tags, &WORLD,
                              (SplineForm){.degree = tag_integer(tags, 94, 3),
                                           .weight_code = 42,
                                           .closed = tag_integer(tags, 74, 0)});
    if (type == ARC_EDGE)
        arc_edge(path, tags, (Point){tag_number(tags, 40, 0), 0}, 1);
    else if (type == ELLIPSE_EDGE)
        arc_edge(path, tags, tag_point(tags, 11), fabs(tag_number(tags, 40, 1)));
    else
        return fail("a hatch has an edge of the unknown type %d", type);
    return STATUS_OK;
}

static double gap_to(Point p, const Path *edge)
{
    return lesser(point_distance(p, edge->points.items[0]), point_distance(p, path_end(edge)));
}

typedef struct {
    Path loop, edge, spare;
} Chain;

static void reverse(Path *path, Path *spare)
{
    path_copy(spare, path);
    path_clear(path);
    path_append_reversed(path, spare);
}

/* Some programs write edges backwards, the first one too. */
static void join_edge(Chain *chain, bool second)
{
    Path *loop = &chain->loop, *edge = &chain->edge;
    if (path_is_empty(loop))
        path_move(loop, edge->points.items[0]);
    if (second && gap_to(loop->points.items[0], edge) < gap_to(path_end(loop), edge) / 2)
        reverse(loop, &chain->spare);
    const Point end = path_end(loop);
    if (point_distance(end, path_end(edge)) < point_distance(end, edge->points.items[0]) / 2)
        reverse(edge, &chain->spare);
    if (point_distance(end, edge->points.items[0]) >
        GAP_SLACK * box_magnitude(path_control_box(edge)))
        path_line(loop, edge->points.items[0]);
    for (PathCursor c = path_cursor(edge); path_next(&c);)
        if (c.segment.degree == 1 && !segment_is_point(&c.segment))
            path_line(loop, c.segment.p[1]);
        else if (c.segment.degree > 1)
            path_add(loop, &c.segment);
}

static Status chain_edges(Chain *chain, Tags tags)
{
    size_t count = 0;
    for (Tags edge; tags_split(&tags, 72, &edge);) {
        path_clear(&chain->edge);
        TRY(outline_edge(&chain->edge, edge));
        path_fail(&chain->loop, chain->edge.fault);
        if (!path_is_empty(&chain->edge) && chain->loop.fault == FAULT_NONE)
            join_edge(chain, ++count == 2);
    }
    if (!path_is_empty(&chain->loop))
        path_close_over_line(&chain->loop);
    return STATUS_OK;
}

/* The pattern and the seed points come after the loops, from the code 75 on. */
Status outline_hatch(Path *path, Tags tags, const Frame *frame)
{
    Chain chain = {0};
    Status status = STATUS_OK;
    for (Tags rest = tags_before(tags, 75), loop;
         status == STATUS_OK && tags_split(&rest, 92, &loop);) {
        path_clear(&chain.loop);
        if (!find_tag(loop, 93))
            continue;
        if (tag_integer(loop, 92, 0) & POLYLINE_LOOP)
            bulged_polyline(&chain.loop, loop, true);
        else
            status = chain_edges(&chain, loop);
        path_append(path, &chain.loop);
    }
    const Frame own = object_frame(frame, tags);
    path_transform(path, frame_plane(&own, tag_number(tags, 30, 0)));
    path_free(&chain.loop);
    path_free(&chain.edge);
    path_free(&chain.spare);
    return status;
}
