/* Parallel lines within a region. */
#ifndef GEOMETRY_REGION_HATCH_H
#define GEOMETRY_REGION_HATCH_H

#include "geometry/region/region.h"

typedef struct {
    Point origin;    /* one line passes through it */
    Point direction; /* of unit length */
    double spacing;
} Ruling;

/* How many of the lines cross the box; very many or NaN for a spacing that is lost in rounding. */
double ruling_count(Ruling ruling, Box box);

/* About how many parts of them lie in the region. */
double ruling_parts(Ruling ruling, const Region *region);

/* Appends the parts of the lines that are inside, to and fro. One along the boundary is left out.
 * The caller must have bounded ruling_count(). */
void hatch_region(Path *lines, const Region *region, Ruling ruling, double tolerance);

#endif
