/* Ends of trails that meet. Ends are numbered as for trail_end(). */
#ifndef GEOMETRY_TOUR_JOIN_H
#define GEOMETRY_TOUR_JOIN_H

#include "geometry/tour/trails.h"

/* The nearest other end that an end meets, and how many it meets: 0, 1, or 2 for more. */
typedef struct {
    uint32_t end, count;
} Contact;

/* One for each end, for the caller to free; NULL when memory has run out. An end meets those at
 * the same point, or failing that those within the gap. Loops and dots meet nothing. */
Contact *find_contacts(const Trails *trails, double gap);

/* Adds the trails to `joined`, as one wherever just two ends meet. */
void join_trails(Trails *joined, const Trails *trails, double gap);

#endif
