/* Where an axial or radial shading paints. All is in the shading's own coordinates. */
#ifndef READ_IMAGING_EXTENT_H
#define READ_IMAGING_EXTENT_H

#include "drawing/paint.h"
#include "geometry/curve/path.h"

typedef struct {
    Gradient gradient;
    bool extends[2]; /* before its start, and beyond its end */
} Sweep;

/* Whether it surely paints all of the convex hull of the points, after the map. */
bool sweep_covers(const Sweep *sweep, const Point *points, size_t count, Affine map);

/* Appends what it paints, for the even-odd rule. What has no end reaches at least across `window`,
 * a parallelogram. Where the last circle of a cone is not extended, it shows the circles that came
 * before it from their other side: that part goes to `reversed`, to be painted by the gradient that
 * runs the other way. */
void sweep_extent(const Sweep *sweep, const Point window[4], Path *forward, Path *reversed);

/* Whether its extent may go beyond the window only because it has no end. */
bool sweep_is_endless(const Sweep *sweep);

#endif
