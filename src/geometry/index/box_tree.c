#include "geometry/index/box_tree.h"

#include <stdlib.h>

Box *box_tree_leaves(BoxTree *tree, size_t count)
{
    box_tree_free(tree);
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    *tree = (BoxTree){.nodes = calloc(2 * leaves, sizeof(Box)), .count = count, .leaves = leaves};
    return tree->nodes ? tree->nodes + leaves : NULL;
}

void box_tree_build(BoxTree *tree)
{
    for (size_t i = tree->count; i < tree->leaves; i++)
        tree->nodes[tree->leaves + i] = EMPTY_BOX;
    for (size_t i = tree->leaves - 1; i > 0; i--)
        tree->nodes[i] = box_union(tree->nodes[2 * i], tree->nodes[2 * i + 1]);
}

void box_tree_widen(BoxTree *tree, size_t leaf, Box box)
{
    for (size_t node = tree->leaves + leaf; node > 0 && !box_holds(tree->nodes[node], box);
         node /= 2)
        tree->nodes[node] = box_union(tree->nodes[node], box);
}

void box_tree_free(BoxTree *tree)
{
    free(tree->nodes);
    *tree = (BoxTree){0};
}
