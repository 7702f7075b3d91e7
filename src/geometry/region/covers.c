#include "geometry/region/covers.h"

#include "geometry/region/cut_lines.h"
#include "geometry/region/subtract.h"

#include <stdlib.h>

enum { SIZE_SAMPLES = 256 };

/* A fill on its way behind the covers. */
typedef struct {
    Covers *covers;
    const Path *outline;
    Box box;
    Region *region; /* NULL until it is needed */
    ARRAY(Subtrahend) near;
    Fault fault;
} Newcomer;

/* The geometric mean of some of the boxes' sizes. */
static double usual_size(size_t count, BoxOf *box_of, const void *context)
{
    double sum = 0, samples = 0;
    for (size_t i = 0; i < count; i += count / SIZE_SAMPLES + 1) {
        const double size = point_magnitude(box_size(box_of(context, i)));
        sum += size > 0 ? log(size) : 0;
        samples += size > 0;
    }
    return samples > 0 ? exp(sum / samples) : 0;
}

Fault covers_init(Covers *covers, size_t count, BoxOf *box_of, const void *context,
                  double tolerance)
{
    *covers = (Covers){.leaf_of = calloc(count + 1, sizeof(uint32_t)),
                       .items = calloc(count + 1, sizeof(Cover)),
                       .regions = calloc(count + 1, sizeof(Region *)),
                       .tolerance = tolerance};
    const bool room = covers->leaf_of && covers->items && covers->regions;
    uint32_t *order = room ? locality_order(count, box_of, context) : NULL;
    Bound *leaves = order ? tree_leaves(&covers->tree, count) : NULL;
    Box all = EMPTY_BOX;
    for (uint32_t leaf = 0; leaves && leaf < count; leaf++) {
        covers->leaf_of[order[leaf]] = leaf;
        leaves[leaf] = EMPTY_BOUND;
        all = box_union(all, box_of(context, leaf));
    }
    tree_build(&covers->tree);
    covers->shadow = shadow_over(all, usual_size(count, box_of, context));
    free(order);
    return leaves ? FAULT_NONE : FAULT_MEMORY;
}

static void delete_region(Region *region)
{
    if (region)
        region_free(region);
    free(region);
}

/* NULL after a fault, an earlier one too. */
static Region *new_region(const Path *outline, double tolerance, Fault *fault)
{
    Region *region = *fault == FAULT_NONE ? malloc(sizeof *region) : NULL;
    if (*fault == FAULT_NONE)
        *fault =
            region ? region_init(region, (Fill){outline, FILL_NONZERO}, tolerance) : FAULT_MEMORY;
    if (*fault == FAULT_NONE)
        return region;
    delete_region(region);
    return NULL;
}

void covers_free(Covers *covers)
{
    for (size_t leaf = 0; leaf < covers->tree.count; leaf++)
        delete_region(covers->regions[leaf]);
    free(covers->leaf_of);
    free(covers->items);
    free(covers->regions);
    tree_free(&covers->tree);
    shadow_free(&covers->shadow);
}

static void empty_leaf(Covers *covers, size_t leaf)
{
    if (!box_is_empty(covers->tree.nodes[leaf].box))
        tree_set(&covers->tree, leaf, EMPTY_BOUND);
    delete_region(covers->regions[leaf]);
    covers->regions[leaf] = NULL;
    covers->items[leaf] = (Cover){0};
}

void covers_remove(Covers *covers, size_t place)
{
    empty_leaf(covers, covers->leaf_of[place]);
}

/* The tree only shrinks, so a walk through it may go on. */
static const Region *region_of(Covers *covers, size_t leaf, Fault *fault)
{
    Region **region = &covers->regions[leaf];
    if (!*region && (*region = new_region(covers->items[leaf].outline, covers->tolerance, fault)))
        tree_set(&covers->tree, leaf, region_bound(*region));
    return *region;
}

static const Region *prepare(Covers *covers, size_t leaf, Fault *fault)
{
    Cover *cover = &covers->items[leaf];
    const Region *region = region_of(covers, leaf, fault);
    if (region && cover->lasting && !cover->in_shadow)
        shadow_add(&covers->shadow, &region->edges, region->box, covers->tolerance);
    cover->in_shadow = true;
    return region;
}

static const Region *own_region(Newcomer *fill)
{
    if (!fill->region)
        fill->region = new_region(fill->outline, fill->covers->tolerance, &fill->fault);
    return fill->region;
}

/* Those that only touch it, as the cells of a table do, are not near. */
static void find_near(Newcomer *fill, Box box)
{
    Covers *covers = fill->covers;
    const Bound inner = {.box = box_padded(box, -0x1p-44 * box_magnitude(box))};
    fill->near.count = 0;
    for (TreeWalk w = tree_walk(&covers->tree, inner);
         fill->fault == FAULT_NONE && tree_next_near(&w);) {
        const Region *region = prepare(covers, w.first, &fill->fault);
        if (region && !ARRAY_PUSH(fill->near, (Subtrahend){.region = region, .index = w.first}))
            fill->fault = FAULT_MEMORY;
        if (!fill->region && own_region(fill)) {
            w.bound = region_bound(fill->region);
            w.bound.box = inner.box;
        }
    }
}

static bool holds_boundary(const Region *outer, const Region *inner, double tolerance)
{
    bool held = box_holds(box_padded(outer->box, outer->snap), inner->box);
    for (size_t i = 0; held && i < inner->edges.count; i++)
        held = region_locate(outer, inner->edges.items[i].from, outer->snap) != PLACED_OUTSIDE;
    Path kept = {0};
    held = held && !region_cut_lines(&kept, &inner->path, outer, tolerance / 4) &&
           kept.fault == FAULT_NONE;
    path_free(&kept);
    return held;
}

/* Removes the covers that lie wholly within the fill, so that shapes nested in each other, as in a
 * blend, do not each meet all the rest. One loop holds whatever it holds the boundary of. */
static void absorb_near(const Newcomer *fill)
{
    for (size_t i = 0; i < fill->near.count && fill->region->loops == 1; i++)
        if (holds_boundary(fill->region, fill->near.items[i].region, fill->covers->tolerance))
            empty_leaf(fill->covers, fill->near.items[i].index);
}

static void put(Newcomer *fill, size_t leaf, bool lasting)
{
    Covers *covers = fill->covers;
    if (lasting) {
        absorb_near(fill);
        covers->latest = leaf;
    }
    covers->items[leaf] = (Cover){.outline = fill->outline, .lasting = lasting};
    covers->regions[leaf] = fill->region;
    tree_set(&covers->tree, leaf,
             fill->region ? region_bound(fill->region) : (Bound){.box = fill->box});
    fill->region = NULL;
}

/* Whether the fill's boundary runs within the latest cover, as it does under its own stroke. */
static bool is_framed(Newcomer *fill)
{
    Covers *covers = fill->covers;
    const size_t leaf = covers->latest;
    if (!covers->items[leaf].lasting || !box_holds(covers->tree.nodes[leaf].box, fill->box))
        return false;
    const Region *frame = region_of(covers, leaf, &fill->fault);
    return frame && frame->loops > 1 && own_region(fill) &&
           region_place_boundary(frame, fill->region) == PLACED_INSIDE;
}

/* What can show of a framed fill are the frame's holes within it. The frame's other loops bound the
 * two together, and are returned as one cover in place of both. */
static Region *take_holes(Newcomer *fill, Path *holes)
{
    const Covers *covers = fill->covers;
    Path others = {0}, loop;
    for (PathCursor c = path_cursor(&covers->regions[covers->latest]->path);
         path_view_subpath(&c, &loop);) {
        if (region_locate(fill->region, loop.points.items[0], 0) == PLACED_OUTSIDE)
            path_append(&others, &loop);
        else
            path_append_reversed(holes, &loop);
    }
    Region *both = new_region(&others, covers->tolerance, &fill->fault);
    path_free(&others);
    return both;
}

/* Returns whether any of it is hidden. */
static bool cut(Newcomer *fill, Path *visible, bool drawn)
{
    Shadow *shadow = &fill->covers->shadow;
    Box window = shadow_window(shadow, fill->box);
    if (!box_is_empty(window))
        find_near(fill, window);
    if (fill->near.count > 0 && fill->region)
        window = shadow_window_of(shadow, &fill->region->edges, fill->box, fill->covers->tolerance);
    if (box_is_empty(window))
        return true;
    return drawn && fill->near.count > 0 && fill->fault == FAULT_NONE &&
           region_subtract(visible, fill->region, window, fill->near.items, fill->near.count,
                           fill->covers->tolerance);
}

static void add_framed(Newcomer *fill, Path *visible, bool drawn)
{
    Covers *covers = fill->covers;
    const size_t leaf = covers->latest;
    Path holes = {0};
    Region *both = take_holes(fill, &holes);
    empty_leaf(covers, leaf);
    delete_region(fill->region);
    fill->region = NULL;
    fill->outline = &holes;
    fill->box = path_box(&holes);
    if (drawn && !cut(fill, visible, true))
        path_append(visible, &holes);
    path_free(&holes);
    delete_region(fill->region);
    fill->region = both;
    if (both)
        put(fill, leaf, true);
}

/* A fill that is wholly hidden hides nothing more. */
bool covers_add_fill(Covers *covers, Path *visible, const Path *outline, size_t place,
                     Covering covering, bool drawn)
{
    Newcomer fill = {
        .covers = covers, .outline = outline, .box = path_box(outline), .fault = outline->fault};
    bool hidden = true;
    if (covering == COVERS_FOR_GOOD && is_framed(&fill)) {
        add_framed(&fill, visible, drawn);
    } else {
        hidden = cut(&fill, visible, drawn);
        if (covering != COVERS_NOTHING && fill.fault == FAULT_NONE &&
            !(hidden && path_is_empty(visible)))
            put(&fill, covers->leaf_of[place], covering == COVERS_FOR_GOOD);
    }
    path_fail(visible, fill.fault);
    delete_region(fill.region);
    free(fill.near.items);
    return hidden;
}

static const Region *ready_region(void *covers, size_t leaf, Fault *fault)
{
    return prepare(covers, leaf, fault);
}

bool covers_cut_lines(Covers *covers, Path *visible, const Path *lines)
{
    const Regions regions = {
        .get = ready_region, .context = covers, .tree = &covers->tree, .shadow = &covers->shadow};
    return regions_cut_lines(visible, lines, regions, KEEP_UNCOVERED, covers->tolerance);
}
