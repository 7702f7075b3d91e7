#include "geometry/region/mesh.h"

#include "geometry/region/overlay.h"

#include <stdlib.h>

enum { GRID = 1 << 29, MAX_ROUNDS = 32 };

/* A node this many grid steps from an edge is on it: both were moved by snapping. */
static const double TOUCH = 1.5;

typedef struct {
    uint32_t edge, node;
    int64_t order;
} Split;

typedef ARRAY(Split) Splits;

static uint32_t *slot_of(const Mesh *mesh, MeshNode node)
{
    const uint64_t mixed = ((uint64_t)node.x << 32 | (uint64_t)node.y) * 0x9e3779b97f4a7c15U;
    for (size_t i = (size_t)((mixed ^ mixed >> 29) * 0x9e3779b97f4a7c15U >> 32);; i++) {
        uint32_t *slot = &mesh->slots[i & (mesh->slot_count - 1)];
        if (*slot == 0 ||
            (mesh->nodes.items[*slot - 1].x == node.x && mesh->nodes.items[*slot - 1].y == node.y))
            return slot;
    }
}

static bool make_room_for_node(Mesh *mesh)
{
    if (2 * mesh->nodes.count >= mesh->slot_count) {
        const size_t count = mesh->slot_count ? 4 * mesh->slot_count : 64;
        uint32_t *slots = calloc(count, sizeof *slots);
        if (!slots)
            return false;
        free(mesh->slots);
        mesh->slots = slots;
        mesh->slot_count = count;
        for (size_t i = 0; i < mesh->nodes.count; i++)
            *slot_of(mesh, mesh->nodes.items[i]) = (uint32_t)i + 1;
    }
    return ARRAY_RESERVE(mesh->nodes, 1);
}

static uint32_t intern(Mesh *mesh, Point on_grid, Point at)
{
    const MeshNode node = {(int32_t)clamp(on_grid.x + 0.5, 0, GRID),
                           (int32_t)clamp(on_grid.y + 0.5, 0, GRID), at};
    if (!make_room_for_node(mesh)) {
        mesh->fault = FAULT_MEMORY;
        return 0;
    }
    uint32_t *slot = slot_of(mesh, node);
    if (*slot == 0) {
        mesh->nodes.items[mesh->nodes.count++] = node;
        *slot = (uint32_t)mesh->nodes.count;
    }
    return *slot - 1;
}

static void push_edge(Mesh *mesh, MeshEdge edge)
{
    if (edge.from != edge.to && mesh->fault == FAULT_NONE && !ARRAY_PUSH(mesh->edges, edge))
        mesh->fault = FAULT_MEMORY;
}

void mesh_add_edge(Mesh *mesh, Point from, Point to, size_t set, uint32_t tag)
{
    const double scale = GRID / point_magnitude(box_size(mesh->box));
    MeshEdge edge = {.tag = tag, .fresh = true};
    edge.from = intern(mesh, point_scale(point_sub(from, mesh->box.min), scale), from);
    edge.to = intern(mesh, point_scale(point_sub(to, mesh->box.min), scale), to);
    edge.step.of[set] = 1;
    push_edge(mesh, edge);
}

static int64_t dot_from(MeshNode origin, MeshNode a, MeshNode b)
{
    return (int64_t)(a.x - origin.x) * (b.x - origin.x) +
           (int64_t)(a.y - origin.y) * (b.y - origin.y);
}

static void add_split(Mesh *mesh, Splits *splits, uint32_t edge, uint32_t node)
{
    const MeshEdge e = mesh->edges.items[edge];
    const MeshNode *n = mesh->nodes.items;
    if (node == e.from || node == e.to || mesh->fault != FAULT_NONE)
        return;
    if (splits->count >= 2 * (size_t)MAX_CROSSINGS)
        mesh->fault = FAULT_TANGLED;
    else if (!ARRAY_PUSH(*splits, (Split){edge, node, dot_from(n[e.from], n[e.to], n[node])}))
        mesh->fault = FAULT_MEMORY;
}

/* Both parts must be shorter than the edge, so that splitting comes to an end. */
static bool split_at_touch(Mesh *mesh, Splits *splits, uint32_t edge, uint32_t node)
{
    const MeshEdge e = mesh->edges.items[edge];
    const MeshNode a = mesh->nodes.items[e.from], b = mesh->nodes.items[e.to],
                   p = mesh->nodes.items[node];
    const int64_t length2 = dot_from(a, b, b);
    const double side = (double)mesh_side(a, b, p);
    if (side * side > TOUCH * TOUCH * (double)length2 || dot_from(a, p, p) >= length2 ||
        dot_from(b, p, p) >= length2)
        return false;
    add_split(mesh, splits, edge, node);
    return true;
}

static bool opposite(int64_t a, int64_t b)
{
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/* The crossing of the unsnapped edges, unless they are so nearly parallel that it is elsewhere. */
static Point true_crossing(const Mesh *mesh, const MeshNode n[4], double share)
{
    const Point first = point_sub(n[1].at, n[0].at), second = point_sub(n[3].at, n[2].at);
    const double exact =
        point_cross(point_sub(n[2].at, n[0].at), second) / point_cross(first, second);
    const double step = point_magnitude(box_size(mesh->box)) / GRID;
    return point_step(n[0].at, first,
                      fabs(exact - share) * point_length(first) < 1024 * step ? exact : share);
}

static void split_pair(Mesh *mesh, Splits *splits, uint32_t i, uint32_t j)
{
    const MeshEdge e = mesh->edges.items[i], f = mesh->edges.items[j];
    const MeshNode *nodes = mesh->nodes.items;
    const MeshNode n[4] = {nodes[e.from], nodes[e.to], nodes[f.from], nodes[f.to]};
    bool touch = split_at_touch(mesh, splits, i, f.from);
    touch |= split_at_touch(mesh, splits, i, f.to);
    touch |= split_at_touch(mesh, splits, j, e.from);
    touch |= split_at_touch(mesh, splits, j, e.to);
    const int64_t before = mesh_side(n[2], n[3], n[0]), after = mesh_side(n[2], n[3], n[1]);
    if (touch || !opposite(before, after) ||
        !opposite(mesh_side(n[0], n[1], n[2]), mesh_side(n[0], n[1], n[3])))
        return;
    const double share = (double)before / (double)(before - after);
    const uint32_t node =
        intern(mesh, point_lerp(mesh_grid_point(n[0]), mesh_grid_point(n[1]), share),
               true_crossing(mesh, n, share));
    add_split(mesh, splits, i, node);
    add_split(mesh, splits, j, node);
}

static void edge_ends(const Mesh *mesh, size_t i, Point ends[2])
{
    ends[0] = mesh_grid_point(mesh->nodes.items[mesh->edges.items[i].from]);
    ends[1] = mesh_grid_point(mesh->nodes.items[mesh->edges.items[i].to]);
}

static void find_splits(Mesh *mesh, Splits *splits)
{
    for (uint32_t i = 0; i < mesh->edges.count && mesh->fault == FAULT_NONE; i++) {
        if (!mesh->edges.items[i].fresh)
            continue;
        Point ends[2];
        edge_ends(mesh, i, ends);
        for (TreeWalk w = boxtree_walk(&mesh->tree, probe_around(ends, 2, 2 * TOUCH));
             boxtree_next(&w);)
            if (w.near && (w.first > i || !mesh->edges.items[w.first].fresh))
                split_pair(mesh, splits, i, (uint32_t)w.first);
    }
}

static int compare_splits(const void *first, const void *second)
{
    const Split *a = first, *b = second;
    if (a->edge != b->edge)
        return a->edge < b->edge ? -1 : 1;
    return a->order != b->order ? (a->order < b->order ? -1 : 1)
                                : (a->node > b->node) - (a->node < b->node);
}

static void apply_splits(Mesh *mesh, const Splits *splits)
{
    qsort(splits->items, splits->count, sizeof(Split), compare_splits);
    const size_t count = mesh->edges.count;
    for (size_t i = 0, k = 0; i < count; i++) {
        MeshEdge rest = mesh->edges.items[i];
        for (rest.fresh = false; k < splits->count && splits->items[k].edge == i; k++) {
            push_edge(mesh, (MeshEdge){rest.from, splits->items[k].node, rest.step, 0, true});
            rest = (MeshEdge){splits->items[k].node, rest.to, rest.step, 0, true};
        }
        mesh->edges.items[i] = rest;
    }
}

typedef struct {
    uint32_t locality, low, high;
    MeshEdge edge;
} SortedEdge;

static int compare_edges(const void *first, const void *second)
{
    const SortedEdge *a = first, *b = second;
    const uint32_t keys[][2] = {{a->locality, b->locality},
                                {a->low, b->low},
                                {a->high, b->high},
                                {b->edge.tag, a->edge.tag},
                                {a->edge.from, b->edge.from}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static SortedEdge sortable(const Mesh *mesh, size_t i)
{
    const MeshEdge e = mesh->edges.items[i];
    Point ends[2];
    edge_ends(mesh, i, ends);
    return (SortedEdge){
        locality_key(point_lerp(ends[0], ends[1], 0.5), (Box){{0, 0}, {GRID, GRID}}),
        e.from < e.to ? e.from : e.to, e.from < e.to ? e.to : e.from, e};
}

/* Orders the edges for the tree, adds up those that coincide, and drops those that cancel. */
static void merge_edges(Mesh *mesh)
{
    const size_t count = mesh->edges.count;
    SortedEdge *sorted = calloc(count + 1, sizeof *sorted);
    if (!sorted) {
        mesh->fault = FAULT_MEMORY;
        return;
    }
    for (size_t i = 0; i < count; i++)
        sorted[i] = sortable(mesh, i);
    qsort(sorted, count, sizeof *sorted, compare_edges);
    mesh->edges.count = 0;
    for (size_t i = 0, k; i < count; i = k) {
        MeshEdge sum = sorted[i].edge;
        for (k = i + 1;
             k < count && sorted[k].low == sorted[i].low && sorted[k].high == sorted[i].high; k++) {
            const MeshEdge same = sorted[k].edge;
            for (size_t set = 0; set < 2; set++)
                sum.step.of[set] += same.from == sum.from ? same.step.of[set] : -same.step.of[set];
            sum.fresh |= same.fresh;
        }
        if (sum.step.of[0] != 0 || sum.step.of[1] != 0)
            push_edge(mesh, sum);
    }
    free(sorted);
}

static void index_edges(Mesh *mesh)
{
    merge_edges(mesh);
    Box *leaves = boxtree_leaves(&mesh->tree, mesh->edges.count);
    if (!leaves) {
        mesh->fault = FAULT_MEMORY;
        return;
    }
    for (size_t i = 0; i < mesh->edges.count; i++) {
        Point ends[2];
        edge_ends(mesh, i, ends);
        leaves[i] = box_between(ends[0], ends[1]);
    }
    boxtree_build(&mesh->tree);
}

/* Snapping a crossing bends its edges a little, which can make new crossings: hence the rounds. */
void mesh_resolve(Mesh *mesh)
{
    Splits splits = {0};
    for (int round = 0; mesh->fault == FAULT_NONE; round++) {
        splits.count = 0;
        index_edges(mesh);
        find_splits(mesh, &splits);
        if (splits.count == 0 || mesh->fault != FAULT_NONE)
            break;
        if (round == MAX_ROUNDS)
            mesh->fault = FAULT_TANGLED;
        apply_splits(mesh, &splits);
    }
    free(splits.items);
}

void mesh_free(Mesh *mesh)
{
    free(mesh->nodes.items);
    free(mesh->edges.items);
    free(mesh->slots);
    boxtree_free(&mesh->tree);
}
