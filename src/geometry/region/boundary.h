/* The one overlay, on which every operation on fills is built. */
#ifndef GEOMETRY_REGION_BOUNDARY_H
#define GEOMETRY_REGION_BOUNDARY_H

#include "geometry/region/edge.h"

typedef enum { OVERLAY_INTERSECTION, OVERLAY_UNION, OVERLAY_DIFFERENCE } OverlayMode;

typedef struct {
    OverlayMode mode;
    FillRule rules[2];
    Box place; /* holds the result */
    double tolerance;
} Overlay;

static inline bool rule_holds(FillRule rule, int32_t winding)
{
    return rule == FILL_EVENODD ? winding % 2 != 0 : winding != 0;
}

/* Appends the clean outline (see overlay.h) of what two operands' loops of edges enclose together.
 * The edges are changed. */
void trace_boundary(Path *outline, Edges *edges, const Overlay *overlay);

#endif
