/* An order in which a part is not cut free until all that lies inside it is done. */
#ifndef GEOMETRY_TOUR_INNER_FIRST_H
#define GEOMETRY_TOUR_INNER_FIRST_H

#include "geometry/tour/trails.h"

/* Widens the fence of each loop to its own box. */
void fence_loops(Trails *trails);

/* Trails that run from one junction to another may close a loop together, so each gets the box of
 * all those that it is connected with. False when memory has run out. */
bool fence_networks(Trails *trails, double gap);

/* Puts off each loop until just after the last trail inside it. A trail that is only a part of a
 * loop waits for all within its fence, which errs only towards waiting. */
Fault put_inner_first(Trails *trails, double tolerance);

#endif
