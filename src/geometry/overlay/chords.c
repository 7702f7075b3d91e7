#include "geometry/overlay/chords.h"

#include "geometry/curve/chord.h"
#include "geometry/index/bound_tree.h"
#include "geometry/index/contacts.h"
#include "geometry/overlay/cuts.h"

#include <stdlib.h>

/* Curves whose bands each hold this many other edges are halved for all of them at once, and not
 * for each pair. That is looked into if there are half as many pairs for each edge. */
enum { CROWD = 16 };

typedef struct {
    uint32_t first, second;
} LeafPair;

typedef struct {
    Edges *edges;
    BoundTree tree;
    uint32_t *edge_of; /* by leaf */
    ARRAY(LeafPair) pairs;
    Contacts contacts;
    Cuts cuts;
    Fault fault;
} Divider;

static inline void keep_cuts(Divider *d, size_t side, uint32_t index)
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
 * Returns whether either is gone. */
static bool merge_if_same(Divider *d, uint32_t earlier, uint32_t later)
{
    const Edge *a = &d->edges->items[earlier], *b = &d->edges->items[later];
    if (winding_is_zero(a->step) || winding_is_zero(b->step))
        return true;
    const int direction = a->curve && b->curve ? edges_coincide(a, b, d->contacts.snap) : 0;
    if (direction != 0)
        absorb_twin(d, earlier, later, direction);
    return direction != 0;
}

static bool turns_away(const Edge *in, const Edge *out, double snap)
{
    const Point a = point_sub(in->to, in->from), b = point_sub(out->to, out->from);
    const double area = point_cross(a, b);
    return point_equal(in->to, out->from) &&
           area * area > snap * snap * greater(point_dot(a, a), point_dot(b, b));
}

/* Lines that may meet are left to the mesh. */
static void compare_lines(Edge *a, Edge *b, double snap)
{
    if ((a->settled || b->settled) && !chord_is_clear_of(b->from, b->to, a->from, a->to, snap) &&
        !chord_is_clear_of(a->from, a->to, b->from, b->to, snap) && !turns_away(a, b, snap) &&
        !turns_away(b, a, snap))
        a->settled = b->settled = false;
}

static bool go_on(Divider *d)
{
    const bool too_many = d->edges->count + d->cuts.count > MAX_EDGES;
    if ((!may_compare(&d->contacts.work) || too_many) && d->fault == FAULT_NONE)
        d->fault = FAULT_TANGLED;
    return d->fault == FAULT_NONE;
}

static bool divide_pair(void *context, size_t first, size_t second)
{
    Divider *d = context;
    const uint32_t i = d->edge_of[first], j = d->edge_of[second];
    const uint32_t earlier = i < j ? i : j, later = i < j ? j : i;
    Edge *a = &d->edges->items[earlier], *b = &d->edges->items[later];
    if (edges_join_smoothly(a, b) || edges_join_smoothly(b, a))
        return go_on(d);
    if (!a->curve && !b->curve) {
        compare_lines(a, b, d->contacts.snap);
    } else if (!merge_if_same(d, earlier, later)) {
        d->contacts.touched = false;
        contacts_add(&d->contacts, a, b);
        keep_cuts(d, 0, earlier);
        keep_cuts(d, 1, later);
    }
    return go_on(d);
}

static bool index_edges(Divider *d)
{
    const Edges *edges = d->edges;
    uint32_t *chosen = malloc((edges->count + 1) * sizeof *chosen);
    size_t count = 0;
    for (uint32_t i = 0; chosen && i < edges->count; i++)
        if (!winding_is_zero(edges->items[i].step))
            chosen[count++] = i;
    Bound *leaves = chosen ? tree_leaves(&d->tree, count) : NULL;
    for (size_t i = 0; leaves && i < count; i++) {
        Edge *edge = &edges->items[chosen[i]];
        leaves[i] =
            bound_padded(count < WORTH_STRIPS ? (Bound){.box = edge_box(edge)} : edge_bound(edge),
                         d->contacts.snap / 2);
        edge->settled = true;
    }
    free(d->edge_of);
    d->edge_of = leaves ? tree_build_sorted(&d->tree) : NULL;
    for (size_t i = 0; d->edge_of && i < count; i++)
        d->edge_of[i] = chosen[d->edge_of[i]];
    free(chosen);
    return d->edge_of != NULL;
}

static bool list_pair(void *context, size_t first, size_t second)
{
    Divider *d = context;
    return d->pairs.count < CROWD / 2 * d->tree.count &&
           ARRAY_PUSH(d->pairs, (LeafPair){(uint32_t)first, (uint32_t)second});
}

static bool is_crowded(Divider *d, size_t leaf)
{
    const uint32_t i = d->edge_of[leaf];
    size_t count = 0;
    for (TreeWalk w = tree_walk(&d->tree, d->tree.nodes[leaf]);
         count < CROWD && !winding_is_zero(d->edges->items[i].step) && tree_next_near(&w) &&
         go_on(d);) {
        const uint32_t j = d->edge_of[w.first];
        count += i != j && !merge_if_same(d, i < j ? i : j, i < j ? j : i);
    }
    return count == CROWD;
}

/* From the back, so that no edge is overwritten before it is divided. */
static void halve_unsettled(Edges *edges, size_t count)
{
    size_t i = edges->count;
    for (edges->count += count; count > 0;) {
        const Edge edge = edges->items[--i];
        if (edge.curve && !edge.settled)
            edge_halves(&edge, &edges->items[i + --count]);
        else
            edges->items[i + count] = edge;
    }
}

/* Returns whether it changed the edges. */
static bool thin_out_crowds(Divider *d)
{
    const size_t before = d->edges->count;
    size_t count = 0;
    for (size_t leaf = 0; leaf < d->tree.count; leaf++)
        if (!edge_is_flat(&d->edges->items[d->edge_of[leaf]], d->contacts.snap) &&
            is_crowded(d, leaf)) {
            d->edges->items[d->edge_of[leaf]].settled = false;
            count++;
        }
    size_t live = 0;
    for (size_t i = 0; i < before; i++)
        live += !winding_is_zero(d->edges->items[i].step);
    if (before + count > MAX_EDGES)
        d->fault = FAULT_TANGLED;
    else if (!ARRAY_RESERVE(*d->edges, count))
        d->fault = FAULT_MEMORY;
    else
        halve_unsettled(d->edges, count);
    return count > 0 || live < d->tree.count;
}

/* False if it must be done again, with other edges. */
static bool find_cuts(Divider *d)
{
    d->pairs.count = 0;
    if (!index_edges(d)) {
        d->fault = FAULT_MEMORY;
        return true;
    }
    const bool many = d->tree.count >= WORTH_STRIPS;
    if (many && tree_pairs(&d->tree, list_pair, d)) {
        for (size_t i = 0; i < d->pairs.count && d->fault == FAULT_NONE; i++)
            divide_pair(d, d->pairs.items[i].first, d->pairs.items[i].second);
        return true;
    }
    if (many && thin_out_crowds(d))
        return false;
    tree_pairs(&d->tree, divide_pair, d);
    return true;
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
    if (!cuts_sort(cuts, edges->count))
        return FAULT_MEMORY;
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
            tail->from = rest.to = whole.curve ? segment_at(whole.curve, rest.u.to)
                                               : point_lerp(whole.from, whole.to, rest.u.to);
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

Fault divide_into_chords(Edges *edges, double snap, Comparisons *work)
{
    if (!has_curves(edges))
        return FAULT_NONE;
    Divider d = {.edges = edges, .contacts = {.snap = snap, .work = *work}};
    d.fault = contacts_divide(&d.contacts, edges->count) ? FAULT_NONE : FAULT_MEMORY;
    while (d.fault == FAULT_NONE && !find_cuts(&d))
        continue;
    tree_free(&d.tree);
    free(d.edge_of);
    free(d.pairs.items);
    if (d.contacts.out_of_memory)
        d.fault = FAULT_MEMORY;
    if (d.fault == FAULT_NONE && d.cuts.count > 0)
        d.fault = apply_cuts(edges, &d.cuts);
    *work = d.contacts.work;
    contacts_free(&d.contacts);
    free(d.cuts.items);
    return d.fault;
}
