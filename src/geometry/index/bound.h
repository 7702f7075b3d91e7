/* Convex bounds that stay tight round long slanted things, as boxes alone do not. */
#ifndef GEOMETRY_INDEX_BOUND_H
#define GEOMETRY_INDEX_BOUND_H

#include "geometry/curve/point.h"

typedef struct {
    double low, high;
} Range;

/* The part of a box where normal . p lies in a range. The normal has unit length, or is zero to
 * leave the whole box. */
typedef struct {
    Box box;
    Point normal;
    Range across;
} Bound;

#define EMPTY_BOUND ((Bound){.box = EMPTY_BOX})

/* Holds the line between two points, swept over a range of distances to its left. */
Bound bound_along(Point from, Point to, Range left);

static inline Bound bound_padded(Bound bound, double margin)
{
    bound.box = box_padded(bound.box, margin);
    bound.across = (Range){bound.across.low - margin, bound.across.high + margin};
    return bound;
}

Bound bound_union(const Bound *a, const Bound *b);

/* False if the second lies wholly to one side of the first's strip. */
bool bound_strip_meets(const Bound *strip, const Bound *other);

static inline bool bound_has_strip(const Bound *bound)
{
    return bound->normal.x != 0 || bound->normal.y != 0;
}

static inline bool bound_strips_meet(const Bound *a, const Bound *b)
{
    return (!bound_has_strip(a) || bound_strip_meets(a, b)) &&
           (!bound_has_strip(b) || bound_strip_meets(b, a));
}

/* False only if they are apart. */
static inline bool bounds_meet(const Bound *a, const Bound *b)
{
    return box_meets(a->box, b->box) && bound_strips_meet(a, b);
}

#endif
