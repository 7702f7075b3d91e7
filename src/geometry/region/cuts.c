#include "geometry/region/cuts.h"

#include "geometry/region/edge.h"

#include <stdlib.h>

Fault cuts_add(Cuts *cuts, Cut cut)
{
    if (cuts->count >= 2 * (size_t)MAX_CROSSINGS)
        return FAULT_TANGLED;
    return ARRAY_PUSH(*cuts, cut) ? FAULT_NONE : FAULT_MEMORY;
}

static int compare_cuts(const void *first, const void *second)
{
    const Cut *a = first, *b = second;
    if (a->edge != b->edge)
        return a->edge < b->edge ? -1 : 1;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

void cuts_sort(Cuts *cuts)
{
    if (cuts->count > 1)
        qsort(cuts->items, cuts->count, sizeof(Cut), compare_cuts);
}
