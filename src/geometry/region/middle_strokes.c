#include "geometry/region/middle_strokes.h"

#include "geometry/region/middle_joints.h"
#include "geometry/region/middle_smooth.h"

#include <stdlib.h>

typedef struct {
    double length, area; /* the integral of the radius */
} Measure;

typedef struct {
    const Axis *axis;
    const Joint *joints;
    bool *drawn; /* for each rib */
    Path *lines;
    double detail;
    ARRAY(Point) points; /* since the last corner */
    double radius;       /* at the last of them */
    Measure stretch, stroke;
} Hand;

static void add_point(Hand *hand, Point at, double radius)
{
    if (hand->points.count > 0) {
        const double step = point_distance(at, hand->points.items[hand->points.count - 1]);
        hand->stretch.length += step;
        hand->stretch.area += step * (radius + hand->radius) / 2;
    }
    hand->radius = radius;
    if (!ARRAY_PUSH(hand->points, at))
        path_fail(hand->lines, FAULT_MEMORY);
}

static double mean_radius(const Hand *hand, Measure measure)
{
    return measure.length > 0 ? measure.area / measure.length : hand->radius;
}

/* Draws the points so far. The last starts the next stretch. */
static void end_stretch(Hand *hand, bool ring)
{
    if (hand->points.count < 2)
        return;
    add_stretch(hand->lines,
                (Stretch){.points = hand->points.items,
                          .count = hand->points.count,
                          .radius = mean_radius(hand, hand->stretch),
                          .ring = ring},
                hand->detail);
    hand->points.items[0] = hand->points.items[hand->points.count - 1];
    hand->points.count = 1;
    hand->stroke.length += hand->stretch.length;
    hand->stroke.area += hand->stretch.area;
    hand->stretch = (Measure){0};
}

static void start_stroke(Hand *hand, Point at, double radius)
{
    hand->points.count = 0;
    hand->stretch = hand->stroke = (Measure){0};
    path_move(hand->lines, at);
    add_point(hand, at, radius);
}

static void end_stroke(Hand *hand)
{
    path_set_span(hand->lines, (Span){-2 * mean_radius(hand, hand->stroke), 0});
}

/* The rib beside a wide cell lies on its edge, and its centre may lie beyond. */
static bool touches_fill(const Axis *axis, Side side)
{
    return side_cell(axis, side)->kind == CELL_WIDE ||
           side_cell(axis, side_back(side))->kind == CELL_WIDE;
}

typedef enum { START_END, START_CORNER, START_ANYWHERE, START_KINDS } Start;

static Start start_behind(const Hand *hand, Side side)
{
    const Joint *joint = &hand->joints[side_back(side)];
    if (!side_faces_stop(hand->axis, side_back(side)) || joint->smooth)
        return START_ANYWHERE;
    return joint->partner == NO_SIDE ? START_END : START_CORNER;
}

/* Halfway along the parabola from a limb to its tip. */
static Point lead_to_tip(const Hand *hand, Side side)
{
    const Joint *joint = &hand->joints[side];
    const Point from = side_disc(hand->axis, side).center;
    if (side_cell(hand->axis, side)->kind == CELL_WIDE)
        return joint->tip;
    return point_step(point_lerp(from, joint->tip, 0.25), joint->heading,
                      greater(point_dot(point_sub(joint->tip, from), joint->heading), 0) / 4);
}

static void reach_tip(Hand *hand, Side side)
{
    const Joint *joint = &hand->joints[side];
    const double radius = side_disc(hand->axis, side).radius;
    add_point(hand, lead_to_tip(hand, side), radius);
    add_point(hand, joint->tip, radius);
    end_stretch(hand, false);
    if (joint->partner != NO_SIDE && !point_equal(hand->joints[joint->partner].tip, joint->tip)) {
        add_point(hand, hand->joints[joint->partner].tip, radius);
        end_stretch(hand, false);
    }
}

/* Adds a rib and what follows it. Returns the next side, or NO_SIDE at the end of the stroke. */
static Side pass_rib(Hand *hand, Side side)
{
    const Axis *axis = hand->axis;
    const Joint *joint = &hand->joints[side];
    const Disc disc = side_disc(axis, side);
    hand->drawn[side / 2] = true;
    if (start_behind(hand, side) != START_ANYWHERE)
        add_point(hand, lead_to_tip(hand, side_back(side)), disc.radius);
    if (!touches_fill(axis, side))
        add_point(hand, disc.center, disc.radius);
    if (!side_faces_stop(axis, side))
        return axis->after[side];
    for (int step = 1; joint->smooth && step < BRIDGE_STEPS; step++)
        add_point(hand, bridge_point(axis, hand->joints, side, step), disc.radius);
    if (!joint->smooth)
        reach_tip(hand, side);
    return joint->partner == NO_SIDE ? NO_SIDE : side_back(joint->partner);
}

/* From an end or a corner; or else from a rib of a ring. */
static void draw_from(Hand *hand, Side first, bool ring)
{
    const Disc disc = side_disc(hand->axis, first);
    start_stroke(hand, ring ? disc.center : hand->joints[side_back(first)].tip, disc.radius);
    Side side = first;
    do
        side = pass_rib(hand, side);
    while (side != NO_SIDE && side != first);
    if (ring) {
        add_point(hand, disc.center, disc.radius);
        end_stretch(hand, true);
    }
    if (side == first)
        path_close_over_line(hand->lines);
    end_stroke(hand);
}

static void draw_dot(Hand *hand, Disc disc)
{
    start_stroke(hand, disc.center, disc.radius);
    path_line(hand->lines, disc.center);
    end_stroke(hand);
}

static void draw_all(Hand *hand)
{
    const Axis *axis = hand->axis;
    for (Start start = START_END; start < START_KINDS; start++)
        for (Side side = 0; side < axis->side_count; side++)
            if (axis_has(axis, side) && !hand->drawn[side / 2] && start_behind(hand, side) == start)
                draw_from(hand, side, start == START_ANYWHERE);
    for (size_t i = 1; i < axis->cells.count; i++) {
        const Cell *cell = &axis->cells.items[i];
        if (cell->parent == i && cell->rib_count == 0 && cell->kind != CELL_WIDE)
            draw_dot(hand, cell->hub);
    }
}

void draw_strokes(Path *lines, Axis *axis, double detail)
{
    Joint *joints = calloc(axis->side_count + 1, sizeof *joints);
    Hand hand = {.axis = axis,
                 .joints = joints,
                 .drawn = calloc(axis->ribs.count + 1, sizeof(bool)),
                 .lines = lines,
                 .detail = detail};
    if (joints && hand.drawn) {
        join_limbs(axis, joints);
        draw_all(&hand);
    } else {
        path_fail(lines, FAULT_MEMORY);
    }
    free(joints);
    free(hand.drawn);
    free(hand.points.items);
}
