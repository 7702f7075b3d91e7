#include "geometry/overlay/mesh.h"

#include "geometry/curve/chord.h"
#include "geometry/overlay/cuts.h"

#include <stdlib.h>

enum { FULL_ROUNDS = 2, MAX_ROUNDS = 64 };

/* In snap distances. With nodes this far apart, an edge that touches one is longer than both of the
 * parts that it becomes. */
static const double NODE_RADIUS = 1.5, CELL_SIZE = 64;

/* An edge whose ends move by less than this share of that radius meets nothing new. */
static const double UNMOVED = 1e-3;

typedef struct {
    Mesh *mesh;
    double snap;
    double noise; /* a bend no larger is only rounding */
    Cuts cuts;
    const uint32_t *edge_of; /* by leaf */
    size_t crossings;
    Comparisons *work;
    Fault fault;
} Noder;

static Point node_at(const Noder *n, uint32_t node)
{
    return n->mesh->nodes.points.items[node];
}

static void cut_at(Noder *n, uint32_t edge, uint32_t node)
{
    const MeshEdge e = n->mesh->edges.items[edge];
    const Point along = point_sub(node_at(n, e.to), node_at(n, e.from));
    const double place = point_dot(point_sub(node_at(n, node), n->mesh->nodes.origin), along);
    if (node != e.from && node != e.to && n->fault == FAULT_NONE)
        n->fault = cuts_add(&n->cuts, (Cut){.edge = edge, .node = node, .place = place});
}

static inline bool cut_if_touched(Noder *n, uint32_t edge, uint32_t node, double side)
{
    const MeshEdge e = n->mesh->edges.items[edge];
    const Point a = node_at(n, e.from), b = node_at(n, e.to), p = node_at(n, node);
    const Point along = point_sub(b, a);
    if (side * side > n->snap * n->snap * point_dot(along, along) ||
        point_dot(point_sub(p, a), along) <= 0 || point_dot(point_sub(p, b), along) >= 0)
        return false;
    cut_at(n, edge, node);
    return true;
}

/* The point between two that lie at these signed distances from a line, exact where that is
 * upright or level. */
static Point crossing_of(const Point ends[2], const double sides[2], const Point line[2])
{
    const size_t near = fabs(sides[1]) < fabs(sides[0]);
    const Point p =
        point_lerp(ends[near], ends[1 - near], sides[near] / (sides[near] - sides[1 - near]));
    return (Point){line[0].x == line[1].x ? line[0].x : p.x,
                   line[0].y == line[1].y ? line[0].y : p.y};
}

static void cut_at_crossing(Noder *n, uint32_t i, uint32_t j, Point p)
{
    if (++n->crossings > MAX_CROSSINGS) {
        n->fault = FAULT_TANGLED;
    } else if (!nodes_reserve(&n->mesh->nodes, 1)) {
        n->fault = FAULT_MEMORY;
    } else {
        const uint32_t node = nodes_intern(&n->mesh->nodes, p, NODE_RADIUS * n->snap);
        cut_at(n, i, node);
        cut_at(n, j, node);
    }
}

static bool differ_in_sign(const double sides[2])
{
    return (sides[0] < 0 && sides[1] > 0) || (sides[0] > 0 && sides[1] < 0);
}

static void cut_pair(Noder *n, uint32_t i, uint32_t j)
{
    const MeshEdge e = n->mesh->edges.items[i], f = n->mesh->edges.items[j];
    const Point p[2] = {node_at(n, e.from), node_at(n, e.to)};
    const Point q[2] = {node_at(n, f.from), node_at(n, f.to)};
    const Point along_e = point_sub(p[1], p[0]), along_f = point_sub(q[1], q[0]);
    if (((e.to == f.from || f.to == e.from) && point_dot(along_e, along_f) > 0) ||
        chord_is_clear_of(q[0], q[1], p[0], p[1], n->snap))
        return;
    const double of_p[2] = {chord_side(q[0], q[1], p[0]), chord_side(q[0], q[1], p[1])};
    const double of_q[2] = {chord_side(p[0], p[1], q[0]), chord_side(p[0], p[1], q[1])};
    bool touch = cut_if_touched(n, i, f.from, of_q[0]);
    touch |= cut_if_touched(n, i, f.to, of_q[1]);
    touch |= cut_if_touched(n, j, e.from, of_p[0]);
    touch |= cut_if_touched(n, j, e.to, of_p[1]);
    if (touch || !differ_in_sign(of_p) || !differ_in_sign(of_q))
        return;
    const bool shorter = point_dot(along_e, along_e) <= point_dot(along_f, along_f);
    cut_at_crossing(n, i, j, shorter ? crossing_of(p, of_p, q) : crossing_of(q, of_q, p));
}

static inline Bound bound_of_edge(const Mesh *mesh, size_t i, bool strip)
{
    const Point *points = mesh->nodes.points.items;
    const Point from = points[mesh->edges.items[i].from], to = points[mesh->edges.items[i].to];
    return strip ? bound_along(from, to, (Range){0, 0}) : (Bound){.box = box_between(from, to)};
}

uint32_t *mesh_index(const Mesh *mesh, BoundTree *tree, Doubt least, double margin)
{
    uint32_t *chosen = malloc((mesh->edges.count + 1) * sizeof *chosen);
    size_t count = 0;
    for (uint32_t i = 0; chosen && i < mesh->edges.count; i++)
        if (mesh->edges.items[i].doubt >= least)
            chosen[count++] = i;
    Bound *leaves = chosen ? tree_leaves(tree, count) : NULL;
    for (size_t i = 0; leaves && i < count; i++)
        leaves[i] = bound_padded(bound_of_edge(mesh, chosen[i], count >= WORTH_STRIPS), margin);
    uint32_t *order = leaves ? tree_build_sorted(tree) : NULL;
    for (size_t i = 0; order && i < count; i++)
        order[i] = chosen[order[i]];
    free(chosen);
    return order;
}

static bool go_on(Noder *n)
{
    if (!may_compare(n->work) && n->fault == FAULT_NONE)
        n->fault = FAULT_TANGLED;
    return n->fault == FAULT_NONE;
}

static bool cut_leaves(void *context, size_t first, size_t second)
{
    Noder *n = context;
    cut_pair(n, n->edge_of[first], n->edge_of[second]);
    return go_on(n);
}

static void cut_settled(Noder *n, const BoundTree *moved)
{
    const Box near = tree_root(moved).box;
    for (uint32_t i = 0; i < n->mesh->edges.count; i++) {
        if (n->mesh->edges.items[i].doubt != SETTLED ||
            !box_meets(near, bound_of_edge(n->mesh, i, false).box))
            continue;
        TreeWalk w = tree_walk(moved, bound_of_edge(n->mesh, i, moved->count >= WORTH_STRIPS));
        while (tree_next_near(&w) && go_on(n))
            cut_pair(n, i, n->edge_of[w.first]);
    }
}

/* Among the edges in doubt, or between the settled and the moved. */
static void find_cuts_of(Noder *n, Doubt doubt)
{
    BoundTree tree = {0};
    uint32_t *order = mesh_index(n->mesh, &tree, doubt, doubt == MOVED ? n->snap : n->snap / 2);
    n->edge_of = order;
    if (!order)
        n->fault = FAULT_MEMORY;
    else if (doubt == MOVED)
        cut_settled(n, &tree);
    else
        tree_pairs(&tree, cut_leaves, n);
    free(order);
    tree_free(&tree);
}

static void find_cuts(Noder *n)
{
    size_t counts[MOVED + 1] = {0};
    for (size_t i = 0; i < n->mesh->edges.count; i++)
        counts[n->mesh->edges.items[i].doubt]++;
    n->cuts.count = 0;
    if (counts[TOUCHED] + counts[MOVED] > 1)
        find_cuts_of(n, TOUCHED);
    if (counts[SETTLED] > 0 && counts[MOVED] > 0)
        find_cuts_of(n, MOVED);
}

/* Whether the node lies off the edge, so that the parts may meet what the edge did not. */
static bool bends(const Noder *n, MeshEdge edge, uint32_t node)
{
    const Point a = node_at(n, edge.from), b = node_at(n, edge.to), p = node_at(n, node);
    const Point along = point_sub(b, a);
    const double side = chord_side(a, b, p);
    return side * side > n->noise * n->noise * point_dot(along, along) ||
           point_dot(point_sub(p, a), point_sub(p, b)) > 0;
}

/* From the back, so that no edge is overwritten before it is divided. Returns whether any bent. */
static bool apply_cuts(Noder *n)
{
    MeshEdge *edges = n->mesh->edges.items;
    const Cut *cuts = n->cuts.items;
    bool bent = false;
    for (size_t i = n->mesh->edges.count, k = n->cuts.count; i-- > 0;) {
        MeshEdge rest = edges[i];
        rest.doubt = SETTLED;
        for (size_t c = k; c > 0 && cuts[c - 1].edge == i; c--)
            if (bends(n, rest, cuts[c - 1].node))
                rest.doubt = MOVED;
        for (; k > 0 && cuts[k - 1].edge == i; k--) {
            edges[i + k] = rest;
            edges[i + k].from = rest.to = cuts[k - 1].node;
        }
        edges[i + k] = rest;
        bent |= rest.doubt == MOVED;
    }
    n->mesh->edges.count += n->cuts.count;
    return bent;
}

static void drop_idle_edges(Mesh *mesh)
{
    size_t kept = 0;
    for (size_t i = 0; i < mesh->edges.count; i++) {
        const MeshEdge e = mesh->edges.items[i];
        if (e.from != e.to && !winding_is_zero(e.step))
            mesh->edges.items[kept++] = e;
    }
    mesh->edges.count = kept;
}

/* Adds each edge to the first one between the same nodes. `slots` hold 1 + an index. */
static void add_up_edges(Mesh *mesh, uint32_t *slots, size_t mask)
{
    MeshEdge *edges = mesh->edges.items;
    for (uint32_t i = 0; i < mesh->edges.count; i++) {
        const uint64_t sum = (uint64_t)edges[i].from + edges[i].to;
        const uint64_t key = sum << 32 | (edges[i].from ^ edges[i].to);
        for (size_t slot = (size_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> 32);; slot++) {
            if (slots[slot & mask] == 0) {
                slots[slot & mask] = i + 1;
                break;
            }
            MeshEdge *first = &edges[slots[slot & mask] - 1];
            const bool forward = first->from == edges[i].from && first->to == edges[i].to;
            if (forward || (first->from == edges[i].to && first->to == edges[i].from)) {
                first->step = winding_plus(first->step, edges[i].step, forward ? 1 : -1);
                first->doubt = first->doubt > edges[i].doubt ? first->doubt : edges[i].doubt;
                edges[i].step = (Winding){{0, 0}};
                break;
            }
        }
    }
}

static Fault merge_edges(Mesh *mesh)
{
    size_t count = 16;
    while (count < 2 * mesh->edges.count)
        count *= 2;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots)
        return FAULT_MEMORY;
    add_up_edges(mesh, slots, count - 1);
    free(slots);
    drop_idle_edges(mesh);
    return FAULT_NONE;
}

/* A cut at a node beside an edge bends it, which can make new crossings: hence the rounds. The snap
 * distance soon halves in each, so that the bends add up to little and the rounds come to an end.
 */
static Fault resolve(Noder *n)
{
    for (int round = 0; round < MAX_ROUNDS; round++) {
        find_cuts(n);
        if (n->fault != FAULT_NONE || n->cuts.count == 0)
            return n->fault;
        if (!ARRAY_RESERVE(n->mesh->edges, n->cuts.count) ||
            !cuts_sort(&n->cuts, n->mesh->edges.count))
            return FAULT_MEMORY;
        const bool bent = apply_cuts(n);
        const Fault fault = merge_edges(n->mesh);
        if (!bent || fault != FAULT_NONE)
            return fault;
        if (round + 1 >= FULL_ROUNDS)
            n->snap = greater(n->snap / 2, 2 * n->noise);
    }
    return FAULT_TANGLED;
}

static Fault add_edges(Mesh *mesh, const Edges *edges, double radius)
{
    if (!ARRAY_RESERVE(mesh->edges, edges->count) || !nodes_reserve(&mesh->nodes, edges->count))
        return FAULT_MEMORY;
    const Edge *before = NULL;
    uint32_t end = 0;
    for (uint32_t i = 0; i < edges->count; i++) {
        const Edge *e = &edges->items[i];
        if (!nodes_reserve(&mesh->nodes, 2))
            return FAULT_MEMORY;
        const uint32_t start = before && point_equal(before->to, e->from)
                                   ? end
                                   : nodes_intern(&mesh->nodes, e->from, radius);
        end = nodes_intern(&mesh->nodes, e->to, radius);
        const Point *points = mesh->nodes.points.items;
        const double moved = greater(point_magnitude(point_sub(points[start], e->from)),
                                     point_magnitude(point_sub(points[end], e->to)));
        mesh->edges.items[mesh->edges.count++] =
            (MeshEdge){.from = start,
                       .to = end,
                       .source = i,
                       .step = e->step,
                       .doubt = moved > UNMOVED * radius ? MOVED
                                : e->settled             ? SETTLED
                                                         : TOUCHED};
        before = e;
    }
    return merge_edges(mesh);
}

Fault mesh_build(Mesh *mesh, const Edges *edges, Box place, double snap, Comparisons *work)
{
    *mesh = (Mesh){.nodes = {.origin = place.min, .per_cell = 1 / (CELL_SIZE * snap)}};
    Noder noder = {
        .mesh = mesh, .snap = snap, .noise = 0x1p-50 * box_magnitude(place), .work = work};
    Fault fault = add_edges(mesh, edges, NODE_RADIUS * snap);
    if (fault == FAULT_NONE)
        fault = resolve(&noder);
    free(noder.cuts.items);
    return fault;
}

void mesh_free(Mesh *mesh)
{
    nodes_free(&mesh->nodes);
    free(mesh->edges.items);
}
