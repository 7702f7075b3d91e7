/* A fill loses its covers a batch at a time, those that overlap it most first. Once it has shrunk,
 * most of the others miss it and cost nothing. */
#include "geometry/region/covers.h"

#include "geometry/region/cut_lines.h"

#include <stdlib.h>

/* A batch ends when its covers' boxes lie this deep on average: they would mostly cross each other.
 */
static const double DEEPEST_BATCH = 32;

typedef struct {
    double overlap;
    size_t leaf;
} Candidate;

typedef struct {
    const Covers *covers;
    ARRAY(Candidate) candidates;
    size_t next;
    Region rest; /* of the fill */
    Edges batch;
    Fault fault;
} Hider;

Fault covers_init(Covers *covers, size_t count, BoxOf *box_of, const void *context,
                  double tolerance)
{
    *covers = (Covers){.regions = calloc(count + 1, sizeof(Region)),
                       .leaf_of = calloc(count + 1, sizeof(uint32_t)),
                       .tolerance = tolerance};
    uint32_t *order =
        covers->regions && covers->leaf_of ? locality_order(count, box_of, context) : NULL;
    Bound *leaves = order ? tree_leaves(&covers->tree, count) : NULL;
    for (uint32_t leaf = 0; leaves && leaf < count; leaf++) {
        covers->leaf_of[order[leaf]] = leaf;
        leaves[leaf] = EMPTY_BOUND;
    }
    tree_build(&covers->tree);
    free(order);
    return leaves ? FAULT_NONE : FAULT_MEMORY;
}

void covers_free(Covers *covers)
{
    for (size_t leaf = 0; leaf < covers->tree.count; leaf++)
        region_free(&covers->regions[leaf]);
    free(covers->regions);
    free(covers->leaf_of);
    tree_free(&covers->tree);
}

Fault covers_put(Covers *covers, size_t place, const Path *outline)
{
    const size_t leaf = covers->leaf_of[place];
    Region *region = &covers->regions[leaf];
    const Fault fault = region_init(region, (Fill){outline, FILL_NONZERO}, covers->tolerance);
    tree_set(&covers->tree, leaf, tree_root(&region->tree));
    return fault;
}

static void empty_leaf(Covers *covers, size_t leaf)
{
    if (covers->regions[leaf].edges.count > 0)
        tree_set(&covers->tree, leaf, EMPTY_BOUND);
    region_free(&covers->regions[leaf]);
    covers->regions[leaf] = (Region){0};
}

void covers_remove(Covers *covers, size_t place)
{
    empty_leaf(covers, covers->leaf_of[place]);
}

static bool holds_boundary(const Region *outer, const Region *inner, double tolerance)
{
    bool held = box_holds(box_padded(outer->box, outer->snap), inner->box);
    for (size_t i = 0; held && i < inner->edges.count; i++)
        held = region_locate(outer, inner->edges.items[i].from, outer->snap) != PLACED_OUTSIDE;
    Path edges = {0}, kept = {0};
    for (size_t i = 0; held && i < inner->edges.count; i++)
        edge_draw(&edges, &inner->edges.items[i]);
    held =
        held && !region_cut_lines(&kept, &edges, outer, tolerance / 4) && kept.fault == FAULT_NONE;
    path_free(&edges);
    path_free(&kept);
    return held;
}

/* One loop has no holes, so it holds whatever it holds the boundary of. */
void covers_absorb(Covers *covers, size_t place)
{
    const size_t leaf = covers->leaf_of[place];
    const Region *outer = &covers->regions[leaf];
    if (outer->edges.count == 0 || outer->edges.items[outer->edges.count - 1].subpath != 0)
        return;
    for (TreeWalk w = tree_walk(&covers->tree, covers->tree.nodes[leaf]); tree_next_near(&w);)
        if (w.first != leaf && holds_boundary(outer, &covers->regions[w.first], covers->tolerance))
            empty_leaf(covers, w.first);
}

static double area_of(Box box)
{
    return box_is_empty(box) ? 0 : box_size(box).x * box_size(box).y;
}

static int compare_candidates(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    if (a->overlap != b->overlap)
        return a->overlap > b->overlap ? -1 : 1;
    return (a->leaf > b->leaf) - (a->leaf < b->leaf);
}

static void find_candidates(Hider *h)
{
    const Covers *covers = h->covers;
    for (TreeWalk w = tree_walk(&covers->tree, tree_root(&h->rest.tree));
         h->fault == FAULT_NONE && tree_next_near(&w);) {
        const double overlap = area_of(box_intersection(h->rest.box, covers->regions[w.first].box));
        if (overlap > 0 &&
            !ARRAY_PUSH(h->candidates, (Candidate){.overlap = overlap, .leaf = w.first}))
            h->fault = FAULT_MEMORY;
    }
    if (h->candidates.count > 1)
        qsort(h->candidates.items, h->candidates.count, sizeof(Candidate), compare_candidates);
}

/* A batch grows as large as the fill, so that going over the fill again at most doubles the cost.
 * Returns where the fill lies in the batch's covers. */
static Placement gather_batch(Hider *h)
{
    Box all = EMPTY_BOX;
    double areas = 0;
    h->batch.count = 0;
    while (h->next < h->candidates.count && h->batch.count <= h->rest.edges.count &&
           areas <= DEEPEST_BATCH * area_of(all) && h->fault == FAULT_NONE) {
        const Region *cover = &h->covers->regions[h->candidates.items[h->next++].leaf];
        const Placement place = region_place_other(cover, &h->rest);
        if (place == PLACED_INSIDE)
            return PLACED_INSIDE;
        if (place == PLACED_OUTSIDE || region_place_other(&h->rest, cover) == PLACED_OUTSIDE ||
            regions_are_apart(cover, &h->rest))
            continue;
        if (!region_add_near(&h->batch, cover, &h->rest))
            h->fault = FAULT_MEMORY;
        all = box_union(all, box_intersection(cover->box, h->rest.box));
        areas += area_of(box_intersection(cover->box, h->rest.box));
    }
    return h->batch.count > 0 ? PLACED_ACROSS : PLACED_OUTSIDE;
}

/* The fill's edges go first, so that where a cover shares one it is the fill's that is kept. */
static void subtract_batch(Hider *h, Path *rest)
{
    const Overlay overlay = {
        .mode = OVERLAY_DIFFERENCE, .place = h->rest.box, .tolerance = h->covers->tolerance};
    Edges edges = {0};
    if (region_add_all(&edges, &h->rest, 0) && ARRAY_RESERVE(edges, h->batch.count)) {
        memcpy(edges.items + edges.count, h->batch.items, h->batch.count * sizeof(Edge));
        edges.count += h->batch.count;
        overlay_edges(rest, &edges, &overlay);
    } else {
        path_fail(rest, FAULT_MEMORY);
    }
    free(edges.items);
}

bool covers_cut_fill(Path *visible, const Path *outline, const Covers *covers)
{
    Hider h = {.covers = covers};
    Path rest = {0};
    bool cut = false;
    h.fault = region_init(&h.rest, (Fill){outline, FILL_NONZERO}, covers->tolerance);
    find_candidates(&h);
    for (Placement place; h.fault == FAULT_NONE && (place = gather_batch(&h)) != PLACED_OUTSIDE;) {
        cut = true;
        path_clear(&rest);
        if (place == PLACED_ACROSS && h.fault == FAULT_NONE)
            subtract_batch(&h, &rest);
        if (path_is_empty(&rest) || h.next == h.candidates.count)
            break;
        region_free(&h.rest);
        h.fault = region_init(&h.rest, (Fill){&rest, FILL_NONZERO}, covers->tolerance);
    }
    path_fail(visible, h.fault);
    path_append(visible, &rest);
    path_free(&rest);
    region_free(&h.rest);
    free(h.candidates.items);
    free(h.batch.items);
    return cut;
}

bool covers_cut_lines(Path *visible, const Path *lines, const Covers *covers)
{
    return regions_cut_lines(visible, lines,
                             (Regions){.items = covers->regions, .tree = &covers->tree},
                             KEEP_UNCOVERED, covers->tolerance);
}
