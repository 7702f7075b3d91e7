/* A quick search that spares most legs the slow one for doubles. */
#ifndef GEOMETRY_TOUR_PARALLELS_H
#define GEOMETRY_TOUR_PARALLELS_H

#include "geometry/tour/trails.h"

/* For each point, whether the chord that ends there may lie in line with another: within `reach`
 * across, and within `angle` of its direction, which is at most 1/256. The flags are the caller's
 * to free; NULL when memory has run out. */
bool *find_parallels(const Trails *trails, double reach, double angle);

#endif
