#include "geometry/spline/fit.h"

#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"

#include <stdlib.h>

enum { MAX_SAMPLES = 48, ROUNDS = 8 };

/* In the least squares, a miss along the curve counts for this much of one across it. Sliding along
 * is nearly free, since the next round finds the nearest point again. */
static const double SLIDE_WEIGHT = 1e-3;

typedef struct {
    const SmoothRun *run;
    const double *distance; /* along the polyline, to each point */
    double tolerance;
} Fitter;

typedef struct {
    Point at;
    double u;
} Sample;

/* A step towards the u of the nearest point, no longer than `most`. */
static double step_nearer(const Point c[4], Point p, double u, double most)
{
    const Point v = cubic_velocity(c, u);
    const double speed2 = point_dot(v, v);
    const double step = speed2 > 0 ? point_dot(point_sub(p, cubic_at(c, u)), v) / speed2 : 0;
    return clamp(u + clamp(step, -most, most), 0, 1);
}

/* Points at equal distances along the polyline, edges and all. */
static size_t take_samples(const Fitter *f, size_t first, size_t last, Sample *samples)
{
    const size_t count =
        2 * (last - first) + 4 < MAX_SAMPLES ? 2 * (last - first) + 4 : MAX_SAMPLES;
    const double *d = f->distance;
    for (size_t k = 0, i = first; k < count; k++) {
        const double u = ((double)k + 0.5) / (double)count, s = d[first] + u * (d[last] - d[first]);
        while (i + 1 < last && d[i + 1] < s)
            i++;
        const double share = clamp((s - d[i]) / (d[i + 1] - d[i]), 0, 1);
        samples[k] =
            (Sample){.at = point_lerp(f->run->points[i], f->run->points[i + 1], share), .u = u};
    }
    return count;
}

/* One Gauss-Newton step for the lengths of the two handles. */
static void adjust_handles(Point c[4], Anchor from, Anchor to, const Sample *samples, size_t count,
                           double length)
{
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
    for (size_t k = 0; k < count; k++) {
        const double u = samples[k].u, v = 1 - u;
        const Point miss = point_sub(samples[k].at, cubic_at(c, u)),
                    along = point_unit(cubic_velocity(c, u));
        const Point axes[2] = {point_perp(along), point_scale(along, sqrt(SLIDE_WEIGHT))};
        for (size_t i = 0; i < 2; i++) {
            const double a = 3 * u * v * v * point_dot(from.direction, axes[i]);
            const double b = -3 * u * u * v * point_dot(to.direction, axes[i]),
                         r = point_dot(miss, axes[i]);
            aa += a * a;
            ab += a * b;
            bb += b * b;
            ar += a * r;
            br += b * r;
        }
    }
    const double det = aa * bb - ab * ab, least = length / 64;
    if (!(det > 0))
        return;
    c[1] = point_step(
        c[0], from.direction,
        clamp(point_distance(c[0], c[1]) + (ar * bb - br * ab) / det, least, 2 * length));
    c[2] = point_step(
        c[3], to.direction,
        -clamp(point_distance(c[3], c[2]) + (br * aa - ar * ab) / det, least, 2 * length));
}

static void set_handles(Point c[4], Anchor from, Anchor to, double handle)
{
    c[0] = from.at;
    c[1] = point_step(from.at, from.direction, handle);
    c[2] = point_step(to.at, to.direction, -handle);
    c[3] = to.at;
}

/* Pairs each edge with a part of the cubic, in order, and bounds the distance within each pair. */
static bool keeps_tolerance(const Fitter *f, const Point c[4], size_t first, size_t last)
{
    const Point *p = f->run->points;
    const double length = f->distance[last] - f->distance[first];
    double u = 0;
    for (size_t i = first + 1; i <= last; i++) {
        const double share = (f->distance[i] - f->distance[i - 1]) / length;
        double next = lesser(u + share, 1);
        for (int step = 0; step < 3; step++)
            next = step_nearer(c, p[i], next, 0.25);
        next = i == last ? 1 : greater(next, u);
        Point part[4];
        cubic_part(c, u, next, part);
        if (!(point_distance(part[3], p[i]) <= f->tolerance &&
              chord_deviation(part, p[i - 1], p[i]) <= f->tolerance))
            return false;
        u = next;
    }
    return true;
}

static bool try_cubic(const Fitter *f, Anchor from, size_t first, size_t last, Point c[4])
{
    const Anchor to = f->run->anchor(f->run->context, last);
    const double length = f->distance[last] - f->distance[first];
    Sample samples[MAX_SAMPLES];
    const size_t count = take_samples(f, first, last, samples);
    /* Noise lengthens a polyline, so the first guess is bounded by the distance across. */
    const double reach = lesser(
        length,
        2 * point_magnitude(box_size(box_of_points(f->run->points + first, last - first + 1))));
    set_handles(c, from, to, reach / 3);
    for (int round = 0; round < ROUNDS; round++) {
        const Point before[2] = {c[1], c[2]};
        for (size_t k = 0; k < count; k++)
            samples[k].u = step_nearer(c, samples[k].at, samples[k].u, 0.25);
        adjust_handles(c, from, to, samples, count, reach);
        if (point_distance(before[0], c[1]) + point_distance(before[1], c[2]) < f->tolerance / 4)
            break;
    }
    return keeps_tolerance(f, c, first, last);
}

/* One edge always fits, at worst with handles of half the tolerance. */
static void fit_edge(const Fitter *f, Anchor from, size_t first, Point c[4])
{
    const Anchor to = f->run->anchor(f->run->context, first + 1);
    double handle = point_distance(from.at, to.at) / 3;
    for (set_handles(c, from, to, handle);
         handle > f->tolerance / 2 && !keeps_tolerance(f, c, first, first + 1);) {
        handle /= 2;
        set_handles(c, from, to, handle);
    }
}

static size_t next_span(size_t fits, size_t fails, bool bounded)
{
    const bool far_apart = fits > 1 && 4 * fits < fails;
    return !bounded || far_apart ? 2 * fits : (fits + fails) / 2;
}

/* Doubles the span until it fails, then bisects to within a sixteenth. Returns the edges taken. */
static size_t add_longest_cubic(Path *path, const Fitter *f, size_t first, size_t guess)
{
    const size_t rest = f->run->count - 1 - first;
    const Anchor from = f->run->anchor(f->run->context, first);
    size_t fits = 1, fails = rest + 1;
    Point best[4], c[4];
    fit_edge(f, from, first, best);
    for (size_t span = guess; fails - fits > 1 + (fails > rest ? 0 : fits / 16);) {
        span = 3 * span > 2 * rest && fails > rest ? rest : span;
        if (try_cubic(f, from, first, first + span, c)) {
            fits = span;
            memcpy(best, c, sizeof best);
        } else {
            fails = span;
        }
        span = next_span(fits, fails, fails <= rest);
    }
    path_cubic(path, best[1], best[2], best[3]);
    return fits;
}

void fit_run(Path *path, const SmoothRun *run, double tolerance)
{
    double *distance = calloc(run->count, sizeof *distance);
    if (!distance) {
        path_fail(path, FAULT_MEMORY);
        return;
    }
    for (size_t i = 1; i < run->count; i++)
        distance[i] = distance[i - 1] + point_distance(run->points[i - 1], run->points[i]);
    const Fitter fitter = {.run = run, .distance = distance, .tolerance = tolerance};
    for (size_t first = 0, span = 256; first + 1 < run->count && path->fault == FAULT_NONE;
         first += span)
        span = add_longest_cubic(path, &fitter, first, span > 1 ? span : 2);
    free(distance);
}
