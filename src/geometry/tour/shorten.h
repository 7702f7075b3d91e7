/* The search for a shorter route. */
#ifndef GEOMETRY_TOUR_SHORTEN_H
#define GEOMETRY_TOUR_SHORTEN_H

#include "geometry/tour/route.h"

/* Makes every small change that helps. Then, until it has done this much work in all, it upsets the
 * route in one place after another, mends it, and keeps the result if that is no longer. */
void shorten_route(Route *route, uint64_t work);

#endif
