#include "geometry/tour/nesting.h"

#include "geometry/index/box_tree.h"
#include "geometry/index/locality.h"
#include "geometry/tour/join.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

void fence_loops(Trails *trails)
{
    for (size_t i = 0; i < trails->list.count; i++) {
        Trail *trail = &trails->list.items[i];
        if (trail->loop)
            trail->fence = box_union(trail->fence, trail_box(trails, i));
    }
}

/* Sets of trails, as trees in which each names its parent. The root has the set's box. */
typedef struct {
    size_t parent;
    Box box;
} Member;

static size_t root_of(Member *members, size_t i)
{
    while (members[i].parent != i)
        i = members[i].parent = members[members[i].parent].parent;
    return i;
}

static void unite(Member *members, size_t a, size_t b)
{
    Member *one = &members[root_of(members, a)], *other = &members[root_of(members, b)];
    one->parent = other->parent;
    other->box = box_union(other->box, one->box);
}

static bool is_strut(const Contact *contacts, size_t trail)
{
    return contacts[2 * trail].count > 0 && contacts[2 * trail + 1].count > 0;
}

bool fence_networks(Trails *trails, double gap)
{
    const size_t count = trails->list.count;
    Contact *contacts = find_contacts(trails, gap);
    Member *members = calloc(count, sizeof *members);
    const bool possible = contacts && members;
    for (size_t i = 0; possible && i < count; i++)
        members[i] =
            (Member){.parent = i, .box = is_strut(contacts, i) ? trail_box(trails, i) : EMPTY_BOX};
    for (size_t end = 0; possible && end < 2 * count; end++)
        if (contacts[end].count > 0)
            unite(members, end / 2, contacts[end].end / 2);
    for (size_t i = 0; possible && i < count; i++) {
        Box *fence = &trails->list.items[i].fence;
        if (is_strut(contacts, i))
            *fence = box_union(*fence, members[root_of(members, i)].box);
    }
    free(contacts);
    free(members);
    return possible;
}

/* Of the trails under a node of the tree: the last in the order, and the innermost of each side of
 * their boxes. A fence that does not hold that core holds none of the trails. */
typedef struct {
    size_t latest;
    Box core;
} Summary;

typedef struct {
    BoxTree tree;
    Summary *summaries;
} Turns;

static Summary summary_of_both(Summary a, Summary b)
{
    const Box core = {{greater(a.core.min.x, b.core.min.x), greater(a.core.min.y, b.core.min.y)},
                      {lesser(a.core.max.x, b.core.max.x), lesser(a.core.max.y, b.core.max.y)}};
    return (Summary){.latest = a.latest > b.latest ? a.latest : b.latest, .core = core};
}

static Box extent_of(const void *context, size_t trail)
{
    const Trails *trails = context;
    return box_union(trails->list.items[trail].fence, trail_box(trails, trail));
}

static bool index_turns(Turns *turns, const Trails *trails)
{
    const size_t count = trails->list.count;
    Box *leaves = box_tree_leaves(&turns->tree, count);
    const size_t width = turns->tree.leaves;
    Summary *summaries = turns->summaries = calloc(2 * width, sizeof *summaries);
    uint32_t *order = leaves && summaries ? locality_order(count, extent_of, trails) : NULL;
    if (!order)
        return false;
    for (size_t i = 0; i < width; i++) {
        const size_t trail = order[i < count ? i : count - 1];
        leaves[i] = extent_of(trails, trail);
        summaries[width + i] = (Summary){.latest = trail, .core = leaves[i]};
    }
    for (size_t node = width - 1; node > 0; node--)
        summaries[node] = summary_of_both(summaries[2 * node], summaries[2 * node + 1]);
    box_tree_build(&turns->tree);
    free(order);
    return true;
}

/* The later of `turn` and the turns of those trails under the node that lie within the fence. */
static size_t latest_within(const Turns *turns, size_t node, Box fence, size_t turn)
{
    const Summary *summary = &turns->summaries[node];
    if (summary->latest <= turn || !box_holds(fence, summary->core))
        return turn;
    if (box_holds(fence, turns->tree.nodes[node]))
        return summary->latest;
    return latest_within(turns, 2 * node + 1, fence, latest_within(turns, 2 * node, fence, turn));
}

/* What lies within a fence lies within all round it, so one look at the first order is enough. */
static Ranked rank_trail(const Turns *turns, const Trails *trails, size_t trail)
{
    if (box_is_empty(trails->list.items[trail].fence))
        return (Ranked){.keys = {(double)trail}, .index = trail};
    const Box fence = extent_of(trails, trail);
    return (Ranked){
        .keys = {(double)latest_within(turns, 1, fence, trail),
                 box_size(fence).x + box_size(fence).y,
                 trails->list.items[trail].loop ? fabs(trail_area(trails, trail)) : HUGE_VAL},
        .index = trail};
}

bool put_inner_first(Trails *trails)
{
    const size_t count = trails->list.count;
    Turns turns = {0};
    Ranked *ranks = calloc(count, sizeof *ranks);
    Trail *before = calloc(count, sizeof *before);
    const bool possible = ranks && before && index_turns(&turns, trails);
    if (possible) {
        memcpy(before, trails->list.items, count * sizeof *before);
        for (size_t i = 0; i < count; i++)
            ranks[i] = rank_trail(&turns, trails, i);
        sort_ranked(ranks, count);
        for (size_t i = 0; i < count; i++)
            trails->list.items[i] = before[ranks[i].index];
    }
    box_tree_free(&turns.tree);
    free(turns.summaries);
    free(ranks);
    free(before);
    return possible;
}
