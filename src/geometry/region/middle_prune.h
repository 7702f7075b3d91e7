/* Cuts a medial axis down to what a hand would draw. */
#ifndef GEOMETRY_REGION_MIDDLE_PRUNE_H
#define GEOMETRY_REGION_MIDDLE_PRUNE_H

#include "geometry/region/medial_axis.h"

/* Where lines meet or turn, a disc may be this many times as wide as a line may be. */
#define MOST_SWELLING 1.5

/* Gathers what is wider than `width` into wide cells, and removes the spurs of corners, ripples and
 * serifs. The axis has discs up to MOST_SWELLING. False when memory has run out. */
bool prune_axis(Axis *axis, double width);

#endif
