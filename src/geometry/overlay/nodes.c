#include "geometry/overlay/nodes.h"

#include <stdlib.h>

/* Shifted by an odd fraction, so that round coordinates do not lie on the borders of cells. */
static int64_t cell_of(const Nodes *nodes, double offset)
{
    return (int64_t)clamp(offset * nodes->per_cell + 0x1p40 + 0.37, -0x1p62, 0x1p62);
}

static size_t first_slot(const Nodes *nodes, int64_t x, int64_t y)
{
    const uint64_t mixed = (uint64_t)x * 0x9e3779b97f4a7c15U + (uint64_t)y * 0xc2b2ae3d27d4eb4fU;
    return (size_t)((mixed ^ mixed >> 32) * 0x9e3779b97f4a7c15U >> 32) & (nodes->slot_count - 1);
}

static void enter(Nodes *nodes, uint32_t index)
{
    const Point offset = point_sub(nodes->points.items[index], nodes->origin);
    size_t slot = first_slot(nodes, cell_of(nodes, offset.x), cell_of(nodes, offset.y));
    while (nodes->slots[slot] != 0)
        slot = (slot + 1) & (nodes->slot_count - 1);
    nodes->slots[slot] = index + 1;
}

bool nodes_enlarge(Nodes *nodes, size_t extra)
{
    if (!ARRAY_RESERVE(nodes->points, extra + extra / 2))
        return false;
    size_t count = 64;
    while (count < 2 * nodes->points.capacity)
        count *= 2;
    free(nodes->slots);
    nodes->slots = calloc(count, sizeof *nodes->slots);
    nodes->slot_count = count;
    for (uint32_t i = 0; nodes->slots && i < nodes->points.count; i++)
        enter(nodes, i);
    return nodes->slots != NULL;
}

/* Lowers `best` to any earlier node within the radius. Returns the free slot that ends the cell. */
static inline size_t search_cell(const Nodes *nodes, size_t slot, Point p, double radius,
                                 uint32_t *best)
{
    for (; nodes->slots[slot] != 0; slot = (slot + 1) & (nodes->slot_count - 1)) {
        const uint32_t index = nodes->slots[slot] - 1;
        const Point gap = point_sub(nodes->points.items[index], p);
        if (point_dot(gap, gap) <= radius * radius && index < *best)
            *best = index;
    }
    return slot;
}

uint32_t nodes_intern(Nodes *nodes, Point p, double radius)
{
    const Point offset = point_sub(p, nodes->origin);
    const int64_t left = cell_of(nodes, offset.x - radius),
                  right = cell_of(nodes, offset.x + radius);
    const int64_t low = cell_of(nodes, offset.y - radius), high = cell_of(nodes, offset.y + radius);
    const bool one_cell = (left == right) & (low == high);
    uint32_t best = (uint32_t)nodes->points.count;
    const size_t free_slot = search_cell(nodes, first_slot(nodes, left, low), p, radius, &best);
    for (int i = 1; !one_cell && i < 4; i++)
        search_cell(nodes, first_slot(nodes, i & 1 ? right : left, i & 2 ? high : low), p, radius,
                    &best);
    if (best < nodes->points.count)
        return best;
    nodes->points.items[nodes->points.count++] = p;
    if (one_cell)
        nodes->slots[free_slot] = best + 1;
    else
        enter(nodes, best);
    return best;
}

void nodes_free(Nodes *nodes)
{
    free(nodes->points.items);
    free(nodes->slots);
}
