#include "geometry/flatten/flatten.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/corners.h"
#include "geometry/flatten/chords_by_curvature.h"
#include "geometry/flatten/chords_by_search.h"

#include <stdlib.h>

enum { SURE_TO_SAVE = 7 };

/* The share of the tolerance within which a chain stands for an arc or a Bezier piece. */
static const double CHAIN_SHARE = 1.0 / 1024;

/* Arithmetic errs by a few units in the last place of the largest coordinate. This much of that
 * coordinate is kept back from the tolerance. */
static const double ARITHMETIC_ERROR = 0x1p-48;

/* A join with a curve is a corner when it turns by more than five degrees: this is the cosine. */
static const double SMOOTH_JOIN = 0.9962;

static bool allow_for_arithmetic(Path *flat, Flattening *how, double magnitude)
{
    const bool possible = path_check_tolerance(flat, how->tolerance, magnitude);
    how->tolerance -= ARITHMETIC_ERROR * magnitude;
    return possible;
}

static void add_chord(Path *flat, Point to, double u, const Flattening *how)
{
    path_line(flat, to);
    if (how->parameters && !ARRAY_PUSH(*how->parameters, u))
        path_fail(flat, FAULT_MEMORY);
}

/* A chord over the angle a, up to half a turn, leaves a circle by 2 r sin^2(a/4). */
static void flatten_circle(Path *flat, const Segment *arc, const Flattening *how)
{
    const double radius = affine_max_stretch(arc_frame(arc));
    const double widest = 4 * asin(sqrt(lesser(how->tolerance / (2 * radius), 0.5)));
    const size_t count = (size_t)clamp(ceil(arc->sweep / widest), 1, MAX_PATH_POINTS);
    for (size_t i = 1; i <= count && flat->fault == FAULT_NONE; i++) {
        const double u = (double)i / (double)count;
        add_chord(flat, arc_jet(arc, u).at, u, how);
    }
    const double sine = sin(arc->sweep / (double)count / 4);
    if (how->worst)
        *how->worst = greater(*how->worst, 2 * radius * sine * sine);
}

/* Appends the chords to `trial`, after a move to the chain's start, and returns how many there are.
 */
static size_t try_chords(Path *trial, const Chain *chain, Flattening how, double *worst)
{
    path_move(trial, chain->links.items[0].c[0]);
    how.worst = worst;
    greedy_chords(trial, chain, how);
    return trial->fault == FAULT_NONE ? trial->points.count - 1 : SIZE_MAX;
}

/* Vertices leave the curve only where that saves a chord. With many chords it does. */
static void flatten_chain(Path *flat, const Chain *chain, Flattening how)
{
    if (!how.straddle || chain->links.count == 0) {
        greedy_chords(flat, chain, how);
        return;
    }
    Path trials[2] = {{.start = 0}, {.start = 0}};
    double worst[2] = {0, 0};
    const size_t straddling = try_chords(&trials[0], chain, how, &worst[0]);
    how.straddle = false;
    const size_t best =
        (straddling < SURE_TO_SAVE || straddling == SIZE_MAX || chain->links.count > 1) &&
        try_chords(&trials[1], chain, how, &worst[1]) <= straddling;
    path_fail(flat, trials[best].fault);
    if (flat->fault == FAULT_NONE)
        path_lines(flat, trials[best].points.items + 1, trials[best].points.count - 1);
    if (how.worst)
        *how.worst = greater(*how.worst, worst[best]);
    path_free(&trials[0]);
    path_free(&trials[1]);
}

static bool flatten_directly(Path *flat, const Segment *segment, const Flattening *how)
{
    Point cubic[4];
    if (how->straddle || segment->verb == VERB_BEZIER)
        return false;
    if (segment->verb != VERB_ARC) {
        if (segment->verb != VERB_CUBIC)
            segment_as_cubic(segment, cubic);
        return even_chords(flat, segment->verb == VERB_CUBIC ? segment->p : cubic, how);
    }
    if (!affine_is_uniform(arc_frame(segment)))
        return false;
    flatten_circle(flat, segment, how);
    return true;
}

void flatten_segment(Path *flat, const Segment *segment, const Flattening *given)
{
    /* By field: a whole copy would stall on the stores that the caller has just made. */
    Flattening how = {given->tolerance, given->straddle, given->simplify, given->worst,
                      given->parameters};
    if (segment->degree == 1) {
        add_chord(flat, segment->p[1], 1, &how);
        return;
    }
    if (!allow_for_arithmetic(flat, &how, box_magnitude(segment_control_box(segment))) ||
        flatten_directly(flat, segment, &how))
        return;
    Chain chain = {0};
    chain_add(&chain, segment, CHAIN_SHARE * how.tolerance);
    flatten_chain(flat, &chain, how);
    chain_free(&chain);
}

/* Marks which points of the path are corners, one run of lines at a time. */
static void mark_corners(const Path *path, double tolerance, bool *corner)
{
    Segment before = {.p = path->points.items};
    size_t run = 0;
    for (PathCursor c = path_cursor(path); path_next(&c); before = c.segment) {
        const Segment *s = &c.segment;
        const size_t first = c.point - 1 - s->degree;
        if (s->degree != 1 || before.degree != 1) {
            run = first;
            corner[first] =
                point_dot(segment_end_direction(&before), segment_start_direction(s)) < SMOOTH_JOIN;
        }
        PathCursor ahead = c;
        if (s->degree == 1 && !(path_next(&ahead) && ahead.segment.degree == 1))
            find_corners(path->points.items + run, c.point - run, false, tolerance, corner + run);
    }
}

static void simplify_between(Path *flat, const Path *path, const bool *corner, Flattening how)
{
    Chain chain = {0};
    for (PathCursor c = path_cursor(path); flat->fault == FAULT_NONE && path_next(&c);) {
        if (c.segment.verb == VERB_MOVE) {
            path_move(flat, c.segment.p[0]);
            continue;
        }
        if (!segment_is_idle_close(&c.segment))
            chain_add(&chain, &c.segment, CHAIN_SHARE * how.tolerance);
        if (corner[c.point - 1] || path_at_subpath_end(&c)) {
            flatten_chain(flat, &chain, how);
            chain_clear(&chain);
        }
        if (c.segment.verb == VERB_CLOSE)
            path_close_over_line(flat);
    }
    chain_free(&chain);
}

static void simplify_path(Path *flat, const Path *path, Flattening how)
{
    bool *corner = calloc(path->points.count + 1, sizeof *corner);
    if (!corner) {
        path_fail(flat, FAULT_MEMORY);
    } else if (allow_for_arithmetic(flat, &how, box_magnitude(path_control_box(path)))) {
        mark_corners(path, how.tolerance, corner);
        simplify_between(flat, path, corner, how);
    }
    free(corner);
}

void flatten_path(Path *flat, const Path *path, const Flattening *how)
{
    path_fail(flat, path->fault);
    if (how->simplify) {
        simplify_path(flat, path, *how);
        return;
    }
    for (PathCursor c = path_cursor(path); flat->fault == FAULT_NONE && path_next(&c);) {
        if (c.segment.verb == VERB_MOVE)
            path_move(flat, c.segment.p[0]);
        else if (c.segment.verb == VERB_CLOSE)
            path_close(flat);
        else
            flatten_segment(flat, &c.segment, how);
    }
}
