#include "geometry/overlay/nodes.h"

#include <stdlib.h>

/* Shifted by an odd fraction, so that round coordinates do not lie on the borders of cells. */
static int64_t cell_of(const Nodes *nodes, double offset)
{
    return (int64_t)clamp(offset / nodes->cell + 0x1p40 + 0.37, -0x1p62, 0x1p62);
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

bool nodes_reserve(Nodes *nodes, size_t extra)
{
    const size_t needed = 2 * (nodes->points.count + extra);
    if (needed >= nodes->slot_count) {
        size_t count = 64;
        while (count <= needed + needed / 2)
            count *= 2;
        uint32_t *slots = calloc(count, sizeof *slots);
        if (!slots)
            return false;
        free(nodes->slots);
        nodes->slots = slots;
        nodes->slot_count = count;
        for (uint32_t i = 0; i < nodes->points.count; i++)
            enter(nodes, i);
    }
    return ARRAY_RESERVE(nodes->points, extra);
}

static uint32_t earliest_from(const Nodes *nodes, size_t slot, Point p, double radius,
                              uint32_t best)
{
    for (; nodes->slots[slot] != 0; slot = (slot + 1) & (nodes->slot_count - 1)) {
        const uint32_t index = nodes->slots[slot] - 1;
        const Point gap = point_sub(nodes->points.items[index], p);
        if (index < best && point_dot(gap, gap) <= radius * radius)
            best = index;
    }
    return best;
}

uint32_t nodes_intern(Nodes *nodes, Point p, double radius)
{
    const Point offset = point_sub(p, nodes->origin);
    const int64_t left = cell_of(nodes, offset.x - radius),
                  right = cell_of(nodes, offset.x + radius);
    const int64_t low = cell_of(nodes, offset.y - radius), high = cell_of(nodes, offset.y + radius);
    uint32_t best = (uint32_t)nodes->points.count;
    for (int i = 0; i <= (right > left); i++)
        for (int k = 0; k <= (high > low); k++)
            best = earliest_from(nodes, first_slot(nodes, i ? right : left, k ? high : low), p,
                                 radius, best);
    if (best == nodes->points.count) {
        nodes->points.items[nodes->points.count++] = p;
        enter(nodes, best);
    }
    return best;
}

void nodes_free(Nodes *nodes)
{
    free(nodes->points.items);
    free(nodes->slots);
}
