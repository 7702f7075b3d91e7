#include "geometry/region/middle_knots.h"

/* Walls that taper more than this are those of a cap or a fillet. */
static const double LINE_TAPER = 0.25, FILLET_TAPER = 0.2;

/* In radii: what a free end takes of its limb; how far a fillet may reach from its hub; and the
 * length of the axis below which a shape is a dot. */
static const double END_REACH = 0.6, FILLET_REACH = 1.9, DOT_LENGTH = 0.8;

/* Ribs that swing by this angle about one place, of this size in radii, mark a corner. */
static const double CORNER_SWING = 0.7, PIVOT_SIZE = 0.25;

/* But only if the axis turns by this angle, between arms this many radii long. */
static const double CORNER_TURN = 0.45, CORNER_ARM = 2.5;

/* Between long walls a slighter turn is a corner too: where its angle times their length passes
 * this many radii, and is far more than flattening leaves. */
static const double SLIGHT_CORNER = 0.5, FLATTENED_TURN = 24;

/* In radii: how near two hubs must be to make one knot, and if just one is a junction; and
 * how large a knot may get. */
static const double NEAR_HUBS = 1.35, NEAR_UNLIKE_HUBS = 0.9, LARGEST_KNOT = 2.2;

static double distance_to(const Axis *axis, Side side, Point p)
{
    return point_distance(side_disc(axis, side).center, p);
}

/* The last rib of a limb stays. */
static bool can_retreat(const Axis *axis, Side side)
{
    return !side_faces_stop(axis, side_back(side));
}

/* Gives the rib to the cell that it looks into, and returns the side that now looks into that. */
static Side retreat(Axis *axis, Side side)
{
    const Side behind = axis->before[side];
    axis_absorb(axis, side_back(side));
    return behind;
}

/* An end that gets no further than the corner before it is part of a cap. */
static Side without_hook(Axis *axis, Side end)
{
    const Side root = side_back(end), other = side_next(axis, root);
    const Cell *cell = side_cell(axis, root);
    if (cell->kind != CELL_KNOT || side_count(axis, root, 3) != 2 ||
        disc_protrusion(side_disc(axis, end), cell->hub) > END_REACH * cell->hub.radius)
        return end;
    axis_absorb(axis, end);
    return other;
}

static void trim_end(Axis *axis, Side side)
{
    while (can_retreat(axis, side) && side_taper(axis, side) > LINE_TAPER)
        side = retreat(axis, side);
    const Disc end = side_disc(axis, side);
    while (can_retreat(axis, side) &&
           disc_protrusion(end, side_disc(axis, side)) < END_REACH * side_disc(axis, side).radius)
        side = retreat(axis, side);
    side_cell(axis, side)->trimmed = true;
}

/* Whether one of its touches hardly moves from the rib behind it, as round an inner corner. */
static bool pivots(const Axis *axis, Side side)
{
    const Side behind = axis->before[side];
    const double most = PIVOT_SIZE * distance_to(axis, side, side_disc(axis, behind).center);
    return point_distance(side_touch(axis, side)->at, side_touch(axis, behind)->at) < most ||
           point_distance(side_touch(axis, side_back(side))->at,
                          side_touch(axis, side_back(behind))->at) < most;
}

static bool is_in_knot(const Axis *axis, Side side, const Cell *cell)
{
    if (cell->kind == CELL_WIDE)
        return side_taper(axis, side) < -LINE_TAPER;
    const double reach = distance_to(axis, side, cell->hub.center) / cell->hub.radius;
    return reach < 1 || (reach < FILLET_REACH &&
                         (side_taper(axis, side) < -FILLET_TAPER || pivots(axis, side)) &&
                         walls_clear(&axis->walls, side_disc(axis, axis->before[side]).center,
                                     cell->hub.center));
}

/* Two knots share a short limb by their radii. */
static void trim_to_knot(Axis *axis, Side side)
{
    const Cell *cell = side_cell(axis, side);
    if (!is_in_knot(axis, side, cell))
        return;
    const Side far = limb_last(axis_limb(axis, side_back(side), false));
    const Disc rival = side_cell(axis, far)->hub;
    const bool shared = side_cell(axis, far) != cell && side_next(axis, far) != far;
    while (can_retreat(axis, side) && is_in_knot(axis, side, cell) &&
           !(shared && distance_to(axis, side, rival.center) * cell->hub.radius <
                           distance_to(axis, side, cell->hub.center) * rival.radius))
        side = retreat(axis, side);
}

static void trim_to_knots(Axis *axis)
{
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && side_faces_stop(axis, side) && !side_faces_end(axis, side))
            trim_to_knot(axis, side);
}

/* A shape that is one limb, and hardly longer than it is wide, becomes one cell. */
static void gather_dot(Axis *axis, Side end)
{
    const Limb limb = axis_limb(axis, side_back(end), true);
    if (!side_faces_end(axis, limb_last(limb)))
        return;
    Disc hub = side_cell(axis, end)->hub;
    for (size_t i = 0; i < limb.count; i++)
        hub = side_cell(axis, limb.sides[i])->hub.radius > hub.radius
                  ? side_cell(axis, limb.sides[i])->hub
                  : hub;
    Box body = {hub.center, hub.center};
    for (size_t i = 0; i < limb.count; i++)
        if (fabs(side_taper(axis, limb.sides[i])) < 2 * LINE_TAPER)
            body = box_with(body, side_disc(axis, limb.sides[i]).center);
    if (point_length(box_size(body)) > DOT_LENGTH * hub.radius)
        return;
    axis_absorb_limb(axis, limb);
    side_cell(axis, end)->hub = (Disc){.center = box_center(body), .radius = hub.radius};
}

/* Whether the axis turns between two sides that face each other, and does not just ripple. */
static bool turns_at(const Axis *axis, Side one, Side other)
{
    const Disc a = side_disc(axis, one), b = side_disc(axis, other);
    const Point middle = point_lerp(a.center, b.center, 0.5);
    const double arm = CORNER_ARM * greater(a.radius, b.radius);
    return fabs(point_angle(point_sub(middle, axis_point_behind(axis, one, arm, true)),
                            point_sub(axis_point_behind(axis, other, arm, true), middle))) >
           CORNER_TURN;
}

static Point normal_at(const Axis *axis, Side side)
{
    return point_sub(side_disc(axis, side).center, side_touch(axis, side)->at);
}

static bool is_slight_corner(const Axis *axis, Side side, double flatness)
{
    const Touch *touch = side_touch(axis, side);
    const Wall *wall = &axis->walls.all.items[touch->wall];
    const double length = lesser(wall->length, axis->walls.all.items[wall->before].length);
    const double radius = side_disc(axis, side).radius;
    return touch->part <= WALL_START && length > 2 * radius &&
           -wall_turn(&axis->walls, touch->wall) * length >
               greater(SLIGHT_CORNER * radius, FLATTENED_TURN * flatness);
}

/* How many ribs on from this one swing round an inner corner on their right; 0 if there is none. */
static size_t swinging_ribs(const Axis *axis, Side first, double flatness)
{
    const Point pivot = side_touch(axis, first)->at;
    const double size = PIVOT_SIZE * side_disc(axis, first).radius;
    Side last = first;
    size_t count = 1;
    for (; !side_faces_stop(axis, last) && axis->after[last] != first &&
           point_distance(side_touch(axis, axis->after[last])->at, pivot) < size;
         count++)
        last = axis->after[last];
    const Point from = normal_at(axis, first), to = normal_at(axis, last);
    const bool swings =
        count > 1 && point_angle(to, from) > CORNER_SWING && turns_at(axis, first, side_back(last));
    return swings || is_slight_corner(axis, first, flatness) ? count : 0;
}

/* A rib next to a stop is left, so that no limb is lost. */
static void gather_corner(Axis *axis, Side side, size_t count)
{
    if (side_faces_stop(axis, side))
        return;
    for (; count > 2 && !side_faces_stop(axis, axis->after[side]) &&
           axis->after[axis->after[side]] != side;
         count--)
        axis_unite(axis, axis->after[side]);
    side_cell(axis, side)->kind = CELL_KNOT;
}

static bool is_near(const Axis *axis, Side side)
{
    const Cell *a = side_cell(axis, side), *b = side_cell(axis, side_back(side));
    const double radius = greater(a->hub.radius, b->hub.radius);
    const bool alike = side_count(axis, side, 3) == side_count(axis, side_back(side), 3);
    return a->kind != CELL_WIDE && b->kind != CELL_WIDE && !side_faces_end(axis, side) &&
           !side_faces_end(axis, side_back(side)) &&
           point_distance(a->hub.center, b->hub.center) <
               (alike ? NEAR_HUBS : NEAR_UNLIKE_HUBS) * radius &&
           (a != b || distance_to(axis, side, a->hub.center) < radius) &&
           point_length(box_size(box_union(a->extent, b->extent))) < LARGEST_KNOT * radius;
}

/* Unites knots that have trimmed the limb between them to its last rib. */
static void unite_knots(Axis *axis)
{
    for (Side side = 0; side < axis->side_count; side += 2)
        if (axis_has(axis, side) && side_faces_stop(axis, side) && !can_retreat(axis, side) &&
            is_near(axis, side)) {
            axis_unite(axis, side);
            side_cell(axis, side)->kind = CELL_KNOT;
        }
}

/* Those that left no spur, as a round join does not. */
static void gather_corners(Axis *axis, double flatness)
{
    for (Side side = 0; side < axis->side_count; side++) {
        const size_t count = axis_has(axis, side) ? swinging_ribs(axis, side, flatness) : 0;
        if (count > 0)
            gather_corner(axis, side, count);
    }
}

static void forget_ripples(Axis *axis)
{
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && side_cell(axis, side)->kind == CELL_KNOT &&
            side_count(axis, side, 3) == 2 && !turns_at(axis, side, side_next(axis, side)))
            side_cell(axis, side)->kind = CELL_PLAIN;
}

void gather_knots(Axis *axis, double flatness)
{
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && side_faces_end(axis, side))
            gather_dot(axis, side);
    forget_ripples(axis);
    trim_to_knots(axis);
    unite_knots(axis);
    gather_corners(axis, flatness);
    trim_to_knots(axis);
    unite_knots(axis);
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && side_faces_end(axis, side) && !side_cell(axis, side)->trimmed)
            trim_end(axis, without_hook(axis, side));
}
