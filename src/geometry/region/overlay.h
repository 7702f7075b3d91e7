/* Intersections, unions and differences of filled paths.
 *
 * Each appends a clean outline: closed subpaths that do not cross, with the inside on their left,
 * so that both fill rules agree and any such outlines add up to their union under the nonzero rule.
 * What survives of a curve is still that curve. Edges within a third of the tolerance of each other
 * count as one, and slivers as thin are dropped. */
#ifndef GEOMETRY_REGION_OVERLAY_H
#define GEOMETRY_REGION_OVERLAY_H

#include "geometry/region/region.h"

void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance);

/* The same area. */
void clean_fill(Path *outline, Fill fill, double tolerance);

/* The intersection, at a cost that follows the part of the region near the fill. */
void region_cut_fill(Path *outline, Fill fill, const Region *region, double tolerance);

#endif
