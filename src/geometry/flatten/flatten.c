#include "geometry/flatten/flatten.h"

#include "geometry/curve/arc.h"
#include "geometry/flatten/across_joins.h"
#include "geometry/flatten/chords_by_curvature.h"
#include "geometry/flatten/chords_by_search.h"

/* Arithmetic errs by a few units in the last place of the largest coordinate. This much of that
 * coordinate is kept back from the tolerance. */
static const double ARITHMETIC_ERROR = 0x1p-48;

bool allow_for_arithmetic(Path *flat, Flattening *how, double magnitude)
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

static bool flatten_directly(Path *flat, const Segment *segment, const Flattening *how)
{
    Point cubic[4];
    if (segment->verb == VERB_BEZIER)
        return false;
    if (segment->verb != VERB_ARC) {
        if (segment->verb != VERB_CUBIC)
            segment_as_cubic(segment, cubic);
        return chords_by_curvature(flat, segment->verb == VERB_CUBIC ? segment->p : cubic, how);
    }
    if (how->straddle || !affine_is_uniform(arc_frame(segment)))
        return false;
    flatten_circle(flat, segment, how);
    return true;
}

/* Cubics are most of all curves, and need no box. */
static double magnitude_of(const Segment *segment)
{
    const Point *p = segment->p;
    if (segment->verb != VERB_CUBIC)
        return box_magnitude(segment_control_box(segment));
    return greater(greater(point_magnitude(p[0]), point_magnitude(p[1])),
                   greater(point_magnitude(p[2]), point_magnitude(p[3])));
}

void flatten_segment(Path *flat, const Segment *segment, const Flattening *given)
{
    /* By field: a whole copy would stall on the stores that the caller has just made. */
    Flattening how = {.tolerance = given->tolerance,
                      .straddle = given->straddle,
                      .reversible = given->reversible,
                      .worst = given->worst,
                      .parameters = given->parameters};
    if (segment->degree == 1) {
        add_chord(flat, segment->p[1], 1, &how);
        return;
    }
    if (!allow_for_arithmetic(flat, &how, magnitude_of(segment)) ||
        flatten_directly(flat, segment, &how))
        return;
    Chain chain = {0};
    chain_add(&chain, segment, LINK_SHARE * how.tolerance);
    chords_by_search(flat, &chain, how);
    chain_free(&chain);
}

void flatten_path(Path *flat, const Path *path, const Flattening *how)
{
    path_fail(flat, path->fault);
    if (how->arcs || (how->simplify && path->verbs.count > 2)) {
        flatten_across_joins(flat, path, *how);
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
