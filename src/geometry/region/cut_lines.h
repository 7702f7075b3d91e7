/* Cuts lines by regions. What is kept are parts of the true curves, with their spans. */
#ifndef GEOMETRY_REGION_CUT_LINES_H
#define GEOMETRY_REGION_CUT_LINES_H

#include "geometry/region/region.h"
#include "geometry/region/shadow.h"

typedef enum {
    KEEP_INSIDE,   /* and on the boundary */
    KEEP_INTERIOR, /* not on the boundary */
    KEEP_UNCOVERED /* all that lacks a region on one side or the other */
} Keep;

/* One region; or many, with a tree that has a leaf for each. Empty leaves play no part. */
typedef struct {
    const Region *one;
    const BoundTree *tree;
    const Region *(*get)(void *context, size_t leaf, Fault *fault); /* NULL after a fault */
    void *context;
    const Shadow *shadow; /* cells that are known to be within them */
} Regions;

/* Appends the runs of `path` that are kept. Returns false if that is all of it. */
bool regions_cut_lines(Path *kept, const Path *path, Regions regions, Keep keep, double tolerance);

static inline bool region_cut_lines(Path *kept, const Path *path, const Region *region,
                                    double tolerance)
{
    return regions_cut_lines(kept, path, (Regions){.one = region}, KEEP_INSIDE, tolerance);
}

#endif
