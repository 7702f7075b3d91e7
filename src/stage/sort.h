/* --sort: a page's lines, one pen after another, in an order with little travel. */
#ifndef STAGE_SORT_H
#define STAGE_SORT_H

#include "drawing/palette.h"
#include "drawing/sink.h"

/* The share of the tolerance that the stages before must leave, for telling doubled lines. */
#define SORT_SHARE (1.0 / 32)

/* Travel starts at 0 0, and the pen is lifted after each line. */
typedef struct {
    double drawn, travel;
    size_t lifts;
} SortStats;

typedef struct {
    bool inner_first;
    const Length *gap;   /* ends this near each other are joined; NULL for the tolerance */
    const Palette *pens; /* these come first, in their order; may be NULL */
    const Unit *unit;    /* of the lengths in `stats`; NULL for own coordinates */
    SortStats *stats;    /* may be NULL */
} SortOptions;

/* Takes lines and circular arcs, in no groups. Each line that it gives is a shape: a stroke with
 * round ends, or a bare path. */
Sink *sort_stage(const SortOptions *options);

#endif
