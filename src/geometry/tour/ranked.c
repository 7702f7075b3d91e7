#include "geometry/tour/ranked.h"

#include <stdlib.h>

static int compare(const void *first, const void *second)
{
    const Ranked *a = first, *b = second;
    for (size_t i = 0; i < RANK_KEYS; i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] < b->keys[i] ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

void sort_ranked(Ranked *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof *items, compare);
}
