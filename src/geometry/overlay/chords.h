/* Turns an overlay's curves into chords: long ones in the open, short ones where they come close.
 */
#ifndef GEOMETRY_OVERLAY_CHORDS_H
#define GEOMETRY_OVERLAY_CHORDS_H

#include "geometry/index/edge.h"

/* Divides the edges of curves, in place and in order, until their chords meet each other as the
 * curves do, and at the curves' true crossings. Edges that are the same become one. */
Fault divide_into_chords(Edges *edges, double snap, Comparisons *work);

#endif
