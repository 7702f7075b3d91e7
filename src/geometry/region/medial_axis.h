/* The medial axis of polygons, as ribs and the cells between them.
 *
 * Discs that cannot grow do not cross, so their ribs cut the inside into cells. A cell with one rib
 * is an end of the axis, one with two is a step along it, and one with more is a junction. All of
 * that follows from the order of the touches round each polygon, so rounding can misplace a rib but
 * cannot tear the axis. And every change is of one kind: a rib goes, and its two cells become one.
 */
#ifndef GEOMETRY_REGION_MEDIAL_AXIS_H
#define GEOMETRY_REGION_MEDIAL_AXIS_H

#include "geometry/region/medial_ribs.h"

/* One side of a rib: twice its index, plus that of the touch that is on the right when one looks
 * from the rib into the cell on that side. */
typedef uint32_t Side;

#define NO_SIDE UINT32_MAX

typedef enum {
    CELL_PLAIN,
    CELL_SWOLLEN, /* wider than a line may be, but perhaps only as a junction is */
    CELL_KNOT,    /* the axis is not to be trusted here, even if it only passes through */
    CELL_WIDE,
} CellKind;

typedef struct {
    Disc hub;        /* the largest disc in it */
    Box extent;      /* of the hubs that it was made from */
    uint32_t parent; /* the cell that took it in, or itself */
    uint32_t rib_count;
    CellKind kind;
    bool trimmed; /* of a free end */
} Cell;

/* Starts as {0}. */
typedef struct {
    Walls walls;
    Ribs ribs;
    Side side_count;
    Side *after, *before; /* round the polygon; NO_SIDE if the rib is gone */
    uint32_t *cell_of;    /* the cell that each side looked into at first*/
    ARRAY(Cell) cells;
    Side *limb; /* see axis_limb() */
} Axis;

/* `detail` and `most` are as for find_ribs(). It must be freed after a fault too. */
Fault axis_init(Axis *axis, const Path *polygons, double detail, double most);
void axis_free(Axis *axis);

static inline Side side_back(Side side)
{
    return side ^ 1;
}

static inline bool axis_has(const Axis *axis, Side side)
{
    return axis->after[side] != NO_SIDE;
}

/* The next side that looks into the same cell. */
static inline Side side_next(const Axis *axis, Side side)
{
    return side_back(axis->after[side]);
}

static inline Disc side_disc(const Axis *axis, Side side)
{
    return axis->ribs.items[side / 2].disc;
}

static inline const Touch *side_touch(const Axis *axis, Side side)
{
    return &axis->ribs.items[side / 2].touch[side % 2];
}

static inline const Wall *side_wall(const Axis *axis, Side side)
{
    return &axis->walls.all.items[side_touch(axis, side)->wall];
}

/* The unit direction in which it looks. */
Point side_heading(const Axis *axis, Side side);

/* How much the radius shrinks for each step that way: from -1 to 1, and 0 between parallel walls.
 */
double side_taper(const Axis *axis, Side side);

/* The cell that it looks into, or that took in its rib. */
static inline Cell *side_cell(const Axis *axis, Side side)
{
    Cell *cells = axis->cells.items;
    uint32_t i = axis->cell_of[side];
    while (cells[i].parent != i)
        i = cells[i].parent = cells[cells[i].parent].parent;
    return &cells[i];
}

/* How many sides look into that cell, counting no further than `most`. */
static inline size_t side_count(const Axis *axis, Side side, size_t most)
{
    size_t count = 1;
    for (Side s = side_next(axis, side); s != side && count < most; s = side_next(axis, s))
        count++;
    return count;
}

/* Whether the cell is a free end; a junction of three. */
bool side_faces_end(const Axis *axis, Side side);
bool side_faces_fork(const Axis *axis, Side side);

/* Whether the axis just passes through the cell. A knot counts only with `past_knots`. */
static inline bool side_faces_step(const Axis *axis, Side side, bool past_knots)
{
    return side_count(axis, side, 3) == 2 &&
           side_cell(axis, side)->kind <= (past_knots ? CELL_KNOT : CELL_PLAIN);
}

static inline bool side_faces_stop(const Axis *axis, Side side)
{
    return !side_faces_step(axis, side, false);
}

/* The ribs from one stop to another, all looking onward. It lasts until the next is taken. */
typedef struct {
    const Side *sides;
    size_t count;
} Limb;

/* Starts at `first`, and ends at a stop or when it has gone round. */
Limb axis_limb(const Axis *axis, Side first, bool past_knots);

static inline Side limb_last(Limb limb)
{
    return limb.sides[limb.count - 1];
}

/* The point of the axis that is this far back from a side's centre, or else that of the first rib
 * of its limb. */
Point axis_point_behind(const Axis *axis, Side side, double distance, bool past_knots);

/* Removes the rib. The cell behind it keeps its hub, and takes in the one that it looks into. */
void axis_absorb(Axis *axis, Side side);

/* The same, but the hub is the larger of the two, and the extent holds both. */
void axis_unite(Axis *axis, Side side);

/* Absorbs each rib in turn, so the cell behind the first takes in all the others. */
void axis_absorb_limb(Axis *axis, Limb limb);

#endif
