/* Circular arcs that stand for curves, with a bound on how far the two stray from each other. */
#ifndef GEOMETRY_FLATTEN_ARC_FIT_H
#define GEOMETRY_FLATTEN_ARC_FIT_H

#include "geometry/flatten/cubic_chain.h"

/* What an output can carry. No arc passes half a turn by more than its rounding. */
typedef struct {
    double steps;     /* the ends lie on this grid, as for point_on_grid() */
    double allowance; /* what an arc may use beyond the tolerance, since its ends are rounded */
    double least_chord, largest_radius;
    bool centers_on_grid;
    double farthest_center; /* in x or in y */
} ArcRules;

typedef struct {
    Point center;
    double side; /* 1 from the x axis towards the y axis, -1 the other way, 0 for no arc */
} Bend;

/* Finds an arc for the part of a chain between two positions, where it is at `start` and `end`.
 * Returns a bound on the distance either way, less the allowance; infinity if there is no arc. */
double fit_arc(const Chain *chain, Span part, Point start, Point end, const ArcRules *rules,
               Bend *bend);

/* Continues a path, whose end is on the grid, by an arc or else a chord. */
void add_bend(Path *path, Bend bend, Point to, const ArcRules *rules);

/* Continues such a path along a circular arc of up to half a turn. Returns the bound as above;
 * or infinity, having added nothing, if that would pass the tolerance or break the rules. */
double add_true_arc(Path *path, const Segment *arc, double tolerance, const ArcRules *rules);

#endif
