#include "geometry/overlay/cuts.h"

#include "geometry/index/edge.h"

#include <stdlib.h>

enum { FEW_CUTS = 2000 };

Fault cuts_add(Cuts *cuts, Cut cut)
{
    if (cuts->count >= 2 * (size_t)MAX_CROSSINGS)
        return FAULT_TANGLED;
    return ARRAY_PUSH(*cuts, cut) ? FAULT_NONE : FAULT_MEMORY;
}

static bool comes_before(const Cut *a, const Cut *b)
{
    if (a->edge != b->edge)
        return a->edge < b->edge;
    return a->place != b->place ? a->place < b->place : a->node < b->node;
}

static int compare_cuts(const void *a, const void *b)
{
    return comes_before(b, a) - comes_before(a, b);
}

/* Most overlays have a few dozen, for which Shell's method is several times as fast as qsort(). */
void cuts_sort(Cuts *cuts)
{
    static const size_t GAPS[] = {132, 57, 23, 10, 4, 1};
    if (cuts->count > FEW_CUTS) {
        qsort(cuts->items, cuts->count, sizeof(Cut), compare_cuts);
        return;
    }
    for (const size_t *gap = GAPS; gap < GAPS + sizeof GAPS / sizeof *GAPS; gap++)
        for (size_t i = *gap, k; i < cuts->count; i++) {
            const Cut cut = cuts->items[i];
            for (k = i; k >= *gap && comes_before(&cut, &cuts->items[k - *gap]); k -= *gap)
                cuts->items[k] = cuts->items[k - *gap];
            cuts->items[k] = cut;
        }
}
