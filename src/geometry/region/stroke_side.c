#include "geometry/region/stroke_side.h"

/* The cosine of a turn so sharp that rounding or snapping may hide which way it goes. Where the
 * sharpest outer turns are round, such a turn is round on the inside too, which does no harm. */
static const double ABOUT_FACE = -0.9;

/* A segment as a join sees it. */
typedef struct {
    Heading heading;
    double straight; /* its length if it is a line; else 0 */
} Arm;

static Arm arm_of(const Segment *segment, bool at_end)
{
    const Point end = segment_end(segment);
    return (Arm){.heading = {.at = at_end ? end : segment->p[0],
                             .direction = at_end ? segment_end_direction(segment)
                                                 : segment_start_direction(segment)},
                 .straight = segment->degree == 1 ? point_distance(segment->p[0], end) : 0};
}

static void go_to(const StrokeSide *side, Point p)
{
    Path *out = side->parallel.out;
    if (path_is_empty(out) || path_last_verb(out) == VERB_CLOSE)
        path_move(out, p);
    else
        parallel_line_to(&side->parallel, p);
}

static Join outer_join(const StrokeSide *side, double half_cosine2)
{
    const bool too_long = half_cosine2 * side->miter_limit * side->miter_limit < 1;
    return side->join == JOIN_MITER && too_long ? side->beyond_limit : side->join;
}

/* For a turn by the angle a, the parallels meet r / cos(a/2) from the pivot and r tan(a/2) along
 * each arm. On the inside, unless the arms are lines long enough for that, the side passes through
 * the pivot, which keeps all of both arms covered under the nonzero rule. */
static void add_join(const StrokeSide *side, Arm in, Arm out)
{
    const Parallel *parallel = &side->parallel;
    const Point pivot = out.heading.at, u = in.heading.direction, v = out.heading.direction;
    const double r = parallel->distance, sine = point_cross(u, v), cosine = point_dot(u, v);
    const double along = r * fabs(sine) / (1 + cosine), lines = lesser(in.straight, out.straight);
    const Point tip = point_step(pivot, point_perp(point_add(u, v)), -r / (1 + cosine));
    const Join join = outer_join(side, (1 + cosine) / 2);
    const bool slight = r == 0 || (cosine > 0 && 8 * along <= parallel->tolerance);
    const bool sharp = join == JOIN_MITER || (join == JOIN_ROUND && cosine > 0 &&
                                              along * along <= 2 * r * parallel->tolerance);
    if (r > 0 && lines > 0 && cosine > -1 && (slight || (sine < 0 ? 2 * along <= lines : sharp))) {
        go_to(side, tip);
        return;
    }
    go_to(side, parallel_point(parallel, in.heading));
    if (slight)
        return;
    if (sine < 0 ? side->beyond_limit == JOIN_ROUND && cosine < ABOUT_FACE : join == JOIN_ROUND)
        parallel_turn(parallel, in.heading, v);
    else if (sine < 0 || join == JOIN_MITER)
        go_to(side, sine < 0 ? pivot : tip);
    go_to(side, parallel_point(parallel, out.heading));
}

/* `in` is what leads to the first segment, if anything does. Returns the end of the last. */
static Arm add_segments(const StrokeSide *side, const Path *line, Arm in, bool joined)
{
    for (PathCursor c = path_cursor(line); path_next(&c);) {
        if (segment_is_point(&c.segment))
            continue;
        const Arm out = arm_of(&c.segment, false);
        if (joined)
            add_join(side, in, out);
        else
            go_to(side, parallel_point(&side->parallel, out.heading));
        if (c.segment.degree > 1)
            parallel_add(&side->parallel, &c.segment);
        in = arm_of(&c.segment, true);
        joined = true;
    }
    return in;
}

void stroke_side_add_loop(const StrokeSide *side, const Path *loop)
{
    Arm last = {0};
    for (PathCursor c = path_cursor(loop); path_next(&c);)
        if (!segment_is_point(&c.segment))
            last = arm_of(&c.segment, true);
    add_segments(side, loop, last, true);
    path_close(side->parallel.out);
}

void stroke_side_add_open(const StrokeSide *side, const Path *line)
{
    const Arm dot = {.heading = {.at = path_end(line), .direction = {1, 0}}};
    stroke_side_add_cap(side, add_segments(side, line, dot, false).heading);
}

void stroke_side_add_cap(const StrokeSide *side, Heading end)
{
    const Parallel *parallel = &side->parallel;
    const Point back = point_scale(end.direction, -1);
    const Point tip = point_step(end.at, end.direction, parallel->distance);
    go_to(side, parallel_point(parallel, end));
    if (side->cap == CAP_ROUND) {
        parallel_turn(parallel, end, back);
    } else if (side->cap == CAP_SQUARE) {
        go_to(side, parallel_point(parallel, (Heading){.at = tip, .direction = end.direction}));
        go_to(side, parallel_point(parallel, (Heading){.at = tip, .direction = back}));
        go_to(side, parallel_point(parallel, (Heading){.at = end.at, .direction = back}));
    }
}
