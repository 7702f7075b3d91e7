/* The flattener: curves to polylines, within a computed bound, in nearly the fewest chords. */
#ifndef GEOMETRY_FLATTEN_FLATTEN_H
#define GEOMETRY_FLATTEN_FLATTEN_H

#include "geometry/curve/path.h"

typedef ARRAY(double) Parameters;

typedef struct {
    double tolerance; /* the most that the curve and the polyline may stray from each other */
    bool straddle;    /* inner vertices may leave the curve */
    bool simplify;    /* chords may span several segments, but no corner */
    double *worst;    /* if not NULL, raised to the largest distance that was verified */
    /* If not NULL, gets each chord's end as a u of its segment; not with the two options above. */
    Parameters *parameters;
} Flattening;

/* Appends the polylines of `path` to `flat`. */
void flatten_path(Path *flat, const Path *path, const Flattening *how);

/* Continues `flat` along one segment that is not a move. */
void flatten_segment(Path *flat, const Segment *segment, const Flattening *how);

#endif
