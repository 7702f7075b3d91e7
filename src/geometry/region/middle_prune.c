#include "geometry/region/middle_prune.h"

#include <stdlib.h>

enum { MAX_ROUNDS = 32 };

/* Walls that taper more than the first are those of a corner or a cap. Those that taper less than
 * the second count as parallel. */
static const double CORNER_TAPER = 0.3, PARALLEL_TAPER = 0.07;

/* A corner that stands out of a hub by this much of its radius has bent the axis. One that stands
 * out by the second is more than a corner. */
static const double BENDING_CORNER = 0.2, LONGEST_CORNER = 1.05;

/* Ripples on ripples have small hubs. They stand out by less than this much of the largest disc. */
static const double RIPPLE = 0.25;

/* The cosines of the widest angle of a V, and of the widest that a serif stands on. */
static const double ACUTE = 0.4, OBTUSE = -0.5;

/* A serif is at most this thick, and reaches at most this far, in radii of the largest disc of its
 * letter. One on a single side reaches less far, or it is the flag of a 1. */
static const double SERIF_THICKNESS = 0.48, SERIF_REACH = 3.9, FLAG_REACH = 2.85;

/* And it stands out by at most this share of the size of its letter. The longer of a pair may reach
 * further by the factor. */
static const double SERIF_SHARE = 0.23, LONGEST_TWIN = 1.3;

/* A polygon, and the radius of the largest disc that touches it. */
typedef struct {
    Box box;
    double radius;
} Letter;

typedef struct {
    Axis *axis;
    double width;
    ARRAY(Side) doomed; /* spurs, each by the side that looks into its junction */
    Letter *letters;    /* by the first wall of each polygon */
} Pruning;

/* Each side is shown to it. */
typedef bool IsDoomed(const Pruning *p, Side root);

static Letter *letter_of(const Pruning *p, Side side)
{
    return &p->letters[side_wall(p->axis, side)->loop];
}

static void measure_letters(const Pruning *p)
{
    const Walls *walls = &p->axis->walls;
    for (size_t i = 0; i < walls->all.count; i++) {
        const Wall *wall = &walls->all.items[i];
        Box *box = &p->letters[wall->loop].box;
        *box = box_with(i == wall->loop ? EMPTY_BOX : *box, wall->from);
    }
    for (Side side = 0; side < p->axis->side_count; side++) {
        Letter *letter = letter_of(p, side);
        letter->radius = greater(letter->radius, side_disc(p->axis, side).radius);
    }
}

static void gather_swellings(const Pruning *p)
{
    Axis *axis = p->axis;
    for (Side side = 0; side < axis->side_count; side += 2) {
        if (!axis_has(axis, side) || 2 * side_disc(axis, side).radius <= p->width)
            continue;
        axis_unite(axis, side);
        Cell *cell = side_cell(axis, side);
        if (side_disc(axis, side).radius > cell->hub.radius)
            cell->hub = side_disc(axis, side);
        const bool wide = cell->hub.radius >= MOST_SWELLING * p->width / 2 ||
                          point_length(box_size(cell->extent)) > MOST_SWELLING * p->width;
        cell->kind = wide ? CELL_WIDE : CELL_SWOLLEN;
    }
}

/* A swelling that lines do not pass through is a wide dot or a wide end. */
static void judge_swellings(const Pruning *p)
{
    for (size_t i = 0; i < p->axis->cells.count; i++) {
        Cell *cell = &p->axis->cells.items[i];
        if (cell->parent == i && 2 * cell->hub.radius > p->width && cell->rib_count < 2)
            cell->kind = CELL_WIDE;
    }
}

/* The limb that leads from a junction to a free end; an empty one if there is none.
 */
static Limb spur_from(const Axis *axis, Side root)
{
    if (side_count(axis, root, 3) < 3)
        return (Limb){0};
    const Limb limb = axis_limb(axis, side_back(root), true);
    return side_faces_end(axis, limb_last(limb)) ? limb : (Limb){0};
}

/* How far the corner at the end of a spur stands out of the hub, in radii. */
static double tip_protrusion(const Axis *axis, Limb spur, Disc hub)
{
    const Wall *walls = axis->walls.all.items;
    const Point tip = walls[side_wall(axis, limb_last(spur))->after].from;
    return point_distance(tip, hub.center) / hub.radius - 1;
}

/* A thick stub need stand out less than a thin one, and a wedge must stand out most. */
static bool stands_out(const Axis *axis, Limb spur, Disc hub)
{
    for (size_t i = spur.count; i-- > 0;) {
        const Disc disc = side_disc(axis, spur.sides[i]);
        if (disc_protrusion(disc, hub) >
                greater(0.75 * (hub.radius - disc.radius), 0.25 * hub.radius) &&
            side_taper(axis, spur.sides[i]) < CORNER_TAPER)
            return true;
    }
    return tip_protrusion(axis, spur, hub) > LONGEST_CORNER;
}

/* Whether it ends in a line of some length, where a corner would taper all the way. */
static bool leaves_as_line(const Pruning *p, Limb limb)
{
    const Disc end = side_disc(p->axis, limb_last(limb));
    Disc later = end;
    double length = 0;
    for (size_t i = limb.count; i-- > 0;) {
        const Disc disc = side_disc(p->axis, limb.sides[i]);
        length += point_distance(disc.center, later.center);
        if (length > greater(p->width / 2, 4 * disc.radius) &&
            disc.radius - end.radius < PARALLEL_TAPER * length)
            return true;
        later = disc;
    }
    return false;
}

static double limb_length(const Axis *axis, Limb limb)
{
    double length = 0;
    for (size_t i = 1; i < limb.count; i++)
        length += point_distance(side_disc(axis, limb.sides[i - 1]).center,
                                 side_disc(axis, limb.sides[i]).center);
    return length;
}

/* Off a wide cell, a corner or a short neck to another stays part of the fill. */
static bool is_mere_corner(const Pruning *p, Side root)
{
    const Axis *axis = p->axis;
    if (side_cell(axis, root)->kind != CELL_WIDE) {
        const Limb spur = spur_from(axis, root);
        if (spur.count == 0)
            return false;
        const Disc hub = side_cell(axis, root)->hub;
        const double ripple = RIPPLE * lesser(letter_of(p, root)->radius, p->width / 2);
        return tip_protrusion(axis, spur, hub) * hub.radius < ripple ||
               !stands_out(axis, spur, hub);
    }
    const Limb limb = axis_limb(axis, side_back(root), true);
    if (side_cell(axis, limb_last(limb))->kind == CELL_WIDE)
        return limb_length(axis, limb) < p->width;
    return side_faces_end(axis, limb_last(limb)) && !leaves_as_line(p, limb);
}

/* The heading of a limb into a cell, where it is clear of the hub. */
static Point outer_heading(const Axis *axis, Side side)
{
    const Disc hub = side_cell(axis, side)->hub;
    while (!side_faces_stop(axis, side_back(side)) &&
           point_distance(side_disc(axis, side).center, hub.center) < hub.radius)
        side = axis->before[side];
    return side_heading(axis, side);
}

/* The cosine of the angle between the other two limbs of a junction of three. */
static double others_cosine(const Axis *axis, Side root)
{
    const Side first = side_next(axis, root);
    return point_dot(outer_heading(axis, first), outer_heading(axis, side_next(axis, first)));
}

/* Below the crotch of a V, its two lines overlap in a wedge whose walls also touch the hub. */
static bool is_overlap(const Pruning *p, Side root)
{
    const Axis *axis = p->axis;
    if (!side_faces_fork(axis, root) || others_cosine(axis, root) < ACUTE)
        return false;
    const Disc hub = side_cell(axis, root)->hub;
    const Limb spur = spur_from(axis, root);
    for (size_t i = 0; i < spur.count; i++) {
        const Disc disc = side_disc(axis, spur.sides[i]);
        const double taper = side_taper(axis, spur.sides[i]),
                     distance = point_distance(disc.center, hub.center);
        if (distance > hub.radius / 4 &&
            (taper < PARALLEL_TAPER || disc.radius + taper * distance < 0.85 * hub.radius))
            return false;
    }
    return spur.count > 0;
}

/* How far a thin limb reaches to its free end, as a share of what a serif may. HUGE_VAL for any
 * other limb, and beyond LONGEST_TWIN, since a long line may have many corners. */
static double serif_reach(const Pruning *p, Side root)
{
    const Axis *axis = p->axis;
    const Letter *letter = letter_of(p, root);
    const Disc hub = side_cell(axis, root)->hub;
    const double scale = lesser(letter->radius, 3 * hub.radius);
    const double most = lesser((side_count(axis, root, 3) == 2 ? FLAG_REACH : SERIF_REACH) * scale,
                               hub.radius + SERIF_SHARE * point_magnitude(box_size(letter->box)));
    Disc disc = hub;
    double reach = 0;
    for (Side side = side_back(root); reach < LONGEST_TWIN * most; side = axis->after[side]) {
        reach += point_distance(disc.center, side_disc(axis, side).center);
        disc = side_disc(axis, side);
        if (side_faces_end(axis, side) && disc.radius < SERIF_THICKNESS * scale)
            return (reach + disc.radius) / most;
        if (!side_faces_step(axis, side, true) || axis->after[side] == side_back(root))
            break;
    }
    return HUGE_VAL;
}

/* Whether more of its letter lies ahead of a stem's end, as above the bar of a G. */
static bool ends_within_letter(const Pruning *p, Side stem)
{
    const Disc hub = side_cell(p->axis, stem)->hub;
    const Box box = letter_of(p, stem)->box;
    const Point heading = outer_heading(p->axis, stem),
                from = point_step(hub.center, heading, 3 * hub.radius);
    const double most = lesser(point_magnitude(box_size(box)), 16 * hub.radius);
    const double sight = walls_sight(&p->axis->walls, from, heading, most);
    const Point wall = point_step(from, heading, sight);
    return sight < most && box_holds(box, (Box){wall, wall});
}

/* A limb that ends within the hub, at another junction, is part of a crossing. */
static bool leaves_hub(const Axis *axis, Side side)
{
    const Disc hub = side_cell(axis, side)->hub;
    return point_distance(axis_point_behind(axis, side, 2 * hub.radius, true), hub.center) >
           hub.radius / 2;
}

/* Serifs stand where a stem turns, or back to back where it ends; then both go or neither. What
 * stands on a stem that goes on is a crossbar. */
static bool is_serif(const Pruning *p, Side root)
{
    const Axis *axis = p->axis;
    const size_t count = side_count(axis, root, 4);
    if (count < 2 || count > 3 || !side_faces_stop(axis, root) ||
        side_cell(axis, root)->kind == CELL_WIDE)
        return false;
    const Side first = side_next(axis, root), second = side_next(axis, first);
    const double reach = serif_reach(p, root),
                 others[2] = {serif_reach(p, first), serif_reach(p, second)};
    if (count == 2)
        return reach < 1 && others[0] >= 1;
    if (!leaves_hub(axis, first) || !leaves_hub(axis, second))
        return false;
    if (others[0] == HUGE_VAL && others[1] == HUGE_VAL)
        return reach < 1 && others_cosine(axis, root) > OBTUSE;
    const Side stem = others[0] > others[1] ? first : second;
    return reach + lesser(others[0], others[1]) < 2 && greater(others[0], others[1]) >= 1 &&
           others_cosine(axis, stem) < OBTUSE && !ends_within_letter(p, stem);
}

static bool find_doomed(Pruning *p, IsDoomed *is_doomed)
{
    p->doomed.count = 0;
    for (Side side = 0; side < p->axis->side_count; side++)
        if (axis_has(p->axis, side) && is_doomed(p, side) && !ARRAY_PUSH(p->doomed, side))
            return false;
    return true;
}

static void remove_limb(Axis *axis, Side root)
{
    const Limb limb = axis_limb(axis, side_back(root), true);
    Cell *cell = side_cell(axis, root);
    if (cell->kind == CELL_PLAIN && tip_protrusion(axis, limb, cell->hub) > BENDING_CORNER)
        cell->kind = CELL_KNOT;
    axis_absorb_limb(axis, limb);
}

/* All are judged before any goes, so both prongs of a fork meet the same fate. */
static bool remove_doomed(Pruning *p, IsDoomed *is_doomed, int rounds)
{
    do {
        if (!find_doomed(p, is_doomed))
            return false;
        for (size_t i = 0; i < p->doomed.count; i++)
            if (axis_has(p->axis, p->doomed.items[i]))
                remove_limb(p->axis, p->doomed.items[i]);
    } while (p->doomed.count > 0 && --rounds > 0);
    return true;
}

static bool prune(Pruning *p)
{
    measure_letters(p);
    gather_swellings(p);
    if (!remove_doomed(p, is_mere_corner, MAX_ROUNDS) || !remove_doomed(p, is_serif, 1))
        return false;
    judge_swellings(p);
    return remove_doomed(p, is_mere_corner, MAX_ROUNDS) && remove_doomed(p, is_overlap, 1);
}

bool prune_axis(Axis *axis, double width)
{
    Pruning p = {
        .axis = axis, .width = width, .letters = calloc(axis->walls.all.count + 1, sizeof(Letter))};
    const bool room = p.letters && prune(&p);
    free(p.doomed.items);
    free(p.letters);
    return room;
}
