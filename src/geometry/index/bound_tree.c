#include "geometry/index/bound_tree.h"

#include "geometry/index/locality.h"

#include <stdlib.h>

static size_t width_of(unsigned level)
{
    return (size_t)1 << 2 * level;
}

static size_t nodes_on(const BoundTree *tree, unsigned level)
{
    return (tree->count + width_of(level) - 1) >> 2 * level;
}

Bound *tree_leaves(BoundTree *tree, size_t count)
{
    tree_free(tree);
    if (count > UINT32_MAX / 4)
        return NULL;
    tree->count = count;
    for (; nodes_on(tree, tree->top) > 1; tree->top++)
        tree->starts[tree->top + 1] = tree->starts[tree->top] + (uint32_t)nodes_on(tree, tree->top);
    tree->nodes = malloc(((size_t)tree->starts[tree->top] + 1) * sizeof(Bound));
    tree->count = tree->nodes ? count : 0;
    return tree->nodes;
}

static void join_children(BoundTree *tree, unsigned level, size_t node)
{
    const Bound *children = tree->nodes + tree->starts[level - 1];
    const size_t end = nodes_on(tree, level - 1);
    Bound all = children[4 * node];
    for (size_t i = 4 * node + 1; i < 4 * node + 4 && i < end; i++) {
        if (bound_has_strip(&all) || bound_has_strip(&children[i]))
            all = bound_union(&all, &children[i]);
        else
            all.box = box_union(all.box, children[i].box);
    }
    tree->nodes[tree->starts[level] + node] = all;
}

void tree_build(BoundTree *tree)
{
    for (unsigned level = 1; level <= tree->top; level++)
        for (size_t node = 0; node < nodes_on(tree, level); node++)
            join_children(tree, level, node);
}

static Box leaf_box(const void *leaves, size_t i)
{
    return ((const Bound *)leaves)[i].box;
}

/* Follows each cycle of the order, so as to need no second set of leaves. */
static void permute(Bound *leaves, const uint32_t *order, bool *placed, size_t count)
{
    for (size_t start = 0; start < count; start++) {
        const Bound first = leaves[start];
        for (size_t i = start; !placed[i]; i = order[i]) {
            leaves[i] = order[i] == start ? first : leaves[order[i]];
            placed[i] = true;
        }
    }
}

uint32_t *tree_build_sorted(BoundTree *tree)
{
    bool *placed = calloc(tree->count + 1, sizeof *placed);
    uint32_t *order = placed ? locality_order(tree->count, leaf_box, tree->nodes) : NULL;
    if (order) {
        permute(tree->nodes, order, placed, tree->count);
        tree_build(tree);
    }
    free(placed);
    return order;
}

void tree_set(BoundTree *tree, size_t leaf, Bound bound)
{
    tree->nodes[leaf] = bound;
    for (unsigned level = 1; level <= tree->top; level++)
        join_children(tree, level, leaf >> 2 * level);
}

Bound tree_root(const BoundTree *tree)
{
    return tree->count > 0 ? tree->nodes[tree->starts[tree->top]] : EMPTY_BOUND;
}

void tree_free(BoundTree *tree)
{
    free(tree->nodes);
    *tree = (BoundTree){0};
}

TreeWalk tree_walk(const BoundTree *tree, Bound bound)
{
    return (TreeWalk){.tree = tree, .bound = bound, .level = tree->top};
}

/* The highest level, from this one up, on which a node starts at the item. */
static unsigned highest_start(size_t item, unsigned level)
{
    while ((item >> 2 * level & 3) == 0)
        level++;
    return level;
}

TreeWalk tree_walk_after(const BoundTree *tree, Bound bound, size_t item)
{
    return (TreeWalk){
        .tree = tree, .bound = bound, .next = item + 1, .level = highest_start(item + 1, 0)};
}

static const Bound *node_at(const BoundTree *tree, unsigned level, size_t item)
{
    return &tree->nodes[tree->starts[level] + (item >> 2 * level)];
}

static void pass_node(TreeWalk *walk, size_t first, unsigned level)
{
    walk->first = first;
    walk->next = first + width_of(level);
    walk->last = (walk->next < walk->tree->count ? walk->next : walk->tree->count) - 1;
    walk->level = highest_start(walk->next, level);
}

bool tree_next(TreeWalk *walk)
{
    if (walk->next >= walk->tree->count)
        return false;
    for (;; walk->level--) {
        const Bound *node = node_at(walk->tree, walk->level, walk->next);
        walk->near = bounds_meet(&walk->bound, node) &&
                     (!walk->accepts || walk->accepts(walk->context, node));
        if (!walk->near || walk->level == 0)
            break;
    }
    pass_node(walk, walk->next, walk->level);
    return true;
}

/* The time of an overlay goes here, so the siblings on a level are tested in one tight loop. */
bool tree_next_near(TreeWalk *walk)
{
    const BoundTree *tree = walk->tree;
    const Box box = walk->bound.box;
    unsigned level = walk->level;
    for (size_t item = walk->next; item < tree->count;) {
        const Bound *node = node_at(tree, level, item);
        const size_t width = width_of(level), last = item | (4 * width - 1);
        const size_t end = last < tree->count ? last + 1 : tree->count;
        for (; item < end && !box_meets(box, node->box); node++)
            item += width;
        if (item < end && bounds_meet(&walk->bound, node)) {
            if (level == 0) {
                pass_node(walk, item, 0);
                return true;
            }
            level--;
        } else {
            item += item < end ? width : 0;
            level = highest_start(item, level);
        }
    }
    return false;
}
