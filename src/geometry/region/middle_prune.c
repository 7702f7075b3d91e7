#include "geometry/region/middle_prune.h"

#include <stdlib.h>

enum { MAX_ROUNDS = 32 };

/* Walls that taper more than the first are those of a corner or a cap. Those that taper less than
 * the second count as parallel. */
static const double CORNER_TAPER = 0.3, PARALLEL_TAPER = 0.07;

/* A corner that stands out of a hub by this much of its radius has bent the axis. One that stands
 * out by the second is more than a corner. */
static const double BENDING_CORNER = 0.2, LONGEST_CORNER = 1.05;

/* The cosines of the widest angle of a V, and of the widest that a serif stands on. */
static const double ACUTE = 0.4, OBTUSE = -0.5;

/* A serif is at most this thick, and reaches at most this far, in radii of the largest disc of its
 * letter. One on a single side reaches less far, or it is the flag of a 1. */
static const double SERIF_THICKNESS = 0.48, SERIF_REACH = 3.9, FLAG_REACH = 2.85;

/* A stem ends at a hub if a wall stands this near ahead, in its radii. */
static const double STEM_END = 1.7;

typedef struct {
    Axis *axis;
    double width;
    ARRAY(Side) doomed; /* spurs, each by the side that looks into its junction */
    double *largest;    /* the radius of the largest disc on each polygon, by its first wall */
} Pruning;

/* Each side is shown to it. */
typedef bool IsDoomed(const Pruning *p, Side root);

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
    for (Side side = 0; side < p->axis->side_count; side++) {
        Cell *cell = &p->axis->cells[side];
        if (cell->parent == side && 2 * cell->hub.radius > p->width && cell->rib_count < 2)
            cell->kind = CELL_WIDE;
    }
}

/* The limb that leads from a junction or a wide cell to a free end; an empty one if there is none.
 */
static Limb spur_from(const Axis *axis, Side root)
{
    if (side_count(axis, root, 3) < 3 && side_cell(axis, root)->kind != CELL_WIDE)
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
        return spur.count > 0 && !stands_out(axis, spur, side_cell(axis, root)->hub);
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

static double *largest_near(const Pruning *p, Side side)
{
    return &p->largest[side_wall(p->axis, side)->loop];
}

static bool is_small_and_thin(const Pruning *p, Side root)
{
    const double reach = side_count(p->axis, root, 3) == 2 ? FLAG_REACH : SERIF_REACH;
    const Axis *axis = p->axis;
    const Disc hub = side_cell(axis, root)->hub;
    const double scale = lesser(*largest_near(p, root), 3 * hub.radius);
    const Limb limb = axis_limb(axis, side_back(root), true);
    const Disc end = side_disc(axis, limb_last(limb));
    return side_faces_end(axis, limb_last(limb)) && end.radius < SERIF_THICKNESS * scale &&
           point_distance(end.center, hub.center) + end.radius < reach * scale;
}

static bool ends_here(const Axis *axis, Side stem)
{
    const Disc hub = side_cell(axis, stem)->hub;
    const double most = STEM_END * hub.radius;
    return walls_sight(&axis->walls, hub.center, outer_heading(axis, stem), most) < most;
}

/* Serifs stand where a stem ends or turns. What stands on one that goes on is a crossbar. */
static bool is_serif(const Pruning *p, Side root)
{
    const Axis *axis = p->axis;
    const size_t count = side_count(axis, root, 4);
    if (count < 2 || count > 3 || !side_faces_stop(axis, root) ||
        side_cell(axis, root)->kind == CELL_WIDE || !is_small_and_thin(p, root))
        return false;
    const Side first = side_next(axis, root), second = side_next(axis, first);
    if (count == 2)
        return !is_small_and_thin(p, first);
    const bool stems[2] = {!is_small_and_thin(p, first), !is_small_and_thin(p, second)};
    if (stems[0] && stems[1])
        return others_cosine(axis, root) > OBTUSE;
    return (stems[0] || stems[1]) && ends_here(axis, stems[0] ? first : second);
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
    for (size_t i = 0; i < limb.count; i++)
        axis_absorb(axis, limb.sides[i]);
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
    for (Side side = 0; side < p->axis->side_count; side++)
        *largest_near(p, side) = greater(*largest_near(p, side), side_disc(p->axis, side).radius);
    gather_swellings(p);
    if (!remove_doomed(p, is_mere_corner, MAX_ROUNDS) || !remove_doomed(p, is_serif, 1))
        return false;
    judge_swellings(p);
    return remove_doomed(p, is_mere_corner, MAX_ROUNDS) && remove_doomed(p, is_overlap, 1);
}

bool prune_axis(Axis *axis, double width)
{
    Pruning p = {
        .axis = axis, .width = width, .largest = calloc(axis->walls.all.count + 1, sizeof(double))};
    const bool room = p.largest && prune(&p);
    free(p.doomed.items);
    free(p.largest);
    return room;
}
