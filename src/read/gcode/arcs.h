/* The arcs of G2 and G3. Lengths are millimetres, and an arc that cannot be is reported. */
#ifndef READ_GCODE_ARCS_H
#define READ_GCODE_ARCS_H

#include "drawing/sink.h"

/* These continue a path. `sense` is 1 for counter-clockwise and -1 for clockwise. */
Status add_arc_about(Path *path, Point center, Point to, double sense, bool more_turns);
/* A negative radius takes the longer way round. */
Status add_arc_of_radius(Path *path, double radius, Point to, double sense);

/* Continues a path by the view from above of arcs in an upright plane. Their x is along the unit
 * vector `level` and their y is the height; meanwhile the tool goes evenly across to `to`. If it
 * does not, the view is straight lines, and else cubics within the tolerance. */
void add_upright_arcs(Path *path, const Path *arcs, Point level, Point to, double tolerance);

#endif
