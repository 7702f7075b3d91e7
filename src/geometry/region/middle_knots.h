/* Near a junction, a corner or an end, the medial axis leaves the line that was drawn. */
#ifndef GEOMETRY_REGION_MIDDLE_KNOTS_H
#define GEOMETRY_REGION_MIDDLE_KNOTS_H

#include "geometry/region/medial_axis.h"

/* Gathers the ribs of each such place into one cell. The polygons are within `flatness` of their
 * curves. */
void gather_knots(Axis *axis, double flatness);

#endif
