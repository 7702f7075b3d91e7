/* Chords whose inner vertices lie outside the bend of a curve, so that it crosses each twice. */
#ifndef GEOMETRY_FLATTEN_STRADDLE_H
#define GEOMETRY_FLATTEN_STRADDLE_H

#include "geometry/flatten/flatten.h"

/* How much of the tolerance a vertex may lie off the curve. */
#define STRADDLE_SHARE 0.999

enum { MOST_EVEN_CHORDS = 1024 };

/* Continues `flat` along a cubic that turns one way, to the left if `side` is 1 and to the right if
 * it is -1, by `count` chords, at most MOST_EVEN_CHORDS, from u[0] = 0 to u[count] = 1. Returns
 * false, having added nothing, if one of them fails the tolerance. */
bool straddle_cubic(Path *flat, const Point cubic[4], double side, const float *u, size_t count,
                    const Flattening *how);

#endif
