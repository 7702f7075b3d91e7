#include "geometry/curve/segment.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/bernstein.h"
#include "geometry/curve/bezier.h"
#include "geometry/curve/cubic.h"

#include <string.h>

enum { MAX_BOX_DEPTH = 52 };

bool segment_is_point(const Segment *segment)
{
    for (size_t i = 1; i <= segment->degree; i++)
        if (!point_equal(segment->p[i], segment->p[0]))
            return false;
    return true;
}

static Jet cubic_jet(const Point c[4], double u)
{
    const Point middle = point_sub(c[2], c[1]);
    const Point bend = point_lerp(point_sub(middle, point_sub(c[1], c[0])),
                                  point_sub(point_sub(c[3], c[2]), middle), u);
    return (Jet){.at = u == 1 ? c[3] : cubic_at(c, u),
                 .velocity = cubic_velocity(c, u),
                 .acceleration = point_scale(bend, 6)};
}

Jet segment_jet(const Segment *segment, double u)
{
    if (segment->verb == VERB_CUBIC)
        return cubic_jet(segment->p, u);
    return segment->verb == VERB_ARC ? arc_jet(segment, u) : bezier_jet(segment, u);
}

Point segment_at(const Segment *segment, double u)
{
    if (segment->verb == VERB_CUBIC)
        return u == 1 ? segment->p[3] : cubic_at(segment->p, u);
    return segment_jet(segment, u).at;
}

double jet_curvature(Jet jet)
{
    const double speed = point_length(jet.velocity), cube = speed * speed * speed;
    const double curvature = cube > 0 ? point_cross(jet.velocity, jet.acceleration) / cube : 0;
    return isfinite(curvature) ? curvature : 0;
}

/* The direction from one end to the nearest control point that differs by more than rounding. */
static Point direction_from(const Segment *segment, size_t end)
{
    const Point from = segment->p[end];
    Point handle = {0, 0};
    for (size_t i = 1; i <= segment->degree; i++) {
        handle = point_sub(segment->p[end == 0 ? i : end - i], from);
        if (point_magnitude(handle) > 0x1p-48 * point_magnitude(from))
            break;
    }
    return point_unit(handle);
}

Point segment_start_direction(const Segment *segment)
{
    return segment->verb == VERB_ARC ? point_unit(arc_jet(segment, 0).velocity)
                                     : direction_from(segment, 0);
}

Point segment_end_direction(const Segment *segment)
{
    return segment->verb == VERB_ARC ? point_unit(arc_jet(segment, 1).velocity)
                                     : point_scale(direction_from(segment, segment->degree), -1);
}

void segment_as_cubic(const Segment *segment, Point cubic[4])
{
    const Point *p = segment->p;
    if (segment->degree == 3) {
        memcpy(cubic, p, 4 * sizeof *p);
        return;
    }
    cubic[0] = p[0];
    cubic[3] = segment_end(segment);
    cubic[1] = point_lerp(p[0], p[1], (double)segment->degree / 3);
    cubic[2] = point_lerp(cubic[3], p[segment->degree - 1], (double)segment->degree / 3);
}

Box segment_control_box(const Segment *segment)
{
    return segment->verb == VERB_ARC ? arc_box(segment)
                                     : box_of_points(segment->p, segment->degree + 1);
}

static Box cubic_box(const Segment *segment)
{
    Point c[4];
    segment_as_cubic(segment, c);
    Box box = box_between(c[0], c[3]);
    if (!box_holds(box, box_between(c[1], c[2]))) {
        cubic_range((double[]){c[0].x, c[1].x, c[2].x, c[3].x}, &box.min.x, &box.max.x);
        cubic_range((double[]){c[0].y, c[1].y, c[2].y, c[3].y}, &box.min.y, &box.max.y);
    }
    return box;
}

static Box part_control_box(const Segment *segment, double from, double to)
{
    SegmentStore store;
    const Segment part = segment_part(segment, from, to, &store);
    return segment_control_box(&part);
}

/* A part whose control points lie in the box so far cannot widen it. Others are halved. */
static Box widen_box(Box box, const Segment *segment, Span part, double slack, int depth)
{
    const double middle = (part.from + part.to) / 2;
    if (depth == MAX_BOX_DEPTH ||
        box_holds(box_padded(box, slack), part_control_box(segment, part.from, part.to)))
        return box;
    box = box_with(box, segment_at(segment, middle));
    box = widen_box(box, segment, (Span){part.from, middle}, slack, depth + 1);
    return widen_box(box, segment, (Span){middle, part.to}, slack, depth + 1);
}

Box segment_box(const Segment *segment)
{
    if (segment->verb == VERB_QUAD || segment->verb == VERB_CUBIC)
        return cubic_box(segment);
    const Box controls = segment_control_box(segment);
    if (segment->verb != VERB_BEZIER)
        return controls;
    const double slack =
        0x1p-45 * point_magnitude(box_size(controls)) + 0x1p-50 * box_magnitude(controls);
    return widen_box(box_between(segment->p[0], segment_end(segment)), segment, (Span){0, 1}, slack,
                     0);
}

size_t segment_line_roots(const Segment *segment, Point a, Point b, double *roots)
{
    const Point normal = point_perp(point_unit(point_sub(b, a)));
    if (segment->verb == VERB_ARC)
        return arc_line_roots(segment, a, normal, roots);
    double heights[MAX_DEGREE + 1], noise = 0;
    for (size_t i = 0; i <= segment->degree; i++) {
        const Point p = segment->p[i], offset = point_sub(p, a);
        const double weight = segment->weights ? segment->weights[i] : 1;
        heights[i] = weight * point_dot(offset, normal);
        noise = greater(noise, weight * (fabs(normal.x) * (fabs(p.x) + fabs(a.x)) +
                                         fabs(normal.y) * (fabs(p.y) + fabs(a.y))));
    }
    bool along = true;
    for (size_t i = 0; i <= segment->degree; i++)
        along &= fabs(heights[i]) <= 0x1p-50 * noise;
    roots[0] = 0;
    roots[1] = 1;
    return along ? 2 : bernstein_roots(heights, segment->degree, 0x1p-50 * noise, roots);
}
