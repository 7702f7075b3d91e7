#include "geometry/flatten/across_joins.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/corners.h"
#include "geometry/flatten/chords_by_search.h"

#include <stdlib.h>

/* A join with a curve is a corner when it turns by more than five degrees: this is the cosine. */
static const double SMOOTH_JOIN = 0.9962;

/* Arcs that agree to within the chain's share of the tolerance are joined, and may then have moved
 * by this many such shares. */
static const double JOINING_ERROR = 6;

/* The segments that wait to be flattened together. A lone one is not put into the chain. */
typedef struct {
    Path *flat;
    Flattening how;
    Chain chain;
    Segment first;
    size_t count;
} Run;

static void chain_segment(Run *run, const Segment *segment)
{
    chain_add(&run->chain, segment, LINK_SHARE * run->how.tolerance);
}

static void extend_run(Run *run, const Segment *segment)
{
    if (run->count == 1)
        chain_segment(run, &run->first);
    if (run->count++ == 0)
        run->first = *segment;
    else
        chain_segment(run, segment);
}

static void end_run(Run *run)
{
    if (run->count == 1 && run->how.arcs)
        chain_segment(run, &run->first);
    else if (run->count == 1)
        flatten_segment(run->flat, &run->first, &run->how);
    chords_by_search(run->flat, &run->chain, run->how);
    chain_clear(&run->chain);
    run->count = 0;
}

static bool is_circular(const Segment *segment, double slack)
{
    return segment->verb == VERB_ARC &&
           affine_max_stretch(arc_frame(segment)) - affine_min_stretch(arc_frame(segment)) <= slack;
}

/* An arc that is hardly higher than the tolerance may be simplified away like any other piece. */
static bool stays_an_arc(const Segment *segment, const Flattening *how)
{
    return how->arcs && is_circular(segment, LINK_SHARE * how->tolerance) &&
           (!how->simplify ||
            arc_radius(segment) * (1 - cos(segment->sweep / 2)) > 2 * how->tolerance);
}

/* The cursor's arc, with those after it that go on round its circle. Moves the cursor past them. */
static Segment whole_arc(PathCursor *cursor, double slack, Point points[4])
{
    Segment arc = cursor->segment;
    arc.p = memcpy(points, arc.p, 4 * sizeof *points);
    for (PathCursor ahead = *cursor; path_next(&ahead); *cursor = ahead) {
        const Segment *next = &ahead.segment;
        if (!is_circular(next, slack) || arc_turn(next) * arc_turn(&arc) < 0 ||
            arc.sweep + next->sweep > 2 * PI + 1e-9 ||
            point_distance(next->p[1], points[1]) > slack ||
            point_distance(next->p[3], arc_jet(&arc, 1 + next->sweep / arc.sweep).at) > slack)
            break;
        arc.sweep = lesser(arc.sweep + next->sweep, 2 * PI);
        points[3] = next->p[3];
    }
    return arc;
}

/* Each half turn stays as it is if it may, and is otherwise searched like any curve. */
static void add_circle(const Run *outer, PathCursor *cursor)
{
    const double slack = LINK_SHARE * outer->how.tolerance;
    Point points[4], part[4];
    Segment arc = whole_arc(cursor, slack, points), half = arc;
    const int halves = arc.sweep > PI + 1e-9 ? 2 : 1;
    Run run = {.flat = outer->flat, .how = outer->how};
    run.how.tolerance -= JOINING_ERROR * slack;
    half.p = part;
    half.sweep /= halves;
    for (int i = 0; i < halves && run.flat->fault == FAULT_NONE; i++) {
        arc_part(&arc, (double)i / halves, (i + 1.0) / halves, part);
        const double bound = add_true_arc(run.flat, &half, run.how.tolerance, run.how.arcs);
        if (bound == HUGE_VAL)
            extend_run(&run, &half);
        else if (run.how.worst)
            *run.how.worst = greater(*run.how.worst, bound);
        end_run(&run);
    }
    chain_free(&run.chain);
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

/* Without `corner`, every join is one. */
static void flatten_between(Path *flat, const Path *path, const bool *corner, Flattening how)
{
    Run run = {.flat = flat, .how = how};
    for (PathCursor c = path_cursor(path); flat->fault == FAULT_NONE && path_next(&c);) {
        if (c.segment.verb == VERB_MOVE) {
            path_move(flat, point_on_grid(c.segment.p[0], how.arcs ? how.arcs->steps : 0));
        } else if (stays_an_arc(&c.segment, &how)) {
            end_run(&run);
            add_circle(&run, &c);
        } else if (!segment_is_idle_close(&c.segment)) {
            extend_run(&run, &c.segment);
        }
        if (!corner || corner[c.point - 1] || path_at_subpath_end(&c))
            end_run(&run);
        if (c.segment.verb == VERB_CLOSE)
            path_close_over_line(flat);
    }
    chain_free(&run.chain);
}

void flatten_across_joins(Path *flat, const Path *path, Flattening how)
{
    bool *corner = how.simplify ? calloc(path->points.count + 1, sizeof *corner) : NULL;
    if (how.simplify && !corner) {
        path_fail(flat, FAULT_MEMORY);
    } else if (allow_for_arithmetic(flat, &how, box_magnitude(path_control_box(path)))) {
        if (corner)
            mark_corners(path, how.tolerance, corner);
        flatten_between(flat, path, corner, how);
    }
    free(corner);
}
