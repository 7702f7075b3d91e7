/* A tree of boxes over a sequence of items, for searches that each go down it in their own way. */
#ifndef GEOMETRY_INDEX_BOX_TREE_H
#define GEOMETRY_INDEX_BOX_TREE_H

#include "geometry/curve/point.h"

/* Starts as {0}. nodes[1] is the root, and the children of i are 2i and 2i + 1. */
typedef struct {
    Box *nodes;
    size_t count, leaves;
} BoxTree;

/* Returns `count` boxes for the caller to set before box_tree_build(); NULL if memory has run out.
 */
Box *box_tree_leaves(BoxTree *tree, size_t count);
void box_tree_build(BoxTree *tree);

/* Makes a leaf of a tree that is built hold this box too. */
void box_tree_widen(BoxTree *tree, size_t leaf, Box box);
void box_tree_free(BoxTree *tree);

#endif
