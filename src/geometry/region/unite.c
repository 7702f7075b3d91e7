#include "geometry/region/unite.h"

#include <stdlib.h>

/* The subpaths of a level's parts. */
typedef struct {
    BoundTree tree;
    ARRAY(Box) boxes;
    size_t ends[UNION_FAN]; /* of each part's boxes */
} Subpaths;

static bool add_boxes(Subpaths *all, const Path *part, double margin)
{
    for (PathCursor c = path_cursor(part); path_next(&c);) {
        const bool starts = all->boxes.count == 0 || c.segment.verb == VERB_MOVE;
        if (starts && !ARRAY_PUSH(all->boxes, EMPTY_BOX))
            return false;
        Box *box = &all->boxes.items[all->boxes.count - 1];
        *box = box_union(*box, box_padded(segment_control_box(&c.segment), margin));
    }
    return true;
}

/* Returns the subpath of each leaf; NULL if memory has run out. */
static uint32_t *index_subpaths(Subpaths *all, const UnionLevel *level, double margin)
{
    for (size_t i = 0; i < level->count; all->ends[i++] = all->boxes.count)
        if (!add_boxes(all, &level->parts[i], margin))
            return NULL;
    Bound *leaves = tree_leaves(&all->tree, all->boxes.count);
    for (size_t i = 0; i < all->tree.count; i++)
        leaves[i] = (Bound){.box = all->boxes.items[i]};
    return leaves ? tree_build_sorted(&all->tree) : NULL;
}

static bool meets_others(const Subpaths *all, const uint32_t *order, size_t part, size_t subpath)
{
    const size_t first = part > 0 ? all->ends[part - 1] : 0;
    for (TreeWalk w = tree_walk(&all->tree, (Bound){.box = all->boxes.items[subpath]});
         tree_next_near(&w);)
        if (order[w.first] < first || order[w.first] >= all->ends[part])
            return true;
    return false;
}

/* A subpath that no other part comes near stays as it is. Such a hole may be missing from the
 * overlay, since nothing there could fill it. */
static void unite_level(Path *united, UnionLevel *level, double tolerance)
{
    Subpaths all = {0};
    Path near = {0}, subpath = {0};
    uint32_t *order = index_subpaths(&all, level, tolerance);
    path_fail(united, order ? FAULT_NONE : FAULT_MEMORY);
    for (size_t i = 0, k = 0; i < level->count; i++) {
        path_fail(united, level->parts[i].fault);
        for (PathCursor c = path_cursor(&level->parts[i]);
             order && path_next_subpath(&c, &subpath);)
            path_append(meets_others(&all, order, i, k++) ? &near : united, &subpath);
        path_free(&level->parts[i]);
    }
    level->count = 0;
    free(order);
    free(all.boxes.items);
    tree_free(&all.tree);
    if (!path_is_empty(&near) || near.fault != FAULT_NONE)
        clean_fill(united, (Fill){&near, FILL_NONZERO}, tolerance);
    path_free(&near);
    path_free(&subpath);
}

/* Takes over the part. */
static void add_part(Union *all, Path part)
{
    for (size_t i = 0;; i++) {
        if (i == all->levels.count && !ARRAY_PUSH(all->levels, (UnionLevel){0}))
            path_fail(&part, FAULT_MEMORY);
        if (part.fault != FAULT_NONE) {
            all->fault = part.fault;
            path_free(&part);
            return;
        }
        UnionLevel *level = &all->levels.items[i];
        level->parts[level->count++] = part;
        if (level->count < UNION_FAN)
            return;
        part = (Path){0};
        unite_level(&part, level, all->tolerance);
    }
}

void union_add(Union *all, Fill fill)
{
    if (all->fault != FAULT_NONE)
        return;
    Path clean = {0};
    clean_fill(&clean, fill, all->tolerance);
    add_part(all, clean);
}

static Fault add_piece(void *context, const Path *piece)
{
    Union *all = context;
    union_add(all, (Fill){piece, FILL_NONZERO});
    return all->fault;
}

void union_add_stroke(Union *all, const Path *path, const Pen *pen, bool right_only)
{
    const Stroking how = {.pen = pen,
                          .tolerance = all->tolerance,
                          .right_only = right_only,
                          .take = add_piece,
                          .context = all};
    if (all->fault == FAULT_NONE)
        all->fault = stroke_in_pieces(path, &how);
}

/* No level is full, so each has room for what comes up from below. */
void union_finish(Union *all, Path *outline)
{
    Path below = {.fault = all->fault};
    for (size_t i = 0; i < all->levels.count; i++) {
        UnionLevel *level = &all->levels.items[i];
        level->parts[level->count++] = below;
        below = (Path){.fault = below.fault};
        unite_level(&below, level, all->tolerance);
    }
    path_append(outline, &below);
    path_free(&below);
    free(all->levels.items);
}
