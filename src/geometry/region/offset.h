/* Fills made larger or smaller. */
#ifndef GEOMETRY_REGION_OFFSET_H
#define GEOMETRY_REGION_OFFSET_H

#include "geometry/region/boolean.h"
#include "geometry/region/memo.h"
#include "geometry/region/stroke.h"

/* Appends the clean outline of a fill grown by a distance, or shrunk if that is negative. A miter
 * that would reach more than ten times the distance is round. */
void offset_fill(Path *outline, Fill fill, double distance, Join join, double tolerance);

/* The same, but what repeats within the fill or from call to call is worked out once. */
void offset_fill_with(Memo *memo, Path *outline, Fill fill, double distance, Join join,
                      double tolerance);

#endif
