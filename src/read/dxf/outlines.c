#include "read/dxf/outlines.h"

#include "read/drafting.h"

/* In degrees: how far a whole turn may be off when it was reckoned as 6.2832 radians, and when it
 * was only rounded. */
static const double RADIAN_SLACK = 0.005, DEGREE_SLACK = 1e-4;

static Status place_in_plane(Path *path, Tags tags, const Frame *frame, double height)
{
    const Frame own = object_frame(frame, tags);
    path_transform(path, frame_plane(&own, height));
    return STATUS_OK;
}

Status outline_line(Path *path, Tags tags, const Frame *frame)
{
    path_move(path, frame_point(frame, tag_vector(tags, 10)));
    path_line(path, frame_point(frame, tag_vector(tags, 11)));
    return STATUS_OK;
}

Status outline_point(Path *path, Tags tags, const Frame *frame)
{
    const Point p = frame_point(frame, tag_vector(tags, 10));
    path_move(path, p);
    path_line(path, p);
    return STATUS_OK;
}

/* One that ends a little past 0 after starting a little before 360 is a sliver. */
void unit_arc(Path *path, double from, double to)
{
    const double turn = to - from, rest = turn - 360 * floor(turn / 360);
    const bool whole = fabs(turn) > 1 && (rest < (turn > 0 ? RADIAN_SLACK : DEGREE_SLACK / 100) ||
                                          rest > 360 - DEGREE_SLACK);
    path_move(path, direction_of_degrees(from));
    path_turn(path, (Point){0, 0}, whole ? 360 : rest);
    if (whole)
        path_close(path);
}

static Status circle_part(Path *path, Tags tags, const Frame *frame, double from, double to)
{
    const Vector center = tag_vector(tags, 10);
    const double radius = fabs(tag_number(tags, 40, 0));
    if (radius > 0 && from != to)
        unit_arc(path, from, to);
    path_transform(path, (Affine){radius, 0, 0, radius, center.x, center.y});
    return place_in_plane(path, tags, frame, center.z);
}

Status outline_circle(Path *path, Tags tags, const Frame *frame)
{
    return circle_part(path, tags, frame, 0, 360);
}

Status outline_arc(Path *path, Tags tags, const Frame *frame)
{
    return circle_part(path, tags, frame, tag_number(tags, 50, 0), tag_number(tags, 51, 360));
}

/* Its centre and its axis are not in its own system. */
Status outline_ellipse(Path *path, Tags tags, const Frame *frame)
{
    const Vector axis = tag_vector(tags, 11);
    const Point center = frame_point(frame, tag_vector(tags, 10)),
                major = frame_vector(frame, axis);
    const Point minor = point_scale(frame_vector(frame, vector_cross(normal_of(tags), axis)),
                                    tag_number(tags, 40, 1));
    const double from = tag_number(tags, 41, 0) * 180 / PI,
                 to = tag_number(tags, 42, 2 * PI) * 180 / PI;
    unit_arc(path, from, fabs(to - from - 360) < RADIAN_SLACK ? from + 360 : to);
    path_transform(path, (Affine){major.x, major.y, minor.x, minor.y, center.x, center.y});
    return STATUS_OK;
}

/* Returns the bulge of the segment that starts at the vertex. */
static double add_vertex(Path *path, Point p, double bulge_before, Tags vertex)
{
    if (path_is_empty(path))
        path_move(path, p);
    else
        path_bulge(path, p, bulge_before);
    return tag_number(vertex, 42, 0);
}

static void end_polyline(Path *path, bool closed, double bulge)
{
    if (path_is_empty(path))
        return;
    const Point start = path->points.items[0];
    if (path->verbs.count == 1 || (closed && !point_equal(path_end(path), start)))
        path_bulge(path, start, bulge);
    if (closed)
        path_close_over_line(path);
}

void bulged_polyline(Path *path, Tags tags, bool closed)
{
    double bulge = 0;
    for (Tags vertex; tags_split(&tags, 10, &vertex);)
        bulge = add_vertex(path, tag_point(vertex, 10), bulge, vertex);
    end_polyline(path, closed, bulge);
}

Status outline_light_polyline(Path *path, Tags tags, const Frame *frame)
{
    bulged_polyline(path, tags, tag_integer(tags, 70, 0) & CLOSED_POLYLINE);
    return place_in_plane(path, tags, frame, tag_number(tags, 38, 0));
}

/* One that was fitted to a spline has the spline's control points as well, which are not drawn. */
Status outline_polyline(Path *path, Tags tags, const Frame *frame)
{
    const Tags head = tags_before(tags, 0);
    const int flags = tag_integer(head, 70, 0);
    double bulge = 0;
    for (Tags vertex; tags_split(&tags, 0, &vertex);) {
        if (tag_integer(vertex, 70, 0) & FRAME_VERTEX)
            continue;
        if (flags & SPATIAL_POLYLINE)
            add_vertex(path, frame_point(frame, tag_vector(vertex, 10)), 0, vertex);
        else
            bulge = add_vertex(path, tag_point(vertex, 10), bulge, vertex);
    }
    end_polyline(path, flags & CLOSED_POLYLINE, bulge);
    return flags & SPATIAL_POLYLINE ? STATUS_OK
                                    : place_in_plane(path, head, frame, tag_number(head, 30, 0));
}

/* Its corners come in a zigzag, and a triangle repeats the third or lacks the fourth. */
Status outline_solid(Path *path, Tags tags, const Frame *frame)
{
    path_move(path, tag_point(tags, 10));
    path_line(path, tag_point(tags, 11));
    if (find_tag(tags, 13) && !point_equal(tag_point(tags, 13), tag_point(tags, 12)))
        path_line(path, tag_point(tags, 13));
    path_line(path, tag_point(tags, 12));
    path_close(path);
    return place_in_plane(path, tags, frame, tag_number(tags, 30, 0));
}
