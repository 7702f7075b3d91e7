/* A fair curve for the centres of discs along a line. */
#ifndef GEOMETRY_REGION_MIDDLE_SMOOTH_H
#define GEOMETRY_REGION_MIDDLE_SMOOTH_H

#include "geometry/curve/path.h"

/* So many points at each end of a stretch are not centres, but lead on to a corner or an end. */
enum { TIP_POINTS = 2 };

/* Points with no corner between them, along a line of about this radius. */
typedef struct {
    const Point *points;
    size_t count;
    double radius;
    bool ring; /* the last repeats the first, and that is no corner either */
} Stretch;

/* Continues the path, from the first point to the last, by a line or a few cubics. What is smaller
 * than `detail` or a small part of the radius is smoothed away. */
void add_stretch(Path *path, Stretch stretch, double detail);

#endif
