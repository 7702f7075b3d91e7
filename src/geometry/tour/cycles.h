/* The closed ways round the outside of each part of a network. */
#ifndef GEOMETRY_TOUR_CYCLES_H
#define GEOMETRY_TOUR_CYCLES_H

#include "geometry/tour/network.h"

/* Ways that follow each other, and pass no node twice. */
typedef struct {
    const uint32_t *ways;
    size_t count;
    double area, length;
} Cycle;

typedef void TakeCycle(void *context, const Cycle *cycle);

/* Offers the outlines of what is left of a network, the largest first. `take` may mark their links
 * as taken, and then no other with one of those is offered. */
void offer_outlines(Network *net, TakeCycle *take, void *context);

#endif
