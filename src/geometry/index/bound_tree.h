/* A tree of bounds over a sequence of items. Each node covers a run of consecutive items. */
#ifndef GEOMETRY_INDEX_BOUND_TREE_H
#define GEOMETRY_INDEX_BOUND_TREE_H

#include "geometry/index/bound.h"

#include <stdint.h>

enum { TREE_LEVELS = 17 };

/* Among fewer items, boxes alone find the pairs that meet faster than strips do. */
enum { WORTH_STRIPS = 400 };

/* Starts as {0}. Level 0 holds the items, and a node of each further level covers four.
 * Each level is filled up to a multiple of four with empty bounds. */
typedef struct {
    Bound *nodes;
    size_t count;
    unsigned top;                 /* the level of the root */
    uint32_t starts[TREE_LEVELS]; /* where each level begins in `nodes` */
} BoundTree;

/* Returns `count` bounds for the caller to set before tree_build(); NULL if memory has run out.
 */
Bound *tree_leaves(BoundTree *tree, size_t count);
void tree_build(BoundTree *tree);

/* Puts the leaves in locality_order() and builds. Returns that order; NULL if memory has run out.
 */
uint32_t *tree_build_sorted(BoundTree *tree);

/* Changes one leaf of a tree that is built. */
void tree_set(BoundTree *tree, size_t leaf, Bound bound);

/* What holds all the items. */
Bound tree_root(const BoundTree *tree);
void tree_free(BoundTree *tree);

/* Returns whether to go on. */
typedef bool VisitPair(void *context, size_t first, size_t second);

/* Visits once each pair of leaves that may meet. False if it was stopped. */
bool tree_pairs(const BoundTree *tree, VisitPair *visit, void *context);

/* Goes through the items in order: one at a time where they may meet the bound, and in whole runs,
 * with `near` false, where the run does not. */
typedef struct {
    const BoundTree *tree;
    Bound bound; /* may be made smaller on the way */
    size_t next;
    unsigned level;
    /* If not NULL, a further test that a run must pass to be near. */
    bool (*accepts)(const void *context, const Bound *run);
    const void *context;

    size_t first, last;
    const Bound *node; /* of that run */
    bool near;
} TreeWalk;

TreeWalk tree_walk(const BoundTree *tree, Bound bound);

bool tree_next(TreeWalk *walk);

/* Goes on to the next item that is near, which is then `first`. It does not ask `accepts`. */
bool tree_next_near(TreeWalk *walk);

#endif
