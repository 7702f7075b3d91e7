/* Finds the outlines that a drawing repeats, wherever they lie: glyphs, markers and tiles. */
#ifndef WRITE_PDF_REPEATS_H
#define WRITE_PDF_REPEATS_H

#include "drawing/sink.h"
#include "write/known.h"

/* Starts as {0}. */
typedef struct {
    Known uses;   /* by an outline's hash */
    double steps; /* to the unit, of the page's grid; 0 unless the page is compact */
    bool rounds_twice;
    Path outline; /* the latest that was looked at, moved to start at 0 0, on the grid */
    Point start;  /* where it lay */
    uint64_t hash;
} Repeats;

/* Holds back each compact page until it has counted its outlines, and gives a small drawing the
 * decimal places that its size needs. */
Sink *repeat_counting_stage(Repeats *repeats);

/* Whether the path is drawn often enough to pay for an object of its own. If so it is the latest.
 */
bool repeats_include(Repeats *repeats, const Path *path);

void repeats_free(Repeats *repeats);

#endif
