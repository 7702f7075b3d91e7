/* The one overlay, on which every operation on fills is built. No other header of this folder is
 * included from outside it.
 *
 * It takes closed loops of edges, each of which counts for one of two operands, in four steps:
 *
 *   chords.c  divides curves where they come near something else, and at their true crossings,
 *             until their chords meet each other just as the curves do;
 *   mesh.c    makes one node of points within the snap distance, and cuts chords at crossings and
 *             at nodes that touch them, until they meet only at their ends;
 *   faces.c   finds both operands' winding numbers on each side of every chord;
 *   overlay.c follows the chords that have the result on one side only, and redraw.c turns each
 *             loop of them back into the curves that they stood for.
 *
 * The result is a clean outline: closed subpaths that do not cross, with the inside on their left.
 * So both fill rules agree on it, and such outlines add up to their union under the nonzero rule.
 * What survives of a curve is still that curve. No edge moves by more than the tolerance; edges
 * within a third of it count as one, and slivers as thin are dropped. The cost follows the number
 * of edges and of pairs that come near each other, and is bounded: past MAX_EDGES,
 * MAX_CROSSINGS or MAX_COMPARISONS the outline gets FAULT_TANGLED. */
#ifndef GEOMETRY_OVERLAY_OVERLAY_H
#define GEOMETRY_OVERLAY_OVERLAY_H

#include "geometry/index/edge.h"

typedef enum {
    OVERLAY_INTERSECTION,
    OVERLAY_UNION,
    OVERLAY_DIFFERENCE,
    OVERLAY_POSITIVE /* where the first operand's winding number is above 0 */
} OverlayMode;

typedef struct {
    OverlayMode mode;
    FillRule rules[2];
    Box place; /* holds the result */
    double tolerance;
    size_t most_work; /* if not 0, a limit below MAX_COMPARISONS */
    Path *taken;      /* if not NULL, it gets the intersection too */
} Overlay;

static inline bool rule_holds(FillRule rule, int32_t winding)
{
    return rule == FILL_EVENODD ? winding % 2 != 0 : winding != 0;
}

/* Appends the result. The edges are changed. */
void overlay_edges(Path *outline, Edges *edges, const Overlay *overlay);

#endif
