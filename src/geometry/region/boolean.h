/* Intersections, unions and differences of filled paths. Each appends a clean outline, as
 * overlay/overlay.h defines it. */
#ifndef GEOMETRY_REGION_BOOLEAN_H
#define GEOMETRY_REGION_BOOLEAN_H

#include "geometry/region/region.h"

void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance);

/* Without a union, only what lies near the first matters of the second. `taken` is NULL, or gets
 * the intersection too. */
void overlay_regions(Path *outline, Path *taken, const Region *a, const Region *b, OverlayMode mode,
                     double tolerance);

/* The same area. */
void clean_fill(Path *outline, Fill fill, double tolerance);

/* The area where the winding number is positive. `most_work` is as in an Overlay. */
void clean_positive(Path *outline, const Path *path, double tolerance, size_t most_work);

/* The intersection, at a cost that follows the part of the region near the fill. */
void region_cut_fill(Path *outline, Fill fill, const Region *region, double tolerance);

#endif
