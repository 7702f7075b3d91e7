/* Intersections, unions and differences of filled paths. */
#ifndef GEOMETRY_REGION_OVERLAY_H
#define GEOMETRY_REGION_OVERLAY_H

#include "geometry/curve/path.h"

enum { MAX_CROSSINGS = 4000000 };

typedef enum { OVERLAY_INTERSECTION, OVERLAY_UNION, OVERLAY_DIFFERENCE } OverlayMode;

typedef struct {
    const Path *path;
    FillRule rule;
} Fill;

/* Appends the outline of the combined region: closed subpaths that do not cross, with the inside on
 * their left, so that both fill rules agree and any such outlines add up to their union under the
 * nonzero rule. Curves that survive whole stay curves; the rest are flattened to the tolerance. */
void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance);

#endif
