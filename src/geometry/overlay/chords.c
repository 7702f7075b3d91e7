#include "geometry/overlay/chords.h"

#include "geometry/index/bound_tree.h"
#include "geometry/index/contacts.h"
#include "geometry/overlay/cuts.h"

#include <stdlib.h>

typedef struct {
    Edges *edges;
    Contacts contacts;
    Cuts cuts;
    Fault fault;
} Divider;

static void keep_cuts(Divider *d, size_t side, uint32_t index)
{
    Edge *edge = &d->edges->items[index];
    Parameters *found = &d->contacts.cuts[side];
    edge->settled &= !d->contacts.touched;
    for (size_t i = 0; i < found->count && d->fault == FAULT_NONE; i++)
        if (found->items[i] > edge->u.from && found->items[i] < edge->u.to)
            d->fault = cuts_add(&d->cuts, (Cut){.edge = index, .place = found->items[i]});
    found->count = 0;
}

static void add_link(Divider *d, Point from, Point to, Winding step)
{
    Edge link = edge_of_line(from, to);
    link.step = step;
    if (!point_equal(from, to) && !ARRAY_PUSH(*d->edges, link))
        d->fault = FAULT_MEMORY;
}

/* The twin's subpath takes a detour along the edge, so that it stays closed. */
static void absorb_twin(Divider *d, uint32_t index, uint32_t twin_index, int direction)
{
    Edge *edges = d->edges->items;
    const Edge edge = edges[index], twin = edges[twin_index];
    edges[index].step = winding_plus(edge.step, twin.step, direction);
    edges[twin_index].step = (Winding){{0, 0}};
    add_link(d, twin.from, direction > 0 ? edge.from : edge.to, twin.step);
    add_link(d, direction > 0 ? edge.to : edge.from, twin.to, twin.step);
}

/* The usual pair. Neither turns by as much as 45 degrees from its chord. */
static bool edges_join_smoothly(const Edge *in, const Edge *out)
{
    return point_equal(in->to, out->from) &&
           point_dot(point_sub(in->to, in->from), point_sub(out->to, out->from)) > 0;
}

/* Of two edges that are the same the earlier is kept, so that its curve comes through in one run.
 */
static void divide_pair(Divider *d, uint32_t earlier, uint32_t later)
{
    const Edge *a = &d->edges->items[earlier], *b = &d->edges->items[later];
    if (winding_is_zero(a->step) || winding_is_zero(b->step))
        return;
    if (edges_join_smoothly(a, b) || edges_join_smoothly(b, a))
        return;
    const int direction = edges_coincide(a, b, d->contacts.snap);
    if (direction != 0) {
        absorb_twin(d, earlier, later, direction);
        return;
    }
    d->contacts.touched = false;
    contacts_add(&d->contacts, a, b);
    keep_cuts(d, 0, earlier);
    keep_cuts(d, 1, later);
}

static void divide_neighbours(Divider *d, const BoundTree *tree, const uint32_t *order, size_t leaf)
{
    const uint32_t i = order[leaf];
    TreeWalk w = tree_walk_after(tree, bound_padded(tree->nodes[leaf], d->contacts.snap), leaf);
    while (d->fault == FAULT_NONE && !winding_is_zero(d->edges->items[i].step) &&
           tree_next_near(&w)) {
        const uint32_t j = order[w.first];
        divide_pair(d, i < j ? i : j, i < j ? j : i);
        if (++d->contacts.work > MAX_COMPARISONS)
            d->fault = FAULT_TANGLED;
    }
}

static void find_cuts(Divider *d)
{
    BoundTree tree = {0};
    Bound *leaves = tree_leaves(&tree, d->edges->count);
    for (size_t i = 0; i < tree.count; i++) {
        Edge *edge = &d->edges->items[i];
        leaves[i] = tree.count < WORTH_STRIPS ? (Bound){.box = edge_box(edge)} : edge_bound(edge);
        edge->settled = true;
    }
    uint32_t *order = leaves ? tree_build_sorted(&tree) : NULL;
    for (size_t leaf = 0; order && leaf < tree.count; leaf++)
        divide_neighbours(d, &tree, order, leaf);
    if (!order || d->contacts.out_of_memory)
        d->fault = FAULT_MEMORY;
    free(order);
    tree_free(&tree);
}

static void drop_repeats(Cuts *cuts)
{
    size_t kept = 0;
    for (const Cut *cut = cuts->items; cut < cuts->items + cuts->count; cut++)
        if (kept == 0 || cut->edge != cuts->items[kept - 1].edge ||
            cut->place != cuts->items[kept - 1].place)
            cuts->items[kept++] = *cut;
    cuts->count = kept;
}

/* From the back, so that no edge is overwritten before it is divided. */
static Fault apply_cuts(Edges *edges, Cuts *cuts)
{
    cuts_sort(cuts);
    drop_repeats(cuts);
    if (!ARRAY_RESERVE(*edges, cuts->count))
        return FAULT_MEMORY;
    for (size_t i = edges->count, k = cuts->count; i-- > 0 && k > 0;) {
        const Edge whole = edges->items[i];
        Edge rest = whole;
        for (; k > 0 && cuts->items[k - 1].edge == i; k--) {
            Edge *tail = &edges->items[i + k];
            *tail = rest;
            tail->u.from = rest.u.to = cuts->items[k - 1].place;
            tail->from = rest.to = edge_jet(&whole, rest.u.to).at;
        }
        edges->items[i + k] = rest;
    }
    edges->count += cuts->count;
    return FAULT_NONE;
}

static bool has_curves(const Edges *edges)
{
    for (size_t i = 0; i < edges->count; i++)
        if (edges->items[i].curve)
            return true;
    return false;
}

Fault divide_into_chords(Edges *edges, double snap)
{
    if (!has_curves(edges))
        return FAULT_NONE;
    Divider d = {.edges = edges, .contacts = {.snap = snap, .divides = true}};
    find_cuts(&d);
    if (d.fault == FAULT_NONE && d.cuts.count > 0)
        d.fault = apply_cuts(edges, &d.cuts);
    contacts_free(&d.contacts);
    free(d.cuts.items);
    return d.fault;
}
