/* An order in which a part is not cut free until all that lies inside it is done. */
#ifndef GEOMETRY_TOUR_NESTING_H
#define GEOMETRY_TOUR_NESTING_H

#include "geometry/tour/trails.h"

/* Widens the fence of each loop to its own box. */
void fence_loops(Trails *trails);

/* Trails that run from one junction to another may close a loop together, so each gets the box of
 * all those that it is connected with. False when memory has run out. */
bool fence_networks(Trails *trails, double gap);

/* Puts off each trail that has a fence until just after the last trail within that
 * fence. Boxes stand for the loops in them: that errs only towards waiting. False when memory has
 * run out. */
bool put_inner_first(Trails *trails);

#endif
