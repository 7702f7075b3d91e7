/* Lines that are drawn twice. */
#ifndef GEOMETRY_TOUR_DOUBLES_H
#define GEOMETRY_TOUR_DOUBLES_H

#include "geometry/tour/lines.h"

/* Adds the lines to `single`, which is empty, without the parts of chords that run within `reach`
 * along another that is kept, and without arcs that repeat another. Longer lines are kept first. A
 * line that is kept in place of another takes on its fence too. */
void drop_doubles(Lines *single, const Lines *lines, double reach);

#endif
