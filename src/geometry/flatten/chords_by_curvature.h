/* The quick way to flatten a cubic: place all chords at once from its curvature, then verify. */
#ifndef GEOMETRY_FLATTEN_CHORDS_BY_CURVATURE_H
#define GEOMETRY_FLATTEN_CHORDS_BY_CURVATURE_H

#include "geometry/flatten/flatten.h"

/* Continues `flat` along the cubic with chords of about equal deviation. Returns false, having
 * added nothing, where a search could find fewer or one of them fails the tolerance. */
bool chords_by_curvature(Path *flat, const Point cubic[4], const Flattening *how);

#endif
