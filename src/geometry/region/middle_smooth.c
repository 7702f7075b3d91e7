#include "geometry/region/middle_smooth.h"

#include "geometry/spline/fit.h"
#include "geometry/spline/straight_sides.h"

#include <stdlib.h>

/* In radii: the bow that still counts as straight; the tolerance of the fit, for a clean outline
 * and at most; the least step between points; and the reach of the smoothing. */
static const double STRAIGHT = 0.22, FINEST_FIT = 0.05, COARSEST_FIT = 0.27, LEAST_STEP = 0.35,
                    REACH = 3;

/* In radii: the bow of a limb that may be swung to meet its ends, and how far. */
static const double SWUNG_STRAIGHT = 0.06, SWING = 0.9;

/* The fit's tolerance is this many times the mean distance by which smoothing moves a point. */
static const double NOISE_MARGIN = 6;

/* A straight limb stays straight when the corner at its end had to be moved aside. */
static bool is_straight(Stretch s, double detail)
{
    const size_t tips = 2 * (size_t)TIP_POINTS;
    return polyline_is_straight(s.points, s.count, greater(STRAIGHT * s.radius, detail)) ||
           (s.count > tips + 1 &&
            polyline_is_straight(s.points + TIP_POINTS, s.count - tips,
                                 SWUNG_STRAIGHT * s.radius) &&
            polyline_is_straight(s.points, s.count, SWING * s.radius));
}

static size_t thin_out(Stretch s, Point *kept)
{
    const Point last = s.points[s.count - 1];
    const double step = LEAST_STEP * s.radius;
    size_t count = 1;
    kept[0] = s.points[0];
    for (size_t i = 1; i + 1 < s.count; i++)
        if (point_distance(s.points[i], kept[count - 1]) > step)
            kept[count++] = s.points[i];
    count -= count > 1 && point_distance(kept[count - 1], last) < step;
    kept[count] = last;
    return count + 1;
}

/* Weighted sums for the least-squares parabola, by the distance t along the points. */
typedef struct {
    double powers[5];
    Point moments[3];
} Sums;

static void add_neighbours(Sums *sums, Stretch s, size_t index, bool onward)
{
    const size_t last = s.count - 1;
    double t = 0;
    for (size_t i = index, taken = 0; s.ring ? taken < last / 6 : i != (onward ? last : 0);
         taken++) {
        const size_t next = onward ? i % last + 1 : (i + last - 1) % last;
        t += point_distance(s.points[i], s.points[next]) / (REACH * s.radius);
        if (t >= 1)
            return;
        double term = (1 - t * t) * (1 - t * t);
        for (size_t k = 0; k < 5; k++, term *= onward ? t : -t) {
            sums->powers[k] += term;
            if (k < 3)
                sums->moments[k] =
                    point_step(sums->moments[k], point_sub(s.points[next], s.points[index]), term);
        }
        i = next;
    }
}

/* The parabola's constant term, by Cramer's rule. Unlike a mean, it does not shrink a bend. */
static Point smoothed(Stretch s, size_t index)
{
    Sums sums = {.powers = {1}};
    add_neighbours(&sums, s, index, false);
    add_neighbours(&sums, s, index, true);
    const double *p = sums.powers;
    const double minors[3] = {p[2] * p[4] - p[3] * p[3], p[2] * p[3] - p[1] * p[4],
                              p[1] * p[3] - p[2] * p[2]};
    const double determinant = p[0] * minors[0] + p[1] * minors[1] + p[2] * minors[2];
    Point at = s.points[index];
    for (size_t k = 0; k < 3 && determinant > 1e-9; k++)
        at = point_step(at, sums.moments[k], minors[k] / determinant);
    return at;
}

/* Returns the mean distance by which the points move. The ends stay. */
static double smooth(Stretch s, Point *moved)
{
    double sum = 0;
    for (size_t i = 0; i < s.count; i++) {
        moved[i] = i == 0 || i + 1 == s.count ? s.points[i] : smoothed(s, i);
        sum += point_distance(moved[i], s.points[i]);
    }
    return sum / (double)s.count;
}

static void add_faired(Path *path, const Point *points, size_t count, double tolerance)
{
    Path lines = {0}, faired = {0};
    path_move(&lines, points[0]);
    path_lines(&lines, points + 1, count - 1);
    fair_path(&faired, &lines, tolerance);
    path_fail(path, lines.fault != FAULT_NONE ? lines.fault : faired.fault);
    for (PathCursor c = path_cursor(&faired); path_next(&c);)
        if (c.segment.verb != VERB_MOVE)
            path_add(path, &c.segment);
    path_free(&lines);
    path_free(&faired);
}

/* A clean line is fitted as it is, which keeps its straight parts straight to their ends. */
static void add_curve(Path *path, Stretch s, double detail, Point *room)
{
    s.count = thin_out(s, room);
    s.points = room;
    Point *moved = room + s.count;
    const double noise = NOISE_MARGIN * smooth(s, moved),
                 finest = greater(FINEST_FIT * s.radius, detail);
    const Point *fair = noise > finest ? moved : s.points;
    const double tolerance = greater(finest, lesser(noise, COARSEST_FIT * s.radius));
    if (polyline_is_straight(fair, s.count, greater(STRAIGHT * s.radius, 2 * tolerance)))
        path_line(path, s.points[s.count - 1]);
    else
        add_faired(path, fair, s.count, tolerance);
}

void add_stretch(Path *path, Stretch stretch, double detail)
{
    if (is_straight(stretch, detail)) {
        path_line(path, stretch.points[stretch.count - 1]);
        return;
    }
    Point *room = calloc(2 * stretch.count, sizeof *room);
    if (room)
        add_curve(path, stretch, detail, room);
    else
        path_fail(path, FAULT_MEMORY);
    free(room);
}
