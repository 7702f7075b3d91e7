/* Draws a loop of an overlay's result, with its chords turned back into the curves. */
#ifndef GEOMETRY_OVERLAY_REDRAW_H
#define GEOMETRY_OVERLAY_REDRAW_H

#include "geometry/index/edge.h"

/* A step from a node to that of the next, along a part of an edge. */
typedef struct {
    Point from;
    const Edge *edge; /* all are in one array, where those of a curve come in order */
    bool backward;
} LoopStep;

/* Appends a closed subpath that starts at its leftmost corner, unless it is a speck or a sliver no
 * wider than snapping can leave. */
void redraw_loop(Path *outline, const LoopStep *steps, size_t count, double snap);

#endif
