/* A tree of boxes over a sequence of items. Each node covers a run of consecutive items. */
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

/* A key that sorts points of the box along a Z-shaped curve, so that neighbours stay together. */
uint32_t locality_key(Point p, Box box);

#endif
