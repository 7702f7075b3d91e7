#include "geometry/region/boxtree.h"

#include <stdlib.h>

Box *boxtree_leaves(BoxTree *tree, size_t count)
{
    boxtree_free(tree);
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    *tree = (BoxTree){calloc(2 * leaves, sizeof(Box)), count, leaves};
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

uint32_t locality_key(Point p, Box box)
{
    const double scale = 65535 / point_magnitude(box_size(box));
    const uint32_t x = (uint32_t)clamp((p.x - box.min.x) * scale, 0, 65535);
    const uint32_t y = (uint32_t)clamp((p.y - box.min.y) * scale, 0, 65535);
    uint32_t key = 0;
    for (unsigned bit = 0; bit < 16; bit++)
        key |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    return key;
}
