#include "geometry/region/clusters.h"

#include "geometry/index/bound_tree.h"

#include <stdlib.h>

/* Where a subpath starts in the arrays of its path. */
typedef struct {
    size_t verb, point, number;
} Start;

typedef struct {
    const Path *path;
    ARRAY(Start) starts;
    BoundTree tree; /* of the subpaths that are in no cluster yet */
    uint32_t *order;
    ARRAY(uint32_t) members; /* of one cluster */
    ARRAY(Box) unexplored;
    Path cluster;
} Clusters;

static Path subpath_of(const Clusters *all, size_t index)
{
    PathCursor cursor = path_cursor(all->path);
    Path view;
    cursor.verb = all->starts.items[index].verb;
    cursor.point = all->starts.items[index].point;
    cursor.number = all->starts.items[index].number;
    path_view_subpath(&cursor, &view);
    return view;
}

static bool index_subpaths(Clusters *all, double margin)
{
    for (PathCursor c = path_cursor(all->path); path_next(&c);)
        if (c.segment.verb == VERB_MOVE &&
            !ARRAY_PUSH(all->starts, (Start){c.verb - 1, c.point - 1, c.number}))
            return false;
    Bound *leaves = tree_leaves(&all->tree, all->starts.count);
    for (size_t i = 0; i < all->tree.count; i++) {
        const Path subpath = subpath_of(all, i);
        leaves[i] = (Bound){.box = box_padded(path_control_box(&subpath), margin / 2)};
    }
    all->order = leaves ? tree_build_sorted(&all->tree) : NULL;
    return all->order != NULL;
}

/* A member leaves the tree, so that each is found once however deeply they are nested. */
static bool add_member(Clusters *all, size_t leaf)
{
    const Box box = all->tree.nodes[leaf].box;
    tree_set(&all->tree, leaf, EMPTY_BOUND);
    return ARRAY_PUSH(all->members, all->order[leaf]) && ARRAY_PUSH(all->unexplored, box);
}

static bool find_members(Clusters *all, size_t leaf)
{
    all->members.count = 0;
    bool room = add_member(all, leaf);
    while (room && all->unexplored.count > 0) {
        const Bound near = {.box = all->unexplored.items[--all->unexplored.count]};
        for (TreeWalk w = tree_walk(&all->tree, near); room && tree_next_near(&w);)
            room = add_member(all, w.first);
    }
    return room;
}

static int compare_indices(const void *first, const void *second)
{
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

static const Path *path_of_members(Clusters *all)
{
    if (all->members.count == all->starts.count)
        return all->path;
    qsort(all->members.items, all->members.count, sizeof(uint32_t), compare_indices);
    path_clear(&all->cluster);
    for (size_t i = 0; i < all->members.count; i++) {
        const Path subpath = subpath_of(all, all->members.items[i]);
        path_append(&all->cluster, &subpath);
    }
    return &all->cluster;
}

Fault for_each_cluster(const Path *path, double margin, TakeCluster *take, void *context)
{
    if (path->start == 0 || path->fault != FAULT_NONE)
        return take(context, path);
    Clusters all = {.path = path};
    Fault fault = index_subpaths(&all, margin) ? FAULT_NONE : FAULT_MEMORY;
    for (size_t leaf = 0; leaf < all.tree.count && fault == FAULT_NONE; leaf++)
        if (!box_is_empty(all.tree.nodes[leaf].box))
            fault = find_members(&all, leaf) ? take(context, path_of_members(&all)) : FAULT_MEMORY;
    free(all.starts.items);
    tree_free(&all.tree);
    free(all.order);
    free(all.members.items);
    free(all.unexplored.items);
    path_free(&all.cluster);
    return fault;
}
