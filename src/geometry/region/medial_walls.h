/* The edges of clean polygons, seen from inside: how large a disc fits, and how far one sees. */
#ifndef GEOMETRY_REGION_MEDIAL_WALLS_H
#define GEOMETRY_REGION_MEDIAL_WALLS_H

#include "geometry/curve/path.h"
#include "geometry/index/bound_tree.h"

/* The inside is on its left. */
typedef struct {
    Point from, direction;
    double length;
    uint32_t before, after;
    uint32_t loop; /* the first wall of its polygon */
} Wall;

/* Starts as {0}. The walls of a polygon come one after another. */
typedef struct {
    ARRAY(Wall) all;
    BoundTree tree;
    uint32_t *order; /* the wall of each leaf */
} Walls;

/* A place on the walls. Up to WALL_START, `part` goes round the corner where the wall starts, from
 * the normal of the wall before to its own. From there to 1 it goes along the wall. */
typedef struct {
    Point at;
    uint32_t wall;
    double part;
} Touch;

#define WALL_START 0.5

typedef struct {
    Point center;
    double radius;
} Disc;

/* How far one disc stands out of another. */
static inline double disc_protrusion(Disc disc, Disc other)
{
    return point_distance(disc.center, other.center) + disc.radius - other.radius;
}

/* A disc that cannot grow, with two places where it touches the walls. */
typedef struct {
    Disc disc;
    Touch touch[2];
} Rib;

/* False when memory has run out. */
bool walls_init(Walls *walls, const Path *polygons);
void walls_free(Walls *walls);

/* The angle by which the outline turns into this wall: negative at an inner corner. */
double wall_turn(const Walls *walls, uint32_t wall);

/* The largest disc that touches at this place, which is not on an outer corner. If it gets as large
 * as `most` it stops there, and both touches are the same. A near `guess` at its radius saves time.
 */
Rib walls_rib(const Walls *walls, uint32_t wall, double part, double guess, double most);

/* The distance to the first wall in a unit direction, or `most`. */
double walls_sight(const Walls *walls, Point from, Point direction, double most);

/* Whether no wall stands between two points. */
bool walls_clear(const Walls *walls, Point from, Point to);

#endif
