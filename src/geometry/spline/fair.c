/* Fairing polylines: finds their corners, and estimates tangents through their noise. Declared in
 * fit.h. */
#include "geometry/curve/corners.h"
#include "geometry/spline/fit.h"
#include "geometry/spline/straight_sides.h"

#include <stdlib.h>

enum { MAX_REACH = 256 };

typedef struct {
    ARRAY(Point) points; /* no two in a row the same */
    bool *corner;        /* where a run ends */
    Point *heading;      /* as in find_straight_sides() */
    bool loop;           /* the last point repeats the first */
    double tolerance;
    size_t first, last; /* the run being fitted */
} Fairing;

/* The points within `reach` of a point of the run. They stop at corners but go round a loop. */
static size_t gather(const Fairing *f, size_t index, size_t reach, Point *window)
{
    const size_t end = f->points.count - 1, most = f->loop && reach > end / 3 ? end / 3 : reach;
    size_t i = index, back = 0, count = 0;
    for (; back < most && !(f->corner[i] && (back > 0 || index == f->first)); back++)
        i = (i == 0 ? end : i) - 1;
    for (;; i = (i == end ? 0 : i) + 1) {
        window[count++] = f->points.items[i];
        if (count > back + most ||
            (count > back && f->corner[i] && (count > back + 1 || index == f->last)))
            return count;
    }
}

/* The least-squares parabola over the window's chord. Sets the anchor beside `origin`, and returns
 * the largest miss. */
static double fit_parabola(const Point *window, size_t count, Point origin, Anchor *anchor)
{
    const Point chord = point_sub(window[count - 1], window[0]);
    const Point along = point_scale(chord, 1 / point_dot(chord, chord)),
                across = point_perp(point_unit(chord));
    double s[5] = {0}, t[3] = {0}, worst = 0;
    for (size_t i = 0; i < count; i++) {
        const Point p = point_sub(window[i], origin);
        double power = 1;
        for (size_t k = 0; k < 5; k++, power *= point_dot(p, along)) {
            s[k] += power;
            if (k < 3)
                t[k] += power * point_dot(p, across);
        }
    }
    /* The normal equations, with the constant term eliminated. */
    const double m11 = s[2] - s[1] * s[1] / s[0], m12 = s[3] - s[1] * s[2] / s[0],
                 m22 = s[4] - s[2] * s[2] / s[0];
    const double r1 = t[1] - s[1] * t[0] / s[0], r2 = t[2] - s[2] * t[0] / s[0],
                 det = m11 * m22 - m12 * m12;
    if (!(det > 1e-14))
        return HUGE_VAL;
    const double b = (r1 * m22 - r2 * m12) / det, c = (r2 * m11 - r1 * m12) / det,
                 a = (t[0] - b * s[1] - c * s[2]) / s[0];
    for (size_t i = 0; i < count; i++) {
        const Point p = point_sub(window[i], origin);
        const double x = point_dot(p, along);
        worst = greater(worst, fabs(a + x * (b + x * c) - point_dot(p, across)));
    }
    *anchor = (Anchor){.at = point_step(origin, across, a),
                       .direction = point_unit(point_step(chord, across, b))};
    return worst;
}

static bool is_tangent_joint(const Fairing *f, size_t index)
{
    return !point_equal(f->heading[index], (Point){0, 0});
}

/* The wider the window, the more noise averages out. The one taken is half as wide as the widest
 * that a parabola fits, so that the curve's own shape hardly bends the estimate. */
static Anchor estimate_anchor(const void *context, size_t offset)
{
    const Fairing *f = context;
    const size_t index = f->first + offset;
    const Point p = f->points.items[index];
    if (is_tangent_joint(f, index))
        return (Anchor){.at = p, .direction = f->heading[index]};
    Point window[2 * MAX_REACH + 1];
    size_t count = gather(f, index, 1, window);
    Anchor anchor = {.at = p, .direction = point_unit(point_sub(window[count - 1], window[0]))},
           wider = anchor;
    for (size_t reach = 1, before = 0; reach <= MAX_REACH; reach *= 2, before = count) {
        Anchor widest = wider;
        count = gather(f, index, reach, window);
        if (count > 2 && fit_parabola(window, count, p, &widest) > f->tolerance && reach > 2)
            break;
        anchor = wider;
        wider = widest;
        if (count == before)
            break;
    }
    const double moved = point_distance(anchor.at, p),
                 most = index == f->first || index == f->last ? 0 : f->tolerance / 2;
    anchor.at = moved > most ? point_lerp(p, anchor.at, most / moved) : anchor.at;
    return anchor;
}

/* Whether a line may leave or reach this end of the run in that direction. */
static bool takes_line(const Fairing *f, size_t index, Point direction)
{
    return is_tangent_joint(f, index) ? point_equal(f->heading[index], direction)
                                      : f->corner[index];
}

static bool is_line(const Fairing *f)
{
    const Point *p = f->points.items;
    const Point direction = point_unit(point_sub(p[f->last], p[f->first]));
    return takes_line(f, f->first, direction) && takes_line(f, f->last, direction) &&
           polyline_is_straight(p + f->first, f->last - f->first + 1, f->tolerance);
}

static void fit_between_corners(Path *faired, Fairing *f)
{
    const size_t end = f->points.count - 1;
    f->loop = end > 2 && point_equal(f->points.items[0], f->points.items[end]);
    f->corner[0] = f->corner[end] = !f->loop;
    find_corners(f->points.items, end + 1, f->loop, f->tolerance, f->corner);
    find_straight_sides(f->points.items, end + 1, f->tolerance, f->corner, f->heading);
    for (f->first = 0; f->first < end; f->first = f->last) {
        for (f->last = f->first + 1; f->last < end && !f->corner[f->last];)
            f->last++;
        const SmoothRun run = {.points = f->points.items + f->first,
                               .count = f->last - f->first + 1,
                               .anchor = estimate_anchor,
                               .context = f};
        if (is_line(f))
            path_line(faired, f->points.items[f->last]);
        else
            fit_run(faired, &run, f->tolerance);
    }
}

static void flush_lines(Path *faired, Fairing *f)
{
    if (f->points.count == 1)
        path_line(faired, f->points.items[0]);
    if (f->points.count > 1) {
        f->corner = calloc(f->points.count, sizeof *f->corner);
        f->heading = calloc(f->points.count, sizeof *f->heading);
        if (f->corner && f->heading)
            fit_between_corners(faired, f);
        else
            path_fail(faired, FAULT_MEMORY);
        free(f->corner);
        free(f->heading);
    }
    f->points.count = 0;
}

static bool gather_line(Fairing *f, const Segment *line)
{
    if (segment_is_point(line) && (f->points.count > 0 || line->verb == VERB_CLOSE))
        return true;
    return (f->points.count > 0 || ARRAY_PUSH(f->points, line->p[0])) &&
           (segment_is_point(line) || ARRAY_PUSH(f->points, line->p[1]));
}

void fair_path(Path *faired, const Path *path, double tolerance)
{
    Fairing f = {.tolerance = tolerance};
    path_check_tolerance(faired, tolerance, box_magnitude(path_control_box(path)));
    for (PathCursor c = path_cursor(path); faired->fault == FAULT_NONE && path_next(&c);) {
        const bool line = c.segment.degree == 1;
        if (line && !gather_line(&f, &c.segment))
            path_fail(faired, FAULT_MEMORY);
        if (!line || path_at_subpath_end(&c))
            flush_lines(faired, &f);
        if (c.segment.verb == VERB_CLOSE)
            path_close_over_line(faired);
        else if (!line)
            path_add(faired, &c.segment);
    }
    free(f.points.items);
}
