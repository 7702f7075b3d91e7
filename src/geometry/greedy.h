/* The longest-chord search along a chain. */
#ifndef GEOMETRY_GREEDY_H
#define GEOMETRY_GREEDY_H

#include "geometry/chain.h"
#include "geometry/flatten.h"

/* Continues `flat` along the chain, each time by the longest chord that is verified to keep the
 * tolerance, less twice the chain's error. */
void greedy_chords(Path *flat, const Chain *chain, Flattening how);

#endif
