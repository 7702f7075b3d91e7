/* Polygons whose edges remember where they came from, and their clipping by a half-plane. */
#ifndef GEOMETRY_CURVE_POLYGON_H
#define GEOMETRY_CURVE_POLYGON_H

#include "geometry/array.h"
#include "geometry/curve/point.h"

#include <stdint.h>

/* `tag` belongs to the edge that ends here. 0 is no tag. */
typedef struct {
    Point at;
    uint32_t tag;
} Corner;

typedef ARRAY(Corner) Corners;

/* Keeps what lies where normal . p <= limit, with the winding round every point there unchanged.
 * An edge that is cut loses its tag. False when memory has run out. */
bool polygon_clip(Corners *polygon, Point normal, double limit);

#endif
