/* At a knot, limbs that continue each other are bridged. If none do, the two that turn least meet
 * in a corner. The others run straight on until they meet one of those lines. */
#include "geometry/region/middle_joints.h"

#include "geometry/curve/cubic.h"

/* The limbs of a knot with more than MAX_ARMS run to its hub. */
enum { MAX_ARMS = 16, MAX_LINES = MAX_ARMS * BRIDGE_STEPS };

/* In radii: the length of limb that gives its heading; how near a corner may come to a wall; how
 * near two tips must be to become one, and at a corner; and the longest overlap of two lines that
 * cross. */
static const double SURVEY_LENGTH = 4, CORNER_ROOM = 0.55, SAME_TIP = 0.9, BLUNT_CORNER = 1.3,
                    LONGEST_CROSSING = 40;

/* In radians, how far a bridge may turn more than its limbs do: between straight ones, at a
 * junction or between bent ones, and at a shallow crossing. */
static const double STRAIGHT_KINK = 0.02, KINK = 0.6, CROSSING_KINK = 0.25;

/* A limb as it enters a knot. */
typedef struct {
    Side side;
    Point at, heading;
    double radius, curvature;
} Arm;

typedef struct {
    Point from, to;
} Line;

typedef struct {
    const Axis *axis;
    Joint *joints;
    Disc hub;

    Arm arms[MAX_ARMS]; /* those that are not yet joined */
    size_t count;
    Line lines[MAX_LINES];
    size_t line_count;
} Knot;

static Point turned(Point a, double angle)
{
    return point_step(point_scale(a, cos(angle)), point_perp(a), sin(angle));
}

static bool is_on_long_wall(const Axis *axis, Side side)
{
    return side_touch(axis, side)->part > WALL_START &&
           side_wall(axis, side)->length > SURVEY_LENGTH * side_disc(axis, side).radius;
}

/* A limb that is too short to show its heading follows a long wall, if it has just one. */
static Point stub_heading(const Axis *axis, Side side)
{
    const bool right = is_on_long_wall(axis, side), left = is_on_long_wall(axis, side_back(side));
    if (right == left)
        return side_heading(axis, side);
    return right ? side_wall(axis, side)->direction
                 : point_scale(side_wall(axis, side_back(side))->direction, -1);
}

/* The rib's own heading is exact on a clean outline, and wild on a rough one. So it is held between
 * that of the last chord of the limb and that of the circle through three of its points. */
static Arm arm_of(const Axis *axis, Side side)
{
    const Disc disc = side_disc(axis, side);
    Arm arm = {.side = side,
               .at = disc.center,
               .heading = side_heading(axis, side),
               .radius = disc.radius};
    const Point far = axis_point_behind(axis, side, SURVEY_LENGTH * disc.radius, false);
    const double length = point_distance(far, arm.at);
    if (length < disc.radius) {
        arm.heading = stub_heading(axis, side);
        return arm;
    }
    const Point near = axis_point_behind(axis, side, length / 2, false),
                chord = point_unit(point_sub(arm.at, near));
    const double bend = point_angle(point_sub(near, far), chord) / 2;
    arm.heading =
        turned(chord, clamp(point_angle(chord, arm.heading), lesser(bend, 0), greater(bend, 0)));
    arm.curvature = 4 * point_angle(chord, arm.heading) / length;
    return arm;
}

static Point bridge_between(Point from, Point leaving, Point to, Point other, int step)
{
    const double handle = point_distance(from, to) / 3;
    const Point c[4] = {from, point_step(from, leaving, handle), point_step(to, other, handle), to};
    return cubic_at(c, (double)step / BRIDGE_STEPS);
}

Point bridge_point(const Axis *axis, const Joint *joints, Side side, int step)
{
    const Side partner = joints[side].partner;
    return bridge_between(side_disc(axis, side).center, joints[side].heading,
                          side_disc(axis, partner).center, joints[partner].heading, step);
}

static bool bridge_is_inside(const Axis *axis, const Arm *a, const Arm *b)
{
    Point from = a->at;
    for (int step = 1; step <= BRIDGE_STEPS; step++) {
        const Point to = bridge_between(a->at, a->heading, b->at, b->heading, step);
        if (!walls_clear(&axis->walls, from, to))
            return false;
        from = to;
    }
    return true;
}

/* How much more a bridge turns than the limbs' own bends would have it, or how much it swerves. */
static double kink_between(const Arm *a, const Arm *b)
{
    const Point chord = point_sub(b->at, a->at);
    const double first = point_angle(a->heading, chord),
                 second = point_angle(chord, point_scale(b->heading, -1));
    const double bend = (a->curvature - b->curvature) / 2 * point_length(chord);
    const double turn = first + second;
    return greater(fabs(turn - clamp(turn, lesser(bend, 0), greater(bend, 0))),
                   fabs(first - second));
}

static double turn_between(const Arm *a, const Arm *b)
{
    return fabs(point_angle(a->heading, point_scale(b->heading, -1)));
}

static double unlikeness(const Arm *a, const Arm *b)
{
    return fabs(a->radius - b->radius) / (a->radius + b->radius);
}

static bool is_straight(const Arm *arm)
{
    return fabs(arm->curvature) * arm->radius < 1e-3;
}

/* Costs are HUGE_VAL where two arms cannot be joined that way. */
typedef double Cost(const Knot *knot, const Arm *a, const Arm *b);

static double bridge_cost(const Knot *knot, const Arm *a, const Arm *b)
{
    const double kink = kink_between(a, b), turn = turn_between(a, b);
    const bool corner =
        is_straight(a) && is_straight(b) && turn > greater(STRAIGHT_KINK, 0.9 * kink);
    return kink > KINK || corner || !bridge_is_inside(knot->axis, a, b)
               ? HUGE_VAL
               : kink + turn / 4 + unlikeness(a, b);
}

static double corner_cost(const Knot *knot, const Arm *a, const Arm *b)
{
    (void)knot;
    return turn_between(a, b) + unlikeness(a, b);
}

static double shared_tip_cost(const Knot *knot, const Arm *a, const Arm *b)
{
    const double apart = point_distance(knot->joints[a->side].tip, knot->joints[b->side].tip);
    return apart < SAME_TIP * lesser(a->radius, b->radius) ? apart : HUGE_VAL;
}

/* Takes the two arms of the least cost out of the knot, as partners. False if there are none. */
static bool take_pair(Knot *knot, Cost *cost_of, Arm pair[2])
{
    double least = HUGE_VAL;
    size_t best[2] = {0, 0};
    for (size_t i = 0; i < knot->count; i++)
        for (size_t k = 0; k < i; k++) {
            const double cost = cost_of(knot, &knot->arms[i], &knot->arms[k]);
            if (cost < least) {
                least = cost;
                best[0] = i;
                best[1] = k;
            }
        }
    if (least == HUGE_VAL)
        return false;
    for (size_t i = 0; i < 2; i++) {
        pair[i] = knot->arms[best[i]];
        knot->arms[best[i]] = knot->arms[--knot->count];
    }
    knot->joints[pair[0].side].partner = pair[1].side;
    knot->joints[pair[1].side].partner = pair[0].side;
    return true;
}

static void add_bridge(Knot *knot, const Arm pair[2])
{
    knot->joints[pair[0].side].smooth = knot->joints[pair[1].side].smooth = true;
    for (int step = 0; step < BRIDGE_STEPS; step++)
        knot->lines[knot->line_count++] =
            (Line){bridge_point(knot->axis, knot->joints, pair[0].side, step),
                   bridge_point(knot->axis, knot->joints, pair[0].side, step + 1)};
}

static void run_to(Knot *knot, const Arm *arm, Point tip)
{
    knot->joints[arm->side].tip = tip;
    knot->lines[knot->line_count++] = (Line){arm->at, tip};
}

/* The point that is so far ahead of an arm, or else `room` short of the wall. */
static Point ahead_of(const Axis *axis, const Arm *arm, double distance, double room)
{
    const double sight = walls_sight(&axis->walls, arm->at, arm->heading, distance + room);
    return point_step(arm->at, arm->heading, greater(sight - room, 0));
}

/* Between the points that two limbs reach, and nearer to the one that meets the wall more squarely.
 */
static Point shared_tip(const Arm pair[2], const Point tips[2])
{
    const Point across = point_sub(tips[1], tips[0]);
    const double slant = fabs(point_dot(pair[0].heading, across)),
                 slants = slant + fabs(point_dot(pair[1].heading, across));
    return point_lerp(tips[0], tips[1], slants > 0 ? slant / slants : 0);
}

/* A corner is where the two headings meet. If a wall cuts that off, as at the top of an M, it lies
 * before the wall; and if the limbs are still far apart there, it is blunt. False if there is none.
 */
static bool find_corner(const Knot *knot, const Arm pair[2], Point tips[2])
{
    const Walls *walls = &knot->axis->walls;
    const Point chord = point_sub(pair[1].at, pair[0].at);
    const double radius = lesser(pair[0].radius, pair[1].radius);
    for (size_t i = 0; i < 2; i++) {
        const double ahead =
            point_cross(chord, pair[1 - i].heading) / point_cross(pair[0].heading, pair[1].heading);
        if (!(ahead > 0))
            return false;
        tips[i] = ahead_of(knot->axis, &pair[i], lesser(ahead, LONGEST_CROSSING * knot->hub.radius),
                           CORNER_ROOM * radius);
    }
    if (point_distance(tips[0], tips[1]) > BLUNT_CORNER * radius)
        return walls_clear(walls, tips[0], tips[1]);
    tips[0] = tips[1] = shared_tip(pair, tips);
    return walls_clear(walls, pair[0].at, tips[0]) && walls_clear(walls, pair[1].at, tips[1]);
}

static void add_corner(Knot *knot, const Arm pair[2])
{
    Point tips[2];
    const bool found = find_corner(knot, pair, tips);
    for (size_t i = 0; i < 2; i++)
        run_to(knot, &pair[i], found ? tips[i] : knot->hub.center);
}

/* How far ahead of the arm it meets the line; HUGE_VAL if it does not. */
static double meeting(const Arm *arm, Line line)
{
    const Point from = point_sub(line.from, arm->at), to = point_sub(line.to, arm->at);
    const double first = point_cross(arm->heading, from), second = point_cross(arm->heading, to);
    const double ahead = point_dot(arm->heading, point_lerp(from, to, first / (first - second)));
    return first * second <= 0 && ahead > 0 ? ahead : HUGE_VAL;
}

/* The arm with the heading of the chord along which its bend would take it to the hub. */
static Arm bent_on(const Knot *knot, Arm arm)
{
    const double turn = arm.curvature * point_distance(arm.at, knot->hub.center) / 2;
    arm.heading = turned(arm.heading, clamp(turn, -KINK / 2, KINK / 2));
    return arm;
}

/* Where it first meets a line; or else the end of a line that it comes nearest to heading for. */
static Point landing_of(const Knot *knot, Arm bent)
{
    const Arm *arm = &bent;
    double ahead = HUGE_VAL, least = HUGE_VAL;
    Point tip = knot->hub.center;
    for (size_t i = 0; i < knot->line_count; i++) {
        const Point ends[2] = {knot->lines[i].from, knot->lines[i].to};
        ahead = lesser(ahead, meeting(arm, knot->lines[i]));
        for (size_t k = 0; k < 2; k++) {
            const double off = fabs(point_angle(arm->heading, point_sub(ends[k], arm->at)));
            tip = off < least ? ends[k] : tip;
            least = lesser(off, least);
        }
    }
    tip = ahead < HUGE_VAL ? point_step(arm->at, arm->heading, ahead) : tip;
    return walls_clear(&knot->axis->walls, arm->at, tip) ? tip : knot->hub.center;
}

static void join_arms(Knot *knot)
{
    Arm pair[2];
    while (take_pair(knot, bridge_cost, pair))
        add_bridge(knot, pair);
    if (knot->line_count == 0 && take_pair(knot, corner_cost, pair))
        add_corner(knot, pair);
    for (size_t i = 0; i < knot->count; i++)
        run_to(knot, &knot->arms[i], landing_of(knot, bent_on(knot, knot->arms[i])));
    while (take_pair(knot, shared_tip_cost, pair)) {
        Point *a = &knot->joints[pair[0].side].tip, *b = &knot->joints[pair[1].side].tip;
        *a = *b = point_lerp(*a, *b, 0.5);
    }
}

/* A free end stops one radius short of the wall ahead, so that a round pen reaches that wall. But
 * it curls into a ball that stands to one side. */
static Point end_of(const Knot *knot, const Arm *arm)
{
    const Disc ball = knot->hub;
    const double aside = fabs(point_cross(arm->heading, point_sub(ball.center, arm->at)));
    return aside > greater(arm->radius, ball.radius / 2) && ball.radius > arm->radius &&
                   walls_clear(&knot->axis->walls, arm->at, ball.center)
               ? ball.center
               : ahead_of(knot->axis, arm, LONGEST_CROSSING * arm->radius, arm->radius);
}

/* A line that runs into a wide cell reaches the edge of its fill. */
static Point edge_of(const Axis *axis, Side side)
{
    return point_lerp(side_touch(axis, side)->at, side_touch(axis, side_back(side))->at, 0.5);
}

static void join_at(const Axis *axis, Joint *joints, Side first)
{
    const Cell *cell = side_cell(axis, first);
    const bool few = cell->kind != CELL_WIDE && side_count(axis, first, MAX_ARMS + 1) <= MAX_ARMS;
    Knot knot = {.axis = axis, .joints = joints, .hub = cell->hub};
    Side side = first;
    do {
        const Arm arm = arm_of(axis, side);
        joints[side] =
            (Joint){.partner = NO_SIDE,
                    .settled = true,
                    .heading = arm.heading,
                    .tip = cell->kind == CELL_WIDE ? edge_of(axis, side) : cell->hub.center};
        if (few)
            knot.arms[knot.count++] = arm;
        side = side_next(axis, side);
    } while (side != first);
    if (knot.count == 1)
        joints[first].tip = end_of(&knot, &knot.arms[0]);
    else
        join_arms(&knot);
}

static bool runs_across(const Axis *axis, Side from, Side to)
{
    const Arm a = arm_of(axis, from), b = arm_of(axis, to);
    return kink_between(&a, &b) < CROSSING_KINK && bridge_is_inside(axis, &a, &b);
}

/* Lines that cross at a small angle share a limb between two forks. */
static void unite_crossing(Axis *axis, Side near)
{
    const Limb limb = axis_limb(axis, side_back(near), true);
    const Side far = limb_last(limb);
    const Cell *a = side_cell(axis, near), *b = side_cell(axis, far);
    if (far < near || a == b || !side_faces_fork(axis, far) ||
        point_distance(a->hub.center, b->hub.center) > LONGEST_CROSSING * a->hub.radius)
        return;
    const Side from = side_next(axis, near), to = side_next(axis, far);
    if (!runs_across(axis, from, to) ||
        !runs_across(axis, side_next(axis, from), side_next(axis, to)))
        return;
    axis_absorb_limb(axis, limb);
}

void join_limbs(Axis *axis, Joint *joints)
{
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && side_faces_fork(axis, side))
            unite_crossing(axis, side);

    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && !joints[side].settled && side_faces_stop(axis, side))
            join_at(axis, joints, side);
}
