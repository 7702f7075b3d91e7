/* Elliptical arcs, stored as segment.h describes. */
#ifndef GEOMETRY_CURVE_ARC_H
#define GEOMETRY_CURVE_ARC_H

#include "geometry/curve/path.h"

/* The map from the unit circle to the arc's ellipse. */
Affine arc_frame(const Segment *arc);

Jet arc_jet(const Segment *arc, double u);
Box arc_box(const Segment *arc);

/* The four points of the part from u = `from` to `to`. */
void arc_part(const Segment *arc, double from, double to, Point part[4]);

/* Where the arc meets the line through `on` with this normal: up to three u, in increasing order.
 */
size_t arc_line_roots(const Segment *arc, Point on, Point normal, double *roots);

/* The number of equal parts, none above a quarter turn. */
size_t arc_quarters(const Segment *arc);

/* Continues a path with the classic cubics for this many equal parts of the arc. */
void arc_add_cubics(Path *path, const Segment *arc, size_t parts);

/* The fewest equal parts whose cubics keep the tolerance. */
size_t arc_cubic_count(const Segment *arc, double tolerance);

/* For arcs of circles. */

/* The sweep, positive from the x axis towards the y axis. */
double arc_turn(const Segment *arc);
double arc_radius(const Segment *arc);

/* The height over half the chord, with the sign of the turn: how DXF gives an arc. */
double arc_bulge(const Segment *arc);

/* An arc that keeps its points in `points`. */
Segment circular_arc(Point from, Point center, Point to, double turn, Point points[4]);

/* Continues a path with such an arc. */
void path_circular_arc(Path *path, Point center, Point to, double turn);

#endif
