/* Splines, by control points or by the points that they pass through. Declared in outlines.h. */
#include "geometry/spline/spline.h"

#include "base/alloc.h"
#include "read/drafting.h"
#include "read/dxf/outlines.h"

#include <stdlib.h>

enum { MAX_SPLINE_DEGREE = 50 };

/* As a share of the coordinates: ends this near are meant to meet. */
static const double CLOSING_SLACK = 1e-10;

typedef struct {
    ARRAY(Point) points;
    ARRAY(double) knots, weights, heights;
} Lists;

static Status check_weights(const Lists *lists)
{
    double least = HUGE_VAL, most = 0;
    for (size_t i = 0; i < lists->weights.count; i++) {
        least = lesser(least, lists->weights.items[i]);
        most = greater(most, lists->weights.items[i]);
    }
    if (lists->weights.count > 0 && lists->weights.count != lists->points.count)
        return fail("the spline has %zu weights for %zu control points", lists->weights.count,
                    lists->points.count);
    if (!(least > 0) || most > MAX_WEIGHT_RATIO * least)
        return fail("a spline's weights must be above 0, and differ by a factor of %g at most",
                    MAX_WEIGHT_RATIO);
    return STATUS_OK;
}

static Status check_knots(const Lists *lists, size_t degree, bool periodic)
{
    const size_t count = lists->knots.count, wanted = lists->points.count + degree + 1;
    if (count > 0 && count != wanted && !periodic)
        return fail("a spline of degree %zu with %zu control points needs %zu knots, not %zu",
                    degree, lists->points.count, wanted, count);
    for (size_t i = 1; i < count; i++)
        if (lists->knots.items[i] < lists->knots.items[i - 1])
            return fail("a spline's knots must not decrease");
    return STATUS_OK;
}

/* A closed spline mostly repeats its first control points itself, and has a full set of knots. */
static Status by_control_points(Path *path, Lists *lists, Tags tags, const Frame *frame,
                                SplineForm form)
{
    for (Tags rest = tags, point; tags_split(&rest, 10, &point);)
        APPEND(lists->points, frame_point(frame, tag_vector(point, 10)));
    for (size_t i = 0; i < tags.count; i++) {
        if (tags.items[i].code == 40)
            APPEND(lists->knots, tags.items[i].number);
        if (tags.items[i].code == form.weight_code)
            APPEND(lists->weights, tags.items[i].number);
    }
    if (form.degree < 1 || form.degree > MAX_SPLINE_DEGREE)
        return fail("a spline's degree runs from 1 to %d, and this one's is %d", MAX_SPLINE_DEGREE,
                    form.degree);
    const size_t count = lists->points.count, degree = (size_t)form.degree;
    const bool periodic =
        form.closed && (lists->knots.count == 0 || lists->knots.count == count + 1);
    if (count < 2 || (count <= degree && lists->knots.count > 0 && !periodic)) {
        warning("spline with too few control points left out");
        return STATUS_OK;
    }
    TRY(check_weights(lists));
    TRY(check_knots(lists, degree, periodic));
    const Controls controls = {.points = lists->points.items,
                               .weights = lists->weights.items,
                               .count = count,
                               .closed = periodic};
    spline_bspline(path, controls,
                   &(SplineShape){.degree = degree,
                                  .knots = lists->knots.items,
                                  .knot_count = lists->knots.count});
    return STATUS_OK;
}

static bool is_repeat(const Lists *lists, size_t index, Point p, double height)
{
    return point_equal(lists->points.items[index], p) && lists->heights.items[index] == height;
}

/* As AutoCAD draws it: the C2 cubic whose knots are the chords' lengths, with a unit derivative at
 * an end that has a tangent, and no curvature at one that has none. */
static void by_fit_points(Path *path, Lists *lists, Tags tags, const Frame *frame, bool closed)
{
    for (Tags rest = tags, point; tags_split(&rest, 11, &point);) {
        const Vector v = tag_vector(point, 11);
        if (lists->points.count > 0 &&
            is_repeat(lists, lists->points.count - 1, (Point){v.x, v.y}, v.z))
            continue;
        APPEND(lists->points, (Point){v.x, v.y});
        APPEND(lists->heights, v.z);
    }
    Controls controls = {.points = lists->points.items,
                         .depths = lists->heights.items,
                         .count = lists->points.count,
                         .closed = closed};
    if (controls.count < 2) {
        warning("spline with too few points left out");
        return;
    }
    controls.count -=
        closed && is_repeat(lists, controls.count - 1, controls.points[0], controls.depths[0]);
    SplineShape shape = {.alpha = 1};
    for (int end = 0; end < 2; end++) {
        const Vector tangent = tag_vector(tags, 12 + end);
        shape.clamped[end] = vector_length(tangent) > 0;
        if (shape.clamped[end])
            shape.tangents[end] =
                point_scale((Point){tangent.x, tangent.y}, 1 / vector_length(tangent));
    }
    spline_natural(path, controls, &shape);
    path_transform(path, frame_plane(frame, controls.depths[0]));
}

static void close_if_loop(Path *path)
{
    if (path_is_empty(path) || path->points.count - path->start < 3)
        return;
    Point *end = &path->points.items[path->points.count - 1];
    const Point start = path->points.items[path->start];
    if (point_distance(*end, start) <= CLOSING_SLACK * box_magnitude(path_control_box(path)))
        *end = start;
    path_close_loop(path);
}

Status spline_of_form(Path *path, Tags tags, const Frame *frame, SplineForm form)
{
    Lists lists = {0};
    Status status = STATUS_OK;
    if (find_tag(tags, 10))
        status = by_control_points(path, &lists, tags, frame, form);
    else
        by_fit_points(path, &lists, tags, frame, form.closed);
    close_if_loop(path);
    free(lists.points.items);
    free(lists.knots.items);
    free(lists.weights.items);
    free(lists.heights.items);
    return status;
}

Status outline_spline(Path *path, Tags tags, const Frame *frame)
{
    const SplineForm form = {.degree = tag_integer(tags, 71, 3),
                             .weight_code = 41,
                             .closed = tag_integer(tags, 70, 0) & 1};
    return spline_of_form(path, tags, frame, form);
}
