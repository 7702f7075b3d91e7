/* The inside of a fill, indexed so that a question about one place costs only what is near it. */
#ifndef GEOMETRY_REGION_REGION_H
#define GEOMETRY_REGION_REGION_H

#include "geometry/index/bound_tree.h"
#include "geometry/overlay/overlay.h"

typedef struct {
    const Path *path;
    FillRule rule;
} Fill;

/* It may be moved. */
typedef struct {
    Path path;       /* a copy, if it has curves */
    Segment *curves; /* of that copy */
    Edges edges;     /* closed loops, with those that are neighbours together */
    BoundTree tree;
    FillRule rule;
    Box box;
    bool rectangle;
    double snap;
} Region;

/* Turns tighter than the tolerance may be passed over. It must be freed after a fault too. */
Fault region_init(Region *region, Fill fill, double tolerance);
void region_free(Region *region);

typedef enum { PLACED_INSIDE, PLACED_OUTSIDE, PLACED_ACROSS } Placement;

/* Where a point lies: PLACED_ACROSS within about `margin` of the true boundary. */
Placement region_locate(const Region *region, Point p, double margin);

/* The boundary counts as inside. */
bool region_holds(const Region *region, Point p);

/* Where a box lies. The boundary counts as inside; PLACED_ACROSS means that it may be either. */
Placement region_place(const Region *region, Box box);

/* The same for another region. */
Placement region_place_other(const Region *region, const Region *other);

/* False if the bound is clear of it, as in a hole or a bay. */
bool region_may_meet(const Region *region, const Bound *bound);

/* True only if they do not touch. It takes longer than region_place_other(), and sees more. */
bool regions_are_apart(const Region *a, const Region *b);

/* Appends its edges as operand 0 or 1 of an overlay. False when memory has run out. */
bool region_add_all(Edges *edges, const Region *region, size_t operand);

/* Appends as operand 1 loops that wind round the subject as the region does, with few edges that
 * are not near it. False when memory has run out. */
bool region_add_near(Edges *edges, const Region *region, const Region *subject);

#endif
