/* Gathers the kept parts of a path into subpaths, for whatever cuts paths up. */
#ifndef GEOMETRY_CURVE_KEPT_PARTS_H
#define GEOMETRY_CURVE_KEPT_PARTS_H

#include "geometry/curve/path.h"

/* Starts as {.out = path}. A closed subpath with no gap stays closed; in one with gaps, the runs on
 * the two sides of its start are joined. Parts keep their spans. */
typedef struct {
    Path *out;
    Path head;    /* a closed subpath's first run, held back until the last is known */
    bool holding; /* parts still go to `head` */
    bool down;    /* the next part continues a run */
} Runs;

void runs_begin(Runs *runs, bool closed);
void runs_keep(Runs *runs, const Segment *segment, double from, double to);
void runs_gap(Runs *runs);
void runs_end(Runs *runs);
void runs_free(Runs *runs);

#endif
