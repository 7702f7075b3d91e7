/* A tree of boxes over a sequence of items, for searches that each go down it in their own way. */
#ifndef GEOMETRY_TOUR_BOXTREE_H
#define GEOMETRY_TOUR_BOXTREE_H

#include "geometry/curve/point.h"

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

#endif
