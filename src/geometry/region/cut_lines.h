/* Cuts lines by regions. What is kept are parts of the true curves, with their spans. */
#ifndef GEOMETRY_REGION_CUT_LINES_H
#define GEOMETRY_REGION_CUT_LINES_H

#include "geometry/region/region.h"

typedef enum {
    KEEP_INSIDE,   /* and on the boundary */
    KEEP_INTERIOR, /* not on the boundary */
    KEEP_UNCOVERED /* all that lacks a region on one side or the other */
} Keep;

/* Regions, and a tree with a leaf for each. Those whose leaves are empty play no part. */
typedef struct {
    const Region *items;
    const BoundTree *tree; /* NULL if there is just one */
} Regions;

/* Appends the runs of `path` that are kept. Returns false if that is all of it. */
bool regions_cut_lines(Path *kept, const Path *path, Regions regions, Keep keep, double tolerance);

static inline bool region_cut_lines(Path *kept, const Path *path, const Region *region,
                                    double tolerance)
{
    return regions_cut_lines(kept, path, (Regions){.items = region}, KEEP_INSIDE, tolerance);
}

#endif
