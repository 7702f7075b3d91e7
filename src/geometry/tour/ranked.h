/* A sort whose result is the same with every C library. */
#ifndef GEOMETRY_TOUR_RANKED_H
#define GEOMETRY_TOUR_RANKED_H

#include <stddef.h>

enum { RANK_KEYS = 3 };

typedef struct {
    double keys[RANK_KEYS];
    size_t index;
} Ranked;

/* By each key in turn, and then by the index. */
void sort_ranked(Ranked *items, size_t count);

#endif
