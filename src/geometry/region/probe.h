/* Probes: convex bounds that stay tight round long slanted things, as boxes alone do not. */
#ifndef GEOMETRY_REGION_PROBE_H
#define GEOMETRY_REGION_PROBE_H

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
} Probe;

#define EMPTY_PROBE ((Probe){.box = EMPTY_BOX})

/* Holds the line between two points, swept over a range of distances to its left. */
Probe probe_along(Point from, Point to, Range left);

Probe probe_padded(Probe probe, double margin);
Probe probe_union(const Probe *a, const Probe *b);

/* False if the second lies wholly to one side of the first's strip. */
bool probe_strip_meets(const Probe *strip, const Probe *other);

static inline bool probe_has_strip(const Probe *probe)
{
    return probe->normal.x != 0 || probe->normal.y != 0;
}

/* False only if they are apart. */
static inline bool probes_meet(const Probe *a, const Probe *b)
{
    return box_meets(a->box, b->box) && (!probe_has_strip(a) || probe_strip_meets(a, b)) &&
           (!probe_has_strip(b) || probe_strip_meets(b, a));
}

#endif
