/* Trails that are drawn twice. */
#ifndef GEOMETRY_TOUR_DOUBLES_H
#define GEOMETRY_TOUR_DOUBLES_H

#include "geometry/tour/trails.h"

/* Adds the trails to `single`, which is empty, without the parts of chords that run within `reach`
 * along another that is kept, and without arcs that repeat another. Longer trails are kept first. A
 * trail that is kept in place of another takes on its fence too. */
void drop_doubles(Trails *single, const Trails *trails, double reach);

#endif
