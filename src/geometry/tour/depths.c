/* From the smallest on, each loop claims those inside it that no other has claimed. Only the
 * unclaimed are in the tree, so deep nests cost no more than shallow ones. */
#include "geometry/tour/depths.h"

#include "geometry/curve/measure.h"
#include "geometry/index/bound_tree.h"
#include "geometry/tour/enclosure.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* A test of one loop against another costs about this many comparisons for each segment. */
enum { COST_OF_SEGMENT = 2 };

/* A hole that touches its outline may stick out of it by rounding. */
static const double NEARLY_ALL = 0.95;

typedef struct {
    Box box;
    double area;
    uint32_t leaf, parent;
    bool twin; /* of its parent */
} Member;

typedef struct {
    const Strands *loops;
    Depths *depths;
    Member *members;
    Ranked *by_area;
    BoundTree unclaimed;
    uint32_t *loop_at; /* by leaf */
    Enclosure outer;
    size_t work;
} Nest;

static bool index_loops(Nest *nest)
{
    const size_t count = nest->loops->list.count;
    Bound *leaves = tree_leaves(&nest->unclaimed, count);
    nest->members = calloc(count, sizeof *nest->members);
    nest->by_area = calloc(count, sizeof *nest->by_area);
    if (!leaves || !nest->members || !nest->by_area)
        return false;
    for (size_t i = 0; i < count; i++) {
        const Path path = strand_path(nest->loops, i);
        nest->members[i] =
            (Member){.box = path_box(&path), .area = fabs(path_area(&path)), .parent = NO_LOOP};
        nest->by_area[i] = (Ranked){.keys = {nest->members[i].area}, .index = i};
        leaves[i] = (Bound){.box = nest->members[i].box};
    }
    sort_ranked(nest->by_area, count);
    nest->loop_at = tree_build_sorted(&nest->unclaimed);
    for (uint32_t leaf = 0; nest->loop_at && leaf < count; leaf++) {
        nest->members[nest->loop_at[leaf]].leaf = leaf;
        nest->unclaimed.nodes[leaf] = EMPTY_BOUND;
    }
    tree_build(&nest->unclaimed);
    return nest->loop_at != NULL;
}

static bool are_twins(Nest *nest, const Member *outer, const Member *inner, const Path *path)
{
    const double tolerance = nest->outer.tolerance;
    return box_holds(box_padded(inner->box, tolerance), outer->box) &&
           outer->area - inner->area <= tolerance * path_length(path) &&
           enclosure_is_followed_by(&nest->outer, path);
}

static bool lies_within(Nest *nest, const Path *path)
{
    const Placement place = enclosure_place(&nest->outer, path);
    if (place != PLACED_ACROSS)
        return place == PLACED_INSIDE;
    if (!nest->depths->crossed)
        nest->depths->crossing = path_end(&nest->outer.kept);
    nest->depths->crossed = true;
    return path_length(&nest->outer.kept) > NEARLY_ALL * path_length(path);
}

/* Once a crossing is known, a loop that plainly sticks out need not be looked at. */
static void try_to_claim(Nest *nest, uint32_t loop, size_t other)
{
    const Member *outer = &nest->members[loop];
    Member *inner = &nest->members[other];
    const double slack = nest->outer.tolerance + point_magnitude(box_size(inner->box)) / 8;
    if (nest->depths->crossed && !box_holds(box_padded(outer->box, slack), inner->box))
        return;
    const Path path = strand_path(nest->loops, other);
    nest->work += COST_OF_SEGMENT * path.verbs.count;
    inner->twin = are_twins(nest, outer, inner, &path);
    if (inner->twin || lies_within(nest, &path)) {
        inner->parent = loop;
        tree_set(&nest->unclaimed, inner->leaf, EMPTY_BOUND);
    }
}

static Fault claim_inner_loops(Nest *nest, uint32_t loop)
{
    const Member *member = &nest->members[loop];
    const Path path = strand_path(nest->loops, loop);
    const Bound bound = {.box = member->box};
    path_append(enclosure_renew(&nest->outer), &path);
    for (TreeWalk w = tree_walk(&nest->unclaimed, bound); tree_next_near(&w); nest->work++)
        try_to_claim(nest, loop, nest->loop_at[w.first]);
    tree_set(&nest->unclaimed, member->leaf, bound);
    return nest->work > MAX_COMPARISONS ? FAULT_TANGLED : nest->outer.fault;
}

/* Its parent's must be known. */
static Depth depth_of(const Nest *nest, uint32_t loop)
{
    const Member *member = &nest->members[loop];
    if (member->parent == NO_LOOP)
        return (Depth){.outermost = loop, .twin = loop};
    const Depth around = nest->depths->of_loop[member->parent];
    return member->twin
               ? around
               : (Depth){.depth = around.depth + 1, .outermost = around.outermost, .twin = loop};
}

Fault find_depths(Depths *depths, const Strands *loops, double tolerance)
{
    const size_t count = loops->list.count;
    if (count == 0)
        return FAULT_NONE;
    Nest nest = {.loops = loops, .depths = depths, .outer = {.tolerance = tolerance}};
    depths->of_loop = calloc(count, sizeof *depths->of_loop);
    Fault fault = depths->of_loop && index_loops(&nest) ? FAULT_NONE : FAULT_MEMORY;
    for (size_t i = 0; i < count && fault == FAULT_NONE; i++)
        fault = claim_inner_loops(&nest, (uint32_t)nest.by_area[i].index);
    for (size_t i = count; i > 0 && fault == FAULT_NONE; i--)
        depths->of_loop[nest.by_area[i - 1].index] =
            depth_of(&nest, (uint32_t)nest.by_area[i - 1].index);
    free(nest.members);
    free(nest.by_area);
    tree_free(&nest.unclaimed);
    free(nest.loop_at);
    enclosure_free(&nest.outer);
    return fault;
}
