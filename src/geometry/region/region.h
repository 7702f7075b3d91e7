/* The inside of a fill, indexed so that a question about one place costs only what is near it. */
#ifndef GEOMETRY_REGION_REGION_H
#define GEOMETRY_REGION_REGION_H

#include "geometry/index/bound_tree.h"
#include "geometry/overlay/overlay.h"

/* A region takes up to 200 bytes a point. */
enum { MAX_REGION_POINTS = 8000000 };

typedef struct {
    const Path *path;
    FillRule rule;
} Fill;

/* It may be moved. */
typedef struct {
    Path path;       /* a copy */
    Segment *curves; /* of that copy */
    Edges edges;     /* closed loops, with those that are neighbours together */
    size_t loops;
    BoundTree tree;
    FillRule rule;
    Box box;
    bool rectangle;
    double snap;
} Region;

/* Turns tighter than the tolerance may be passed over. It must be freed after a fault too. */
Fault region_init(Region *region, Fill fill, double tolerance);
void region_free(Region *region);

static inline Bound region_bound(const Region *region)
{
    Bound bound = tree_root(&region->tree);
    bound.box = box_intersection(bound.box, region->box);
    return bound;
}

typedef enum { PLACED_INSIDE, PLACED_OUTSIDE, PLACED_ACROSS } Placement;

/* Where a point lies: PLACED_ACROSS within about `margin` of the true boundary. */
Placement region_locate(const Region *region, Point p, double margin);

/* The boundary counts as inside. */
bool region_holds(const Region *region, Point p);

/* Where a box lies. The boundary counts as inside; PLACED_ACROSS means that it may be either. */
Placement region_place(const Region *region, Box box);

/* False if the bound is clear of it, as in a hole or a bay. */
bool region_may_meet(const Region *region, const Bound *bound);

/* Where the boundary of another region lies: PLACED_ACROSS if it may touch this one's, or has
 * loops both inside and outside. */
Placement region_place_boundary(const Region *region, const Region *other);

/* The same for all of the other's area: PLACED_ACROSS too if a loop of this one lies in it. */
Placement region_place_other(const Region *region, const Region *other);

/* Appends its edges as operand 0 or 1 of an overlay. False when memory has run out. */
bool region_add_all(Edges *edges, const Region *region, size_t operand);

/* Appends as operand 1 loops that wind as the region does round the subject's part within a window,
 * with few edges that are not near that. False when memory has run out. */
bool region_add_near(Edges *edges, const Region *region, const Region *subject, Box window);

#endif
