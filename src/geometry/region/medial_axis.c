#include "geometry/region/medial_axis.h"

#include <stdlib.h>

/* Neighbours whose centres are this near, in radii, count as one rib. It is often found from both
 * of its walls, and rounding would then decide whether the two cross. */
static const double SAME_RIB = 0.05;

typedef struct {
    double part;
    Side side;
} Place;

static int by_part(const void *first, const void *second)
{
    const Place *a = first, *b = second;
    if (a->part != b->part)
        return a->part < b->part ? -1 : 1;
    return a->side < b->side ? -1 : 1;
}

/* Sorts by wall, by counting, and then within each wall. `starts` is zeroed, with two to spare. */
static void sort_places(const Axis *axis, Place *places, uint32_t *starts)
{
    const size_t walls = axis->walls.all.count;
    for (Side side = 0; side < axis->side_count; side++)
        starts[side_touch(axis, side)->wall + 2]++;
    for (size_t wall = 2; wall <= walls; wall++)
        starts[wall] += starts[wall - 1];
    for (Side side = 0; side < axis->side_count; side++) {
        const Touch *touch = side_touch(axis, side);
        places[starts[touch->wall + 1]++] = (Place){.part = touch->part, .side = side};
    }
    for (size_t wall = 0; wall < walls; wall++)
        qsort(places + starts[wall], starts[wall + 1] - starts[wall], sizeof *places, by_part);
}

static void link_sides(Axis *axis, Side from, Side to)
{
    axis->after[from] = to;
    axis->before[to] = from;
}

static bool link_round_loops(Axis *axis)
{
    Place *places = calloc(axis->side_count + 1, sizeof *places);
    uint32_t *starts = calloc(axis->walls.all.count + 2, sizeof *starts);
    const bool room = places && starts;
    if (room)
        sort_places(axis, places, starts);
    for (size_t i = 0, first = 0; room && i < axis->side_count; i++) {
        const bool last = i + 1 == axis->side_count || side_wall(axis, places[i + 1].side)->loop !=
                                                           side_wall(axis, places[i].side)->loop;
        link_sides(axis, places[i].side, places[last ? first : i + 1].side);
        first = last ? i + 1 : first;
    }
    free(places);
    free(starts);
    return room;
}

static void unlink_rib(Axis *axis, Side side)
{
    for (int i = 0; i < 2; i++, side = side_back(side)) {
        link_sides(axis, axis->before[side], axis->after[side]);
        axis->after[side] = NO_SIDE;
    }
}

static bool repeats_rib(const Axis *axis, Side side, Side other)
{
    const Disc a = side_disc(axis, side), b = side_disc(axis, other);
    const Point apart = point_sub(a.center, b.center);
    return side / 2 != other / 2 &&
           point_dot(apart, apart) < SAME_RIB * SAME_RIB * a.radius * b.radius;
}

/* The smaller of the two goes. */
static void drop_repeats(Axis *axis)
{
    for (Side side = 0; side < axis->side_count; side++)
        while (axis_has(axis, side) && repeats_rib(axis, side, axis->after[side])) {
            const Side other = axis->after[side];
            const bool smaller = side_disc(axis, side).radius < side_disc(axis, other).radius;
            unlink_rib(axis, smaller ? side : other);
        }
}

/* Along a line the next rib may be far, and no smaller. So nearness to the others counts too. */
static Disc hub_of(const Axis *axis, Side first, Point mean)
{
    Disc hub = side_disc(axis, first);
    for (Side side = side_next(axis, first); side != first; side = side_next(axis, side)) {
        const Disc disc = side_disc(axis, side);
        if (disc.radius - hub.radius >
            (point_distance(disc.center, mean) - point_distance(hub.center, mean)) / 4)
            hub = disc;
    }
    return hub;
}

static bool add_cell(Axis *axis, Side first)
{
    Cell cell = {.parent = (uint32_t)axis->cells.count};
    Point sum = {0, 0};
    for (Side side = first; cell.rib_count == 0 || side != first; side = side_next(axis, side)) {
        axis->cell_of[side] = cell.parent;
        sum = point_add(sum, side_disc(axis, side).center);
        cell.rib_count++;
    }
    cell.hub = hub_of(axis, first, point_scale(sum, 1.0 / cell.rib_count));
    cell.extent = (Box){cell.hub.center, cell.hub.center};
    return ARRAY_PUSH(axis->cells, cell);
}

/* Cell 0 has no hub, and stands for ribs that went before there were cells. A rib with one cell on
 * both sides has crossed another of the same disc. */
static bool find_cells(Axis *axis)
{
    bool room = ARRAY_PUSH(axis->cells, (Cell){0});
    for (Side side = 0; side < axis->side_count && room; side++)
        room = !axis_has(axis, side) || axis->cell_of[side] > 0 || add_cell(axis, side);
    for (Side side = 0; side < axis->side_count && room; side += 2)
        if (axis_has(axis, side) && side_cell(axis, side) == side_cell(axis, side_back(side)))
            axis_absorb(axis, side);
    return room;
}

Fault axis_init(Axis *axis, const Path *polygons, double detail, double most)
{
    const Fault fault = walls_init(&axis->walls, polygons)
                            ? find_ribs(&axis->ribs, &axis->walls, detail, most)
                            : FAULT_MEMORY;
    if (fault != FAULT_NONE)
        return fault;
    const size_t count = axis->side_count = (Side)(2 * axis->ribs.count);
    axis->after = calloc(count + 1, sizeof(Side));
    axis->before = calloc(count + 1, sizeof(Side));
    axis->limb = calloc(count + 1, sizeof(Side));
    axis->cell_of = calloc(count + 1, sizeof(uint32_t));
    if (!axis->after || !axis->before || !axis->limb || !axis->cell_of || !link_round_loops(axis))
        return FAULT_MEMORY;
    drop_repeats(axis);
    return find_cells(axis) ? FAULT_NONE : FAULT_MEMORY;
}

void axis_free(Axis *axis)
{
    walls_free(&axis->walls);
    free(axis->ribs.items);
    free(axis->after);
    free(axis->before);
    free(axis->limb);
    free(axis->cell_of);
    free(axis->cells.items);
}

Point side_heading(const Axis *axis, Side side)
{
    return point_unit(
        point_perp(point_sub(side_touch(axis, side)->at, side_touch(axis, side_back(side))->at)));
}

/* Where the walls draw together, the touches lie ahead of the centre. */
double side_taper(const Axis *axis, Side side)
{
    const Disc disc = side_disc(axis, side);
    const Point to_touch = point_sub(side_touch(axis, side)->at, disc.center);
    return point_dot(side_heading(axis, side), to_touch) / disc.radius;
}

bool side_faces_end(const Axis *axis, Side side)
{
    return side_next(axis, side) == side && side_cell(axis, side)->kind != CELL_WIDE;
}

bool side_faces_fork(const Axis *axis, Side side)
{
    return side_count(axis, side, 4) == 3 && side_cell(axis, side)->kind != CELL_WIDE;
}

Limb axis_limb(const Axis *axis, Side first, bool past_knots)
{
    size_t count = 0;
    for (Side side = first; count == 0 || side != first; side = axis->after[side]) {
        axis->limb[count++] = side;
        if (!side_faces_step(axis, side, past_knots))
            break;
    }
    return (Limb){.sides = axis->limb, .count = count};
}

Point axis_point_behind(const Axis *axis, Side first, double distance, bool past_knots)
{
    Point at = side_disc(axis, first).center;
    for (Side side = first;
         side_faces_step(axis, side_back(side), past_knots) && axis->before[side] != first;
         side = axis->before[side]) {
        const Point next = side_disc(axis, axis->before[side]).center;
        const double step = point_distance(at, next);
        if (step > distance)
            return point_lerp(at, next, distance / step);
        distance -= step;
        at = next;
    }
    return at;
}

void axis_absorb(Axis *axis, Side side)
{
    Cell *kept = side_cell(axis, side_back(side)), *taken = side_cell(axis, side);
    if (taken != kept) {
        kept->rib_count += taken->rib_count;
        kept->kind = taken->kind > kept->kind ? taken->kind : kept->kind;
        taken->parent = kept->parent;
    }
    kept->rib_count -= 2;
    unlink_rib(axis, side);
}

void axis_absorb_limb(Axis *axis, Limb limb)
{
    for (size_t i = 0; i < limb.count; i++)
        axis_absorb(axis, limb.sides[i]);
}

void axis_unite(Axis *axis, Side side)
{
    Cell *kept = side_cell(axis, side_back(side));
    const Cell *taken = side_cell(axis, side);
    kept->hub = taken->hub.radius > kept->hub.radius ? taken->hub : kept->hub;
    kept->extent = box_union(kept->extent, taken->extent);
    axis_absorb(axis, side);
}
