/* Strands as a graph, whose nodes are the places where they end.
 *
 * Way 2 i runs along link i, and way 2 i + 1 back. Links have the numbers of their strands, and
 * after those come the bridges: straight lines over gaps. */
#ifndef GEOMETRY_TOUR_NETWORK_H
#define GEOMETRY_TOUR_NETWORK_H

#include "geometry/tour/strands.h"

typedef struct {
    Point at;
    uint32_t degree; /* how many ways leave it, on links that are not taken */
} NetNode;

typedef struct {
    uint32_t from[2]; /* the node that each of its ways leaves */
    uint32_t next[2]; /* the way that leaves that node next, counter-clockwise */
    double length;
    double bulge; /* the signed area between it and its chord */
    bool taken;   /* it is no longer in the graph, once network_arrange() has been called */
} NetLink;

/* Whatever fails sets the fault of the strands. */
typedef struct {
    Strands *strands;
    double near;
    ARRAY(NetNode) nodes;
    ARRAY(NetLink) links;
} Network;

/* Ends within `near` of a node share it. A strand that never leaves its node is taken. */
void network_init(Network *net, Strands *strands, double near);
void network_free(Network *net);

/* Sets each node's degree and each link's `next`. */
void network_arrange(Network *net);

/* Bridges from each loose end to the nearest node within `gap`, if that is also within this share
 * of the length of the line that it ends. */
void network_bridge(Network *net, double gap, double share);

static inline NetLink *link_of(const Network *net, size_t way)
{
    return &net->links.items[way / 2];
}

static inline const NetNode *node_before(const Network *net, size_t way)
{
    return &net->nodes.items[link_of(net, way)->from[way % 2]];
}

static inline bool is_bridge(const Network *net, size_t way)
{
    return way / 2 >= net->strands->list.count;
}

/* The way on that turns farthest to the right; at a loose end, the way back. */
static inline uint32_t way_after(const Network *net, size_t way)
{
    return link_of(net, way)->next[1 - way % 2];
}

#endif
