#include "geometry/region/unite.h"

#include "geometry/region/annulus.h"

#include <stdlib.h>

/* A batch of more than the fewest parts ends when the box of each meets this many on average. */
enum { FEWEST_PARTS = 4, MOST_PARTS = 256, MOST_NEIGHBOURS = 4 };

/* Pairs of edges that such a batch may take for each point, before it is parted after all. */
enum { WORK_PER_POINT = 400 };

typedef struct {
    Path outline;
    Box box;
} Part;

struct UnionBatch {
    ARRAY(Part) parts;
    size_t neighbours;
    size_t patience; /* it takes so many parts, whatever their boxes */
};

typedef struct {
    Box box;
    size_t part;
} Subpath;

/* Those of some parts. */
typedef struct {
    ARRAY(Subpath) subpaths;
    BoundTree tree;
    uint32_t *order;
} Subpaths;

static bool index_subpaths(Subpaths *all, const Part *parts, size_t count, double margin)
{
    Path view;
    for (size_t i = 0; i < count; i++)
        for (PathCursor c = path_cursor(&parts[i].outline); path_view_subpath(&c, &view);)
            if (!ARRAY_PUSH(all->subpaths,
                            (Subpath){box_padded(path_control_box(&view), margin), i}))
                return false;
    Bound *leaves = tree_leaves(&all->tree, all->subpaths.count);
    for (size_t i = 0; i < all->tree.count; i++)
        leaves[i] = (Bound){.box = all->subpaths.items[i].box};
    all->order = leaves ? tree_build_sorted(&all->tree) : NULL;
    return all->order != NULL;
}

static bool meets_others(const Subpaths *all, size_t subpath)
{
    const Bound bound = {.box = all->subpaths.items[subpath].box};
    for (TreeWalk w = tree_walk(&all->tree, bound); tree_next_near(&w);)
        if (all->subpaths.items[all->order[w.first]].part != all->subpaths.items[subpath].part)
            return true;
    return false;
}

/* A subpath that no other part comes near stays as it is. Such a hole may be missing from the
 * overlay, since nothing there could fill it. */
static void unite_at_once(Path *united, const Part *parts, size_t count, double tolerance)
{
    Subpaths all = {0};
    Path near = {0}, subpath;
    path_fail(united,
              index_subpaths(&all, parts, count, tolerance / 2) ? FAULT_NONE : FAULT_MEMORY);
    for (size_t i = 0, k = 0; i < count && all.order; i++) {
        path_fail(united, parts[i].outline.fault);
        for (PathCursor c = path_cursor(&parts[i].outline); path_view_subpath(&c, &subpath);)
            path_append(meets_others(&all, k++) ? &near : united, &subpath);
    }
    free(all.order);
    free(all.subpaths.items);
    tree_free(&all.tree);
    clean_positive(united, &near, tolerance,
                   count > FEWEST_PARTS ? WORK_PER_POINT * near.points.count : 0);
    path_free(&near);
}

/* One that encloses nothing and lies in nothing, after a fault. */
static Annulus annulus_of(const Part *part, double tolerance)
{
    Region region;
    const bool known =
        region_init(&region, (Fill){&part->outline, FILL_NONZERO}, tolerance) == FAULT_NONE;
    const Annulus annulus = known ? region_annulus(&region) : (Annulus){.radii = {0, HUGE_VAL}};
    region_free(&region);
    return annulus;
}

/* Larger outlines are seldom rings, and indexing them to find out takes much memory. */
enum { MOST_NESTED_POINTS = 100000 };

/* Whether each lies in the hole of the next, or each in that of the one before. */
static bool are_nested(const Part *parts, size_t count, double tolerance)
{
    const size_t outward = box_holds(parts[1].box, parts[0].box);
    for (size_t i = 1; i < count; i++)
        if (parts[i - 1 + outward].outline.start == 0 ||
            parts[i - 1].outline.points.count + parts[i].outline.points.count >
                MOST_NESTED_POINTS ||
            !box_holds(parts[i - 1 + outward].box, parts[i - outward].box))
            return false;
    Annulus pair[2] = {[1] = annulus_of(&parts[0], tolerance)};
    for (size_t i = 1; i < count; i++) {
        pair[0] = pair[1];
        pair[1] = annulus_of(&parts[i], tolerance);
        pair[1].radii =
            (Range){pair[1].radii.low - tolerance / 2, pair[1].radii.high + tolerance / 2};
        if (!annulus_encloses(pair[outward], pair[1 - outward]))
            return false;
    }
    return true;
}

/* Frees the parts. */
static Path united(Part *parts, size_t count, double tolerance)
{
    if (count == 1)
        return parts[0].outline;
    Path all = {0};
    const bool nested = are_nested(parts, count, tolerance);
    for (size_t i = 0; nested && i < count; i++)
        path_append(&all, &parts[i].outline);
    if (!nested)
        unite_at_once(&all, parts, count, tolerance);
    if (all.fault == FAULT_TANGLED && count > FEWEST_PARTS) {
        Part quarters[FEWEST_PARTS];
        for (size_t i = 0, first = 0, end; i < FEWEST_PARTS; i++, first = end) {
            end = (i + 1) * count / FEWEST_PARTS;
            quarters[i].outline = united(parts + first, end - first, tolerance);
            quarters[i].box = path_control_box(&quarters[i].outline);
        }
        path_free(&all);
        return united(quarters, FEWEST_PARTS, tolerance);
    }
    for (size_t i = 0; i < count; i++)
        path_free(&parts[i].outline);
    return all;
}

/* Parts that came through whole only seemed to overlap, as nested rings do, and so may the next. */
static Path end_batch(UnionBatch *batch, double tolerance)
{
    const size_t count = batch->parts.count;
    size_t points = 0;
    for (size_t i = 0; i < count; i++)
        points += batch->parts.items[i].outline.points.count;
    const Path all = count > 0 ? united(batch->parts.items, count, tolerance) : (Path){0};
    batch->patience = all.points.count == points ? FEWEST_PARTS * count : 0;
    batch->parts.count = batch->neighbours = 0;
    return all;
}

static bool is_full(const UnionBatch *batch)
{
    const size_t count = batch->parts.count;
    return count == MOST_PARTS || (count >= FEWEST_PARTS && count >= batch->patience &&
                                   batch->neighbours > MOST_NEIGHBOURS / 2 * (count - 2));
}

/* Takes over the outline. Returns its batch, unless it was empty or there is a fault. */
static UnionBatch *add_part(Union *all, size_t level, Path outline)
{
    const Part part = {.outline = outline, .box = path_control_box(&outline)};
    all->fault = all->fault != FAULT_NONE ? all->fault : outline.fault;
    if (all->fault == FAULT_NONE && !path_is_empty(&outline)) {
        if ((level < all->levels.count || ARRAY_PUSH(all->levels, (UnionBatch){0})) &&
            ARRAY_PUSH(all->levels.items[level].parts, part)) {
            UnionBatch *batch = &all->levels.items[level];
            for (size_t i = 0; i + 1 < batch->parts.count; i++)
                batch->neighbours += box_meets(batch->parts.items[i].box, part.box);
            return batch;
        }
        all->fault = FAULT_MEMORY;
    }
    path_free(&outline);
    return NULL;
}

void union_take_outline(Union *all, Path outline)
{
    UnionBatch *batch;
    for (size_t level = 0; (batch = add_part(all, level, outline)) && is_full(batch); level++)
        outline = end_batch(batch, all->tolerance);
}

void union_add(Union *all, Fill fill)
{
    Path clean = {0};
    if (all->fault == FAULT_NONE)
        clean_fill(&clean, fill, all->tolerance);
    union_take_outline(all, clean);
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

void union_finish(Union *all, Path *outline)
{
    Path below = {0};
    for (size_t level = 0; level < all->levels.count; level++) {
        UnionBatch *batch = &all->levels.items[level];
        add_part(all, level, below);
        while (all->fault != FAULT_NONE && batch->parts.count > 0)
            path_free(&batch->parts.items[--batch->parts.count].outline);
        below = end_batch(batch, all->tolerance);
        free(batch->parts.items);
    }
    path_fail(outline, all->fault);
    path_append(outline, &below);
    path_free(&below);
    free(all->levels.items);
}
