/* The flattener: curves to polylines, within a computed bound, in nearly the fewest chords. */
#ifndef GEOMETRY_FLATTEN_FLATTEN_H
#define GEOMETRY_FLATTEN_FLATTEN_H

#include "geometry/flatten/arc_fit.h"

typedef ARRAY(double) Parameters;

typedef struct {
    double tolerance;     /* the most that the curve and the polyline may stray from each other */
    bool straddle;        /* inner vertices may leave the curve */
    bool simplify;        /* chords may span several segments, but no corner */
    bool reversible;      /* a curve gets the same chords whichever way it runs */
    const ArcRules *arcs; /* if not NULL, circular arcs as well as chords; not with `straddle` */
    double *worst;        /* if not NULL, raised to the largest distance that was verified */
    /* If not NULL, gets each chord's end as a u of its segment; not with the options above. */
    Parameters *parameters;
} Flattening;

/* Appends the polylines of `path` to `flat`. */
void flatten_path(Path *flat, const Path *path, const Flattening *how);

/* Continues `flat` along one segment that is not a move, by chords alone. */
void flatten_segment(Path *flat, const Segment *segment, const Flattening *how);

/* Takes what arithmetic may lose at this magnitude out of the tolerance. False after a fault. */
bool allow_for_arithmetic(Path *flat, Flattening *how, double magnitude);

#endif
