#include "geometry/region/faces.h"

#include <stdlib.h>

static int compare_nodes(MeshNode a, MeshNode b)
{
    return a.x != b.x ? (a.x < b.x ? -1 : 1) : (a.y > b.y) - (a.y < b.y);
}

/* By node, and round each node counter-clockwise, starting just after due left. */
static int compare_spokes(const void *first, const void *second)
{
    const Spoke *a = first, *b = second;
    const int by_node = compare_nodes(a->from, b->from);
    if (by_node != 0)
        return by_node;
    const bool a_upper = a->to.y > a->from.y || (a->to.y == a->from.y && a->to.x < a->from.x);
    const bool b_upper = b->to.y > b->from.y || (b->to.y == b->from.y && b->to.x < b->from.x);
    const int64_t side = mesh_side(a->from, a->to, b->to);
    return a_upper != b_upper ? a_upper - b_upper : (side < 0) - (side > 0);
}

/* `scratch` has a place for each spoke. */
static void link_spokes(Spoke *spokes, uint32_t count, uint32_t *scratch)
{
    for (uint32_t i = 0; i < count; i++)
        scratch[2 * spokes[i].edge + spokes[i].backward] = i;
    for (uint32_t i = 0, first = 0; i < count; i++) {
        const bool ends = i + 1 == count || compare_nodes(spokes[i].from, spokes[i + 1].from) != 0;
        spokes[i].twin = scratch[2 * spokes[i].edge + !spokes[i].backward];
        spokes[i].next = ends ? first : i + 1;
        spokes[spokes[i].next].last = i;
        first = ends ? i + 1 : first;
    }
}

static Winding winding_plus(Winding w, Winding step, int32_t sign)
{
    return (Winding){{w.of[0] + sign * step.of[0], w.of[1] + sign * step.of[1]}};
}

/* The winding just to the left of a node, from the edges that a ray to the left crosses. */
static Winding winding_beside(const Mesh *mesh, MeshNode node)
{
    Winding winding = {{0, 0}};
    const Probe ray = {.box = {{0, node.y}, {node.x, node.y}}};
    for (TreeWalk w = boxtree_walk(&mesh->tree, ray); boxtree_next(&w);) {
        const MeshEdge e = mesh->edges.items[w.first];
        const MeshNode a = mesh->nodes.items[e.from], b = mesh->nodes.items[e.to];
        const int32_t fall = (a.y > node.y) - (b.y > node.y);
        if (w.near && fall * mesh_side(a, b, node) > 0)
            winding = winding_plus(winding, e.step, fall);
    }
    return winding;
}

/* Gives each spoke of a node its winding, starting from the one on the right of `first`. */
static void go_round(const Mesh *mesh, Spoke *spokes, uint32_t first, Winding right)
{
    for (uint32_t i = first; !spokes[i].done; i = spokes[i].next) {
        right = winding_plus(right, mesh->edges.items[spokes[i].edge].step,
                             spokes[i].backward ? -1 : 1);
        spokes[i].left = right;
        spokes[i].done = true;
    }
}

/* One ray serves a whole connected piece: windings spread from its leftmost node along its edges.
 */
static void spread_windings(const Mesh *mesh, Spoke *spokes, uint32_t leftmost, uint32_t *stack)
{
    size_t depth = 0;
    go_round(mesh, spokes, leftmost, winding_beside(mesh, spokes[leftmost].from));
    for (stack[depth++] = leftmost; depth > 0;) {
        const uint32_t first = stack[--depth];
        uint32_t i = first;
        do {
            if (!spokes[spokes[i].twin].done) {
                go_round(mesh, spokes, spokes[i].twin, spokes[i].left);
                stack[depth++] = spokes[i].twin;
            }
            i = spokes[i].next;
        } while (i != first);
    }
}

Spoke *mesh_spokes(const Mesh *mesh)
{
    const uint32_t count = 2 * (uint32_t)mesh->edges.count;
    Spoke *spokes = calloc((size_t)count + 1, sizeof *spokes);
    uint32_t *scratch = calloc((size_t)count + 1, sizeof *scratch);
    if (!spokes || !scratch) {
        free(spokes);
        free(scratch);
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        const MeshEdge e = mesh->edges.items[i / 2];
        const MeshNode ends[2] = {mesh->nodes.items[e.from], mesh->nodes.items[e.to]};
        spokes[i] =
            (Spoke){.from = ends[i % 2], .to = ends[1 - i % 2], .edge = i / 2, .backward = i % 2};
    }
    qsort(spokes, count, sizeof *spokes, compare_spokes);
    link_spokes(spokes, count, scratch);
    for (uint32_t i = 0; i < count; i++)
        if (!spokes[i].done)
            spread_windings(mesh, spokes, i, scratch);
    for (uint32_t i = 0; i < count; i++)
        spokes[i].done = false;
    free(scratch);
    return spokes;
}
