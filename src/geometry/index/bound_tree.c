#include "geometry/index/bound_tree.h"

#include "geometry/index/locality.h"

#include <stdlib.h>

/* So few are searched faster one by one. */
enum { FEW_LEAVES = 24 };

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
        tree->starts[tree->top + 1] =
            tree->starts[tree->top] + 4 * (uint32_t)nodes_on(tree, tree->top + 1);
    tree->nodes = malloc(((size_t)tree->starts[tree->top] + 1) * sizeof(Bound));
    if (!tree->nodes)
        tree_free(tree);
    for (unsigned level = 0; level < tree->top; level++)
        for (size_t i = tree->starts[level] + nodes_on(tree, level); i < tree->starts[level + 1];
             i++)
            tree->nodes[i] = EMPTY_BOUND;
    return tree->nodes;
}

static const Bound *children_of(const BoundTree *tree, unsigned level, size_t node)
{
    return tree->nodes + tree->starts[level - 1] + 4 * node;
}

static void join_children(BoundTree *tree, unsigned level, size_t node)
{
    const Bound *children = children_of(tree, level, node);
    Bound *all = &tree->nodes[tree->starts[level] + node];
    *all = children[0];
    for (size_t i = 1; i < 4; i++) {
        if (bound_has_strip(all) || bound_has_strip(&children[i]))
            *all = bound_union(all, &children[i]);
        else
            all->box = box_union(all->box, children[i].box);
    }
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

/* Follows each cycle of the order, so as to need no second set of leaves. A leaf that is in its
 * place has the highest bit of its entry set meanwhile. */
static void permute(Bound *leaves, uint32_t *order, size_t count)
{
    const uint32_t placed = 0x80000000;
    for (uint32_t start = 0; start < count; start++) {
        if (order[start] != start && order[start] < placed) {
            const Bound first = leaves[start];
            for (uint32_t i = start, from; (from = order[i]) < placed; i = from) {
                leaves[i] = from == start ? first : leaves[from];
                order[i] |= placed;
            }
        }
    }
    for (size_t i = 0; i < count; i++)
        order[i] &= ~placed;
}

uint32_t *tree_build_sorted(BoundTree *tree)
{
    uint32_t *order = locality_order(tree->count, leaf_box, tree->nodes);
    if (order) {
        permute(tree->nodes, order, tree->count);
        tree_build(tree);
    }
    return order;
}

void tree_set(BoundTree *tree, size_t leaf, Bound bound)
{
    const bool added = box_is_empty(tree->nodes[leaf].box);
    tree->nodes[leaf] = bound;
    for (unsigned level = 1; level <= tree->top; level++) {
        const Bound *node = &tree->nodes[tree->starts[level] + (leaf >> 2 * level)];
        if (added && !bound_has_strip(node) && box_holds(node->box, bound.box))
            return;
        join_children(tree, level, leaf >> 2 * level);
    }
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

/* Above 0 if they are apart. Unlike box_meets() it takes no branch, which could not be foreseen. */
static inline double gap_between(Box a, Box b)
{
    return greater(greater(a.min.x - b.max.x, a.min.y - b.max.y),
                   greater(b.min.x - a.max.x, b.min.y - a.max.y));
}

/* A bit for each of four nodes that meets the box. */
static inline unsigned meeting_four(Box box, const Bound *nodes)
{
    return (gap_between(box, nodes[0].box) <= 0) + 2U * (gap_between(box, nodes[1].box) <= 0) +
           4U * (gap_between(box, nodes[2].box) <= 0) + 8U * (gap_between(box, nodes[3].box) <= 0);
}

/* By de Bruijn's sequence. */
static inline unsigned lowest_of_16_bits(unsigned bits)
{
    static const uint8_t PLACES[] = {0, 1, 2, 5, 3, 9, 6, 11, 15, 4, 8, 10, 14, 7, 13, 12};
    return PLACES[((bits & (0 - bits)) * 0x09AFU & 0xffff) >> 12];
}

typedef struct {
    const BoundTree *tree;
    VisitPair *visit;
    void *context;
} PairSearch;

/* The pairs of a leaf under one node and a later leaf under another, or under the same. */
static bool pairs_under(const PairSearch *search, unsigned level, size_t a, size_t b)
{
    const Bound *of_a = children_of(search->tree, level, a),
                *of_b = children_of(search->tree, level, b);
    unsigned pairs = 0;
    for (unsigned i = 0; i < 4; i++)
        pairs |= meeting_four(of_a[i].box, of_b) << 4 * i;
    if (a == b)
        pairs &= level > 1 ? 0x8CEFU : 0x08CEU;
    for (; pairs != 0; pairs &= pairs - 1) {
        const unsigned pair = lowest_of_16_bits(pairs), i = pair / 4, k = pair % 4;
        if (bound_strips_meet(&of_a[i], &of_b[k]) &&
            !(level > 1 ? pairs_under(search, level - 1, 4 * a + i, 4 * b + k)
                        : search->visit(search->context, 4 * a + i, 4 * b + k)))
            return false;
    }
    return true;
}

bool tree_pairs(const BoundTree *tree, VisitPair *visit, void *context)
{
    return tree->top == 0 || pairs_under(&(PairSearch){tree, visit, context}, tree->top, 0, 0);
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

static const Bound *node_at(const BoundTree *tree, unsigned level, size_t item)
{
    return &tree->nodes[tree->starts[level] + (item >> 2 * level)];
}

static inline void pass_node(TreeWalk *walk, size_t first, unsigned level)
{
    walk->node = node_at(walk->tree, level, first);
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
        walk->near = gap_between(walk->bound.box, node->box) <= 0 &&
                     bound_strips_meet(&walk->bound, node) &&
                     (!walk->accepts || walk->accepts(walk->context, node));
        if (!walk->near || walk->level == 0)
            break;
    }
    pass_node(walk, walk->next, walk->level);
    return true;
}

static bool next_near_leaf(TreeWalk *walk)
{
    const Bound *leaves = walk->tree->nodes;
    const Box box = walk->bound.box;
    for (size_t item = walk->next; item < walk->tree->count; item++)
        if (gap_between(box, leaves[item].box) <= 0 &&
            bound_strips_meet(&walk->bound, &leaves[item])) {
            walk->first = walk->last = item;
            walk->next = item + 1;
            walk->node = &leaves[item];
            return true;
        }
    return false;
}

/* The siblings on a level are tested in one tight loop. */
bool tree_next_near(TreeWalk *walk)
{
    const BoundTree *tree = walk->tree;
    if (tree->count <= FEW_LEAVES)
        return next_near_leaf(walk);
    const Box box = walk->bound.box;
    unsigned level = walk->level;
    for (size_t item = walk->next; item < tree->count;) {
        const Bound *node = node_at(tree, level, item);
        const size_t width = width_of(level), last = item | (4 * width - 1);
        const size_t end = last < tree->count ? last + 1 : tree->count;
        for (; item < end && !(gap_between(box, node->box) <= 0); node++)
            item += width;
        if (item < end && bound_strips_meet(&walk->bound, node)) {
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
