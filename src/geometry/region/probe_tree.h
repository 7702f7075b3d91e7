/* A tree of probes over a sequence of items. Each node covers a run of consecutive items. */
#ifndef GEOMETRY_REGION_PROBE_TREE_H
#define GEOMETRY_REGION_PROBE_TREE_H

#include "geometry/region/probe.h"

#include <stdint.h>

enum { TREE_LEVELS = 17 };

/* Among fewer items, boxes alone find the pairs that meet faster than strips do. */
enum { WORTH_STRIPS = 400 };

/* Starts as {0}. Level 0 holds the items, and a node of each further level covers four. */
typedef struct {
    Probe *nodes;
    size_t count;
    unsigned top;                 /* the level of the root */
    uint32_t starts[TREE_LEVELS]; /* where each level begins in `nodes` */
} ProbeTree;

/* Returns `count` probes for the caller to set before tree_build(); NULL if memory has run out.
 */
Probe *tree_leaves(ProbeTree *tree, size_t count);
void tree_build(ProbeTree *tree);

/* Puts the leaves in locality_order() and builds. Returns that order; NULL if memory has run out.
 */
uint32_t *tree_build_sorted(ProbeTree *tree);

/* Changes one leaf of a tree that is built. */
void tree_set(ProbeTree *tree, size_t leaf, Probe probe);

/* What holds all the items. */
Probe tree_root(const ProbeTree *tree);
void tree_free(ProbeTree *tree);

/* Goes through the items in order: one at a time where they may meet the probe, and in whole runs,
 * with `near` false, where the run does not. */
typedef struct {
    const ProbeTree *tree;
    Probe probe; /* may be made smaller on the way */
    size_t next;
    unsigned level;
    /* If not NULL, a further test that a run must pass to be near. */
    bool (*accepts)(const void *context, const Probe *run);
    const void *context;

    size_t first, last;
    bool near;
} TreeWalk;

TreeWalk tree_walk(const ProbeTree *tree, Probe probe);

/* Leaves out the items up to and including this one. */
TreeWalk tree_walk_after(const ProbeTree *tree, Probe probe, size_t item);

bool tree_next(TreeWalk *walk);

/* Goes on to the next item that is near, which is then `first`. It does not ask `accepts`. */
bool tree_next_near(TreeWalk *walk);

#endif
