#include "geometry/tour/inner_first.h"

#include "geometry/index/box_tree.h"
#include "geometry/index/locality.h"
#include "geometry/tour/enclosure.h"
#include "geometry/tour/join.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* Far more than real drawings need. When they are used up, boxes stand for the loops in them. */
enum { FREE_TESTS = 1000000, TESTS_FOR_A_TRAIL = 16 };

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
    const Trails *trails;
    BoxTree tree;
    Summary *summaries;
    uint32_t *trail_at, *leaf_of;
    size_t tests_left;

    Box fence;  /* of the trail in hand */
    bool whole; /* that is a loop, and helps to close no other */
    Enclosure loop;
    Path other;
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

static void sum_up(Turns *turns, size_t node)
{
    turns->summaries[node] =
        summary_of_both(turns->summaries[2 * node], turns->summaries[2 * node + 1]);
}

static bool index_turns(Turns *turns)
{
    const size_t count = turns->trails->list.count;
    Box *leaves = box_tree_leaves(&turns->tree, count);
    const size_t width = turns->tree.leaves;
    turns->summaries = calloc(2 * width, sizeof *turns->summaries);
    turns->leaf_of = calloc(count, sizeof *turns->leaf_of);
    turns->trail_at = locality_order(count, extent_of, turns->trails);
    if (!leaves || !turns->summaries || !turns->leaf_of || !turns->trail_at)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        turns->leaf_of[turns->trail_at[i]] = i;
        leaves[i] = extent_of(turns->trails, turns->trail_at[i]);
        turns->summaries[width + i] = (Summary){.latest = turns->trail_at[i], .core = leaves[i]};
    }
    for (size_t i = count; i < width; i++)
        turns->summaries[width + i].core = EMPTY_BOX;
    for (size_t node = width - 1; node > 0; node--)
        sum_up(turns, node);
    box_tree_build(&turns->tree);
    return true;
}

/* A trail that only reaches into the loop is cut before it too. */
static bool enters_loop(Turns *turns, size_t trail)
{
    turns->tests_left--;
    path_clear(&turns->other);
    path_add_trail(&turns->other, turns->trails, trail);
    return enclosure_place(&turns->loop, &turns->other) != PLACED_OUTSIDE;
}

/* The later of `turn` and the turns of those trails under the node that are inside. */
static size_t latest_inside(Turns *turns, size_t node, size_t turn)
{
    const Summary *summaries = turns->summaries;
    const size_t latest = summaries[node].latest;
    if (latest <= turn || !box_holds(turns->fence, summaries[node].core))
        return turn;
    if ((!turns->whole || turns->tests_left == 0) &&
        box_holds(turns->fence, turns->tree.nodes[node]))
        return latest;
    if (node >= turns->tree.leaves)
        return enters_loop(turns, turns->trail_at[node - turns->tree.leaves]) ? latest : turn;
    const size_t later = 2 * node + (summaries[2 * node + 1].latest == latest);
    return latest_inside(turns, later ^ 1, latest_inside(turns, later, turn));
}

/* Returns its new turn, which the tree then has too. */
static size_t put_off(Turns *turns, size_t trail)
{
    const Trail *own = &turns->trails->list.items[trail];
    const double tolerance = turns->loop.tolerance;
    size_t node = turns->tree.leaves + turns->leaf_of[trail];
    turns->fence = box_padded(turns->tree.nodes[node], tolerance);
    turns->whole =
        own->loop && box_holds(box_padded(trail_box(turns->trails, trail), tolerance), own->fence);
    if (turns->whole)
        path_add_trail(enclosure_renew(&turns->loop), turns->trails, trail);
    const size_t turn = turns->summaries[node].latest = latest_inside(turns, 1, trail);
    while (turn > trail && (node /= 2) > 0)
        sum_up(turns, node);
    return turn;
}

/* Of loops with one box, the outer has the greater area. Trails with no fence come first. */
static Ranked rank_by_size(const Turns *turns, size_t trail)
{
    const Trail *own = &turns->trails->list.items[trail];
    if (box_is_empty(own->fence))
        return (Ranked){.keys = {-1}, .index = trail};
    const Point size = box_size(turns->tree.nodes[turns->tree.leaves + turns->leaf_of[trail]]);
    return (Ranked){.keys = {round((size.x + size.y) / turns->loop.tolerance),
                             own->loop ? fabs(trail_area(turns->trails, trail)) : HUGE_VAL},
                    .index = trail};
}

/* From the smallest on, so that a loop also waits for whatever those inside it wait for. */
static void rank_by_turn(Turns *turns, Ranked *ranks)
{
    const size_t count = turns->trails->list.count;
    for (size_t i = 0; i < count; i++)
        ranks[i] = rank_by_size(turns, i);
    sort_ranked(ranks, count);
    for (size_t i = 0; i < count; i++) {
        const size_t trail = ranks[i].index,
                     turn = ranks[i].keys[0] < 0 ? trail : put_off(turns, trail);
        ranks[i] = (Ranked){.keys = {(double)turn, (double)i}, .index = trail};
    }
    sort_ranked(ranks, count);
}

static void turns_free(Turns *turns)
{
    box_tree_free(&turns->tree);
    free(turns->summaries);
    free(turns->trail_at);
    free(turns->leaf_of);
    enclosure_free(&turns->loop);
    path_free(&turns->other);
}

Fault put_inner_first(Trails *trails, double tolerance)
{
    const size_t count = trails->list.count;
    Turns turns = {.trails = trails,
                   .tests_left = FREE_TESTS + TESTS_FOR_A_TRAIL * count,
                   .loop = {.tolerance = tolerance}};
    Ranked *ranks = calloc(count, sizeof *ranks);
    Trail *before = calloc(count, sizeof *before);
    const bool possible = ranks && before && index_turns(&turns);
    if (possible) {
        rank_by_turn(&turns, ranks);
        memcpy(before, trails->list.items, count * sizeof *before);
        for (size_t i = 0; i < count; i++)
            trails->list.items[i] = before[ranks[i].index];
    }
    turns_free(&turns);
    free(ranks);
    free(before);
    return possible ? turns.loop.fault : FAULT_MEMORY;
}
