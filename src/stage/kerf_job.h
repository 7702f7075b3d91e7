/* What the work of --kerf and its messages share. */
#ifndef STAGE_KERF_JOB_H
#define STAGE_KERF_JOB_H

#include "geometry/region/memo.h"
#include "geometry/tour/depths.h"
#include "geometry/tour/loops.h"
#include "stage/kerf.h"
#include "stage/parts/whole_page.h"

/* A place that a message names, and how many there are like it. */
typedef struct {
    size_t count;
    Point at;
} Finding;

/* The work on one page. The source of each strand is the index of its part. */
typedef struct {
    WholePage *whole;
    const Kerf *kerf;
    const Page *page;
    double distance, tolerance; /* of the offsets */
    Joining joining;
    ARRAY(size_t) kind_of; /* by loop; the same for those of one colour and layer */
    Depths depths;
    Memo memo;
    Path clean, moved;
    Finding swallowed, self_crossing;
} KerfJob;

static inline bool kerf_joins(const PagePart *part)
{
    const Style *style = &part->held.style;
    return (style_strokes(style) || !style_fills(style)) && part->held.origin.kind == SHAPE_PATH;
}

static inline bool kerf_grows(const PagePart *part)
{
    return !kerf_joins(part) && part->held.origin.kind == SHAPE_PATH;
}

/* Gives the warnings and notes, once the job is done. */
void kerf_report(const KerfJob *job);

#endif
