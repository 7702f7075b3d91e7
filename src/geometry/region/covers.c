#include "geometry/region/covers.h"

#include "geometry/region/annulus.h"
#include "geometry/region/cut_lines.h"
#include "geometry/region/subtract.h"

#include <stdlib.h>

enum { SIZE_SAMPLES = 256 };

/* What is worked out about a fill only once something overlaps it. */
typedef struct {
    Region region;
    Annulus annulus;
    bool in_shadow;
} Details;

struct Cover {
    const Path *outline; /* lent, until there are details */
    Details *details;
    bool lasting;
};

/* A fill on its way behind the covers. */
typedef struct {
    Covers *covers;
    Cover cover;
    Box box;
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
                       .tolerance = tolerance};
    uint32_t *order =
        covers->leaf_of && covers->items ? locality_order(count, box_of, context) : NULL;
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

static void free_cover(Cover *cover)
{
    if (cover->details)
        region_free(&cover->details->region);
    free(cover->details);
    *cover = (Cover){0};
}

void covers_free(Covers *covers)
{
    for (size_t leaf = 0; leaf < covers->tree.count; leaf++)
        free_cover(&covers->items[leaf]);
    free(covers->leaf_of);
    free(covers->items);
    tree_free(&covers->tree);
    shadow_free(&covers->shadow);
}

static void empty_leaf(Covers *covers, size_t leaf)
{
    if (!box_is_empty(covers->tree.nodes[leaf].box))
        tree_set(&covers->tree, leaf, EMPTY_BOUND);
    free_cover(&covers->items[leaf]);
}

void covers_remove(Covers *covers, size_t place)
{
    empty_leaf(covers, covers->leaf_of[place]);
}

/* NULL after a fault, an earlier one too. */
static const Region *region_of(Cover *cover, double tolerance, Fault *fault)
{
    if (!cover->details && *fault == FAULT_NONE) {
        cover->details = calloc(1, sizeof(Details));
        *fault = cover->details ? region_init(&cover->details->region,
                                              (Fill){cover->outline, FILL_NONZERO}, tolerance)
                                : FAULT_MEMORY;
    }
    return *fault == FAULT_NONE ? &cover->details->region : NULL;
}

static const Region *own_region(Newcomer *fill)
{
    return region_of(&fill->cover, fill->covers->tolerance, &fill->fault);
}

/* Readies a cover that something overlaps. The tree only shrinks, so a walk through it may go on.
 */
static const Region *ready(void *context, size_t leaf, Fault *fault)
{
    Covers *covers = context;
    Cover *cover = &covers->items[leaf];
    const bool known = cover->details != NULL;
    const Region *region = region_of(cover, covers->tolerance, fault);
    if (region && !known)
        tree_set(&covers->tree, leaf, region_bound(region));
    if (region && cover->lasting && !cover->details->in_shadow) {
        shadow_add(&covers->shadow, &region->edges, region->box, covers->tolerance);
        cover->details->in_shadow = true;
    }
    return region;
}

static Annulus annulus_of(Details *details)
{
    if (details->annulus.radii.high == 0)
        details->annulus = region_annulus(&details->region);
    return details->annulus;
}

/* Annuli take some finding, and tell more than boxes only of a ring and what nearly fills its hole.
 */
static bool lies_in_hole(Details *inner, Details *ring)
{
    const Box box = inner->region.box, around = ring->region.box;
    const bool known = inner->annulus.radii.high > 0 && ring->annulus.radii.high > 0;
    return ring->region.loops > 1 && box_holds(around, box) &&
           (known || box_area(box) > box_area(around) / 3) &&
           annulus_encloses(annulus_of(ring), annulus_of(inner));
}

static void add_near(Newcomer *fill, size_t leaf)
{
    const Region *region = ready(fill->covers, leaf, &fill->fault);
    if (!region || !own_region(fill))
        return;
    Details *own = fill->cover.details, *other = fill->covers->items[leaf].details;
    if (!lies_in_hole(own, other) && !lies_in_hole(other, own) &&
        !ARRAY_PUSH(fill->near, (Subtrahend){.region = region, .index = leaf}))
        fill->fault = FAULT_MEMORY;
}

/* Those that only touch the box, as the cells of a table do, are not near. */
static void find_near(Newcomer *fill, Box box)
{
    const Bound inner = {.box = box_padded(box, -0x1p-44 * box_magnitude(box))};
    TreeWalk w = tree_walk(&fill->covers->tree, inner);
    for (size_t count = 0; fill->fault == FAULT_NONE && tree_next_near(&w); count++) {
        add_near(fill, w.first);
        if (count == 0 && own_region(fill)) {
            w.bound = region_bound(own_region(fill));
            w.bound.box = inner.box;
        }
    }
}

/* Returns whether any of it is hidden. */
static bool cut(Newcomer *fill, Path *visible, bool drawn)
{
    Covers *covers = fill->covers;
    Box window = shadow_window(&covers->shadow, fill->box);
    if (!box_is_empty(window))
        find_near(fill, window);
    const Region *region = fill->near.count > 0 ? own_region(fill) : NULL;
    if (region)
        window = shadow_window_of(&covers->shadow, &region->edges, fill->box, covers->tolerance);
    return box_is_empty(window) || (drawn && region &&
                                    region_subtract(visible, region, window, fill->near.items,
                                                    fill->near.count, covers->tolerance));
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
static void absorb_near(const Newcomer *fill, const Region *region)
{
    for (size_t i = 0; i < fill->near.count && region->loops == 1; i++)
        if (holds_boundary(region, fill->near.items[i].region, fill->covers->tolerance))
            empty_leaf(fill->covers, fill->near.items[i].index);
}

static void put(Newcomer *fill, size_t leaf)
{
    Covers *covers = fill->covers;
    const Details *details = fill->cover.details;
    if (fill->fault != FAULT_NONE)
        return;
    if (fill->cover.lasting && details)
        absorb_near(fill, &details->region);
    covers->latest = fill->cover.lasting ? leaf : covers->latest;
    tree_set(&covers->tree, leaf,
             details ? region_bound(&details->region) : (Bound){.box = fill->box});
    covers->items[leaf] = fill->cover;
    fill->cover = (Cover){0};
}

/* The latest cover, if the fill's boundary runs within it, as it does under its own stroke. */
static const Region *frame_of(Newcomer *fill)
{
    Covers *covers = fill->covers;
    Cover *latest = &covers->items[covers->latest];
    if (!fill->cover.lasting || !latest->lasting ||
        !box_holds(covers->tree.nodes[covers->latest].box, fill->box))
        return NULL;
    const Region *frame = region_of(latest, covers->tolerance, &fill->fault);
    const Region *own = frame && frame->loops > 1 ? own_region(fill) : NULL;
    return own && region_place_boundary(frame, own) == PLACED_INSIDE ? frame : NULL;
}

/* What can show of a framed fill are the frame's loops within it, turned round. Its other loops
 * bound the two together. */
static void part_frame(const Region *frame, const Region *fill, Path *holes, Path *both)
{
    Path loop;
    for (PathCursor c = path_cursor(&frame->path); path_view_subpath(&c, &loop);) {
        if (region_locate(fill, loop.points.items[0], 0) == PLACED_OUTSIDE)
            path_append(both, &loop);
        else
            path_append_reversed(holes, &loop);
    }
}

static void add_framed(Newcomer *fill, const Region *frame, Path *visible, bool drawn)
{
    const size_t leaf = fill->covers->latest;
    Path holes = {0}, both = {0};
    part_frame(frame, own_region(fill), &holes, &both);
    empty_leaf(fill->covers, leaf);
    free_cover(&fill->cover);
    fill->cover.outline = &holes;
    fill->box = path_box(&holes);
    if (drawn && !path_is_empty(&holes) && !cut(fill, visible, true))
        path_append(visible, &holes);
    free_cover(&fill->cover);
    fill->cover = (Cover){.outline = &both, .lasting = true};
    own_region(fill); /* which copies the outline */
    fill->cover.outline = NULL;
    put(fill, leaf);
    path_fail(visible, holes.fault);
    path_free(&holes);
    path_free(&both);
}

/* A fill that is wholly hidden hides nothing more. */
bool covers_add_fill(Covers *covers, Path *visible, const Path *outline, size_t place,
                     Covering covering, bool drawn)
{
    Newcomer fill = {.covers = covers,
                     .cover = {.outline = outline, .lasting = covering == COVERS_FOR_GOOD},
                     .box = path_box(outline),
                     .fault = outline->fault};
    const Region *frame = frame_of(&fill);
    const bool hidden = frame || cut(&fill, visible, drawn);
    if (frame)
        add_framed(&fill, frame, visible, drawn);
    else if (covering != COVERS_NOTHING && !(hidden && path_is_empty(visible)))
        put(&fill, covers->leaf_of[place]);
    path_fail(visible, fill.fault);
    free_cover(&fill.cover);
    free(fill.near.items);
    return hidden;
}

bool covers_cut_lines(Covers *covers, Path *visible, const Path *lines)
{
    const Regions regions = {
        .tree = &covers->tree, .get = ready, .context = covers, .shadow = &covers->shadow};
    return regions_cut_lines(visible, lines, regions, KEEP_UNCOVERED, covers->tolerance);
}
