/* Takes many regions away from one. */
#ifndef GEOMETRY_REGION_SUBTRACT_H
#define GEOMETRY_REGION_SUBTRACT_H

#include "geometry/region/region.h"

typedef struct {
    const Region *region; /* of a clean outline */
    double overlap;       /* set here: the area of its box within the window */
    size_t index;         /* for the caller, and to break ties */
} Subtrahend;

/* Appends what is left of a clean outline's region. The others are known to cover all of it that is
 * outside the window, and are reordered. False, with nothing appended, if they miss it. */
bool region_subtract(Path *rest, const Region *region, Box window, Subtrahend *others, size_t count,
                     double tolerance);

#endif
