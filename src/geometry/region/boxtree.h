/* A tree of boxes over a sequence of edges. Each node covers a run of consecutive edges. */
#ifndef GEOMETRY_REGION_BOXTREE_H
#define GEOMETRY_REGION_BOXTREE_H

#include "geometry/curve/point.h"

#include <stdint.h>

/* Starts as {0}. nodes[1] is the root, and the children of i are 2i and 2i + 1. */
typedef struct {
    Box *nodes;
    size_t count, leaves;
} BoxTree;

/* Returns `count` boxes for the caller to set before boxtree_build(); NULL if memory has run out.
 */
Box *boxtree_leaves(BoxTree *tree, size_t count);
void boxtree_build(BoxTree *tree);
void boxtree_free(BoxTree *tree);

/* A convex area: the part of a box where low <= normal . p <= high. A zero normal leaves the box.
 */
typedef struct {
    Box box;
    Point normal;
    double low, high;
} Probe;

/* An area that holds the points with a margin, and is narrow across the line from first to last. */
Probe probe_around(const Point *points, size_t count, double margin);

/* Goes through all the edges in order: one at a time where they may meet the probe, and in whole
 * runs, with `near` false, where the run's box does not. */
typedef struct {
    const BoxTree *tree;
    Probe probe;
    size_t node, width; /* where it goes on: 0 at the end */
    size_t first, last;
    bool near;
} TreeWalk;

TreeWalk boxtree_walk(const BoxTree *tree, Probe probe);
bool boxtree_next(TreeWalk *walk);

/* A key that sorts points of the box along a Z-shaped curve, so that neighbours stay together. */
uint32_t locality_key(Point p, Box box);

#endif
