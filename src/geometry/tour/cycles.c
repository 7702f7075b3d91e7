/* A walk that always turns right goes clockwise round the inside of a face, and counter-clockwise
 * round whatever lies in that face or hangs into it. Wherever it comes back to a node, it has
 * closed a cycle; those that run counter-clockwise are outlines. */
#include "geometry/tour/cycles.h"

#include "geometry/tour/ranked.h"

#include <stdlib.h>

typedef struct {
    Network *net;
    bool *walked;     /* by way */
    uint32_t *height; /* by node: of the stack, once the way that leaves it is on top; else 0 */
    uint32_t *stack;
    uint32_t *ways; /* of the outlines, one after another */
    Cycle *outlines;
    size_t way_count, outline_count;
} Walker;

static Cycle measure_cycle(const Network *net, const uint32_t *ways, size_t count)
{
    Cycle cycle = {.ways = ways, .count = count};
    const Point origin = node_before(net, ways[0])->at;
    for (size_t i = 0; i < count; i++) {
        const NetLink *link = link_of(net, ways[i]);
        const Point from = point_sub(node_before(net, ways[i])->at, origin);
        const Point to = point_sub(node_before(net, ways[i] ^ 1)->at, origin);
        cycle.area += point_cross(from, to) / 2 + (ways[i] % 2 ? -link->bulge : link->bulge);
        cycle.length += link->length;
    }
    return cycle;
}

/* One that crosses itself may have no area, and rounding must not lose it both ways round. */
static void close_cycle(Walker *w, size_t first, size_t count)
{
    uint32_t *kept = w->ways + w->way_count;
    for (size_t i = 0; i < count; i++) {
        kept[i] = w->stack[first + i];
        w->height[link_of(w->net, kept[i])->from[kept[i] % 2]] = 0;
    }
    if (count == 2 && kept[0] == (kept[1] ^ 1))
        return;
    const Cycle cycle = measure_cycle(w->net, kept, count);
    if (cycle.area < -0x1p-40 * cycle.length * cycle.length)
        return;
    w->way_count += count;
    w->outlines[w->outline_count++] = cycle;
}

static void walk_face(Walker *w, uint32_t way)
{
    for (uint32_t height = 0; !w->walked[way]; way = way_after(w->net, way)) {
        const NetLink *link = link_of(w->net, way);
        w->walked[way] = true;
        w->stack[height++] = way;
        w->height[link->from[way % 2]] = height;
        const uint32_t before = w->height[link->from[1 - way % 2]];
        if (before > 0) {
            close_cycle(w, before - 1, height - before + 1);
            height = before - 1;
        }
    }
}

static bool is_left(const Network *net, const Cycle *cycle)
{
    for (size_t i = 0; i < cycle->count; i++)
        if (link_of(net, cycle->ways[i])->taken)
            return false;
    return true;
}

/* Outlines share links only where strands cross with no node. False when memory has run out. */
static bool offer_by_area(const Walker *w, TakeCycle *take, void *context)
{
    Ranked *order = calloc(w->outline_count + 1, sizeof *order);
    if (!order)
        return false;
    for (size_t i = 0; i < w->outline_count; i++)
        order[i] = (Ranked){.keys = {-w->outlines[i].area}, .index = i};
    sort_ranked(order, w->outline_count);
    for (size_t i = 0; i < w->outline_count; i++)
        if (is_left(w->net, &w->outlines[order[i].index]))
            take(context, &w->outlines[order[i].index]);
    free(order);
    return true;
}

void offer_outlines(Network *net, TakeCycle *take, void *context)
{
    const size_t ways = 2 * net->links.count;
    if (!strands_are_whole(net->strands) || ways == 0)
        return;
    Walker w = {.net = net,
                .walked = calloc(ways, sizeof(bool)),
                .height = calloc(net->nodes.count, sizeof(uint32_t)),
                .stack = calloc(ways, sizeof(uint32_t)),
                .ways = calloc(ways, sizeof(uint32_t)),
                .outlines = calloc(ways, sizeof(Cycle))};
    const bool room = w.walked && w.height && w.stack && w.ways && w.outlines;
    for (uint32_t way = 0; room && way < ways; way++)
        if (!link_of(net, way)->taken)
            walk_face(&w, way);
    if (!room || !offer_by_area(&w, take, context))
        path_fail(&net->strands->store, FAULT_MEMORY);
    free(w.walked);
    free(w.height);
    free(w.stack);
    free(w.ways);
    free(w.outlines);
}
