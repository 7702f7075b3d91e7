#include "geometry/spline/cubics.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/cubic.h"
#include "geometry/flatten/cubic_chain.h"
#include "geometry/spline/fit.h"

#include <stdlib.h>

/* A Bezier piece becomes a chain, the chain a polyline, and the polyline is fitted. These are the
 * shares of the tolerance for the first two. */
static const double CHAIN_SHARE = 1.0 / 32, POLYLINE_SHARE = 1.0 / 8;

typedef struct {
    ARRAY(Point) points, directions;
} Samples;

static Anchor sample_anchor(const void *context, size_t index)
{
    const Samples *samples = context;
    return (Anchor){.at = samples->points.items[index],
                    .direction = samples->directions.items[index]};
}

/* With n equal steps, a cubic lies within 3/4 of its largest second difference over n^2. */
static bool sample_link(Samples *samples, const Point c[4], double tolerance)
{
    const double bend = greater(point_distance(point_lerp(c[0], c[2], 0.5), c[1]),
                                point_distance(point_lerp(c[1], c[3], 0.5), c[2]));
    const size_t steps = (size_t)clamp(ceil(sqrt(1.5 * bend / tolerance)), 1, MAX_PATH_POINTS);
    for (size_t i = 1; i <= steps; i++) {
        const double u = (double)i / (double)steps;
        if (!ARRAY_PUSH(samples->points, i == steps ? c[3] : cubic_at(c, u)) ||
            !ARRAY_PUSH(samples->directions, point_unit(cubic_velocity(c, u))))
            return false;
    }
    return true;
}

static void fit_bezier(Path *cubics, const Segment *segment, double tolerance)
{
    Chain chain = {0};
    Samples samples = {0};
    chain_add(&chain, segment, CHAIN_SHARE * tolerance);
    path_fail(cubics, chain.fault);
    bool room = ARRAY_PUSH(samples.points, segment->p[0]) &&
                ARRAY_PUSH(samples.directions, segment_start_direction(segment));
    for (size_t i = 0; i < chain.links.count && room && cubics->fault == FAULT_NONE; i++)
        room = sample_link(&samples, chain.links.items[i].c, POLYLINE_SHARE * tolerance);
    if (room) {
        samples.directions.items[samples.directions.count - 1] = segment_end_direction(segment);
        const SmoothRun run = {.points = samples.points.items,
                               .count = samples.points.count,
                               .anchor = sample_anchor,
                               .context = &samples};
        fit_run(cubics, &run, (1 - POLYLINE_SHARE) * tolerance - chain.error);
    } else {
        path_fail(cubics, FAULT_MEMORY);
    }
    chain_free(&chain);
    free(samples.points.items);
    free(samples.directions.items);
}

static void approximate(Path *cubics, const Segment *segment, double tolerance)
{
    Point c[4];
    if (!path_check_tolerance(cubics, tolerance, box_magnitude(segment_control_box(segment))))
        return;
    if (segment->verb == VERB_ARC)
        arc_add_cubics(cubics, segment, arc_cubic_count(segment, tolerance));
    else if (hermite_cubic(segment, (Span){0, 1}, c) <= tolerance)
        path_bezier(cubics, c, NULL, 3);
    else
        fit_bezier(cubics, segment, tolerance);
}

void cubics_of_path(Path *cubics, const Path *path, double tolerance)
{
    path_fail(cubics, path->fault);
    for (PathCursor cursor = path_cursor(path);
         cubics->fault == FAULT_NONE && path_next(&cursor);) {
        const Segment *s = &cursor.segment;
        Point c[4];
        if (s->verb == VERB_QUAD) {
            segment_as_cubic(s, c);
            path_bezier(cubics, c, NULL, 3);
        } else if (s->verb != VERB_ARC && s->verb != VERB_BEZIER) {
            path_add(cubics, s);
        } else if (s->degree == 1) {
            path_line(cubics, s->p[1]);
        } else {
            approximate(cubics, s, tolerance);
        }
    }
}
