#include "geometry/tour/boxtree.h"

#include <stdlib.h>

Box *boxtree_leaves(BoxTree *tree, size_t count)
{
    boxtree_free(tree);
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    *tree = (BoxTree){.nodes = calloc(2 * leaves, sizeof(Box)), .count = count, .leaves = leaves};
    return tree->nodes ? tree->nodes + leaves : NULL;
}

void boxtree_build(BoxTree *tree)
{
    for (size_t i = tree->count; i < tree->leaves; i++)
        tree->nodes[tree->leaves + i] = EMPTY_BOX;
    for (size_t i = tree->leaves - 1; i > 0; i--)
        tree->nodes[i] = box_union(tree->nodes[2 * i], tree->nodes[2 * i + 1]);
}

void boxtree_free(BoxTree *tree)
{
    free(tree->nodes);
    *tree = (BoxTree){0};
}
