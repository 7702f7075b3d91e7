/* Mends polygons that were a clean outline before its curves were flattened. */
#ifndef GEOMETRY_REGION_TANGLES_H
#define GEOMETRY_REGION_TANGLES_H

#include "geometry/curve/path.h"

/* Appends a clean outline, or returns false if the polygons still are one. */
bool untangle_polygons(Path *outline, const Path *polygons, double tolerance);

#endif
