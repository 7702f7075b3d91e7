/* Lengths, areas and continuity, on the true curve. */
#ifndef GEOMETRY_CURVE_MEASURE_H
#define GEOMETRY_CURVE_MEASURE_H

#include "geometry/curve/path.h"

/* The arc length from u = `from` to `to`. */
double segment_length(const Segment *segment, double from, double to);

/* The u that lies an arc length on from `from`; 1 if the segment ends first. */
double segment_advance(const Segment *segment, double from, double length);

double path_length(const Path *path);

/* With every subpath closed; positive when counter-clockwise with y up. */
double path_area(const Path *path);

/* Up to which derivative, 0 to 2, two segments agree where one ends and the other starts. */
typedef struct {
    int parametric, geometric;
} Continuity;

Continuity join_continuity(const Segment *before, const Segment *after);

/* The jet with its derivatives by the curve's parameter t, in place of the segment's u. */
Jet segment_jet_by_time(const Segment *segment, double u);

#endif
