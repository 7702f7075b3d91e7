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

Probe probe_around(const Point *points, size_t count, double margin)
{
    Probe probe = {box_padded(box_of_points(points, count), margin),
                   point_perp(point_unit(point_sub(points[count - 1], points[0]))), HUGE_VAL,
                   -HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        probe.low = lesser(probe.low, point_dot(probe.normal, points[i]) - margin);
        probe.high = greater(probe.high, point_dot(probe.normal, points[i]) + margin);
    }
    return probe;
}

static bool probe_meets(const Probe *probe, Box box)
{
    if (!box_meets(probe->box, box))
        return false;
    const Point n = probe->normal;
    const Box terms = box_between((Point){n.x * box.min.x, n.y * box.min.y},
                                  (Point){n.x * box.max.x, n.y * box.max.y});
    return terms.min.x + terms.min.y <= probe->high && terms.max.x + terms.max.y >= probe->low;
}

TreeWalk boxtree_walk(const BoxTree *tree, Probe probe)
{
    return (TreeWalk){
        .tree = tree, .probe = probe, .node = tree->nodes ? 1 : 0, .width = tree->leaves};
}

bool boxtree_next(TreeWalk *walk)
{
    const BoxTree *tree = walk->tree;
    if (walk->node == 0 || (walk->first = walk->node * walk->width - tree->leaves) >= tree->count)
        return false;
    while ((walk->near = probe_meets(&walk->probe, tree->nodes[walk->node])) && walk->width > 1) {
        walk->node *= 2;
        walk->width /= 2;
    }
    walk->last =
        (walk->first + walk->width < tree->count ? walk->first + walk->width : tree->count) - 1;
    for (; walk->node % 2 == 1; walk->width *= 2)
        walk->node /= 2;
    walk->node += walk->node > 0;
    return true;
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
