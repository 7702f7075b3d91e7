/* What stays a fill. */
#ifndef GEOMETRY_REGION_MIDDLE_REST_H
#define GEOMETRY_REGION_MIDDLE_REST_H

#include "geometry/region/medial_axis.h"

typedef struct {
    double width;     /* of the widest line */
    double flatness;  /* the polygons of the axis are within this of the outline */
    double tolerance; /* of the result */
} Sizes;

/* Appends the parts of a clean outline that lie in the wide cells of its axis. */
void cut_out_rest(Path *rest, const Path *outline, const Axis *axis, Sizes sizes);

#endif
