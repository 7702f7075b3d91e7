/* The longest-chord search along a chain. */
#ifndef GEOMETRY_FLATTEN_CHORDS_BY_SEARCH_H
#define GEOMETRY_FLATTEN_CHORDS_BY_SEARCH_H

#include "geometry/flatten/cubic_chain.h"
#include "geometry/flatten/flatten.h"

/* Continues `flat` along the chain, each time by the longest chord or arc that is verified to keep
 * the tolerance, less twice the chain's error. It may leave the chain reversed. */
void chords_by_search(Path *flat, Chain *chain, Flattening how);

#endif
