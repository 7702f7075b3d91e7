/* Any curve as cubics. */
#ifndef GEOMETRY_SPLINE_CUBICS_H
#define GEOMETRY_SPLINE_CUBICS_H

#include "geometry/curve/path.h"

/* Appends `path` to `cubics` as moves, lines, cubics and closes. Polynomials up to degree three are
 * exact. Other pieces become few cubics within the tolerance, with continuous tangents. */
void cubics_of_path(Path *cubics, const Path *path, double tolerance);

#endif
