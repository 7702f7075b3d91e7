#include "geometry/overlay/cuts.h"

#include <stdlib.h>

/* So few are sorted faster by insertion than by qsort(). */
enum { FEW_CUTS = 40 };

static bool comes_before(const Cut *a, const Cut *b)
{
    return a->place != b->place ? a->place < b->place : a->node < b->node;
}

static int compare_cuts(const void *a, const void *b)
{
    return comes_before(b, a) - comes_before(a, b);
}

void cuts_sort_by_place(Cut *cuts, size_t count)
{
    if (count > FEW_CUTS) {
        qsort(cuts, count, sizeof(Cut), compare_cuts);
        return;
    }
    for (size_t i = 1, k; i < count; i++) {
        const Cut cut = cuts[i];
        for (k = i; k > 0 && comes_before(&cut, &cuts[k - 1]); k--)
            cuts[k] = cuts[k - 1];
        cuts[k] = cut;
    }
}

/* `places` is zeroed, and has one more than there are edges. */
static void sort_by_edge(Cut *sorted, const Cuts *cuts, uint32_t *places, size_t edge_count)
{
    for (size_t i = 0; i < cuts->count; i++)
        places[cuts->items[i].edge + 1]++;
    for (size_t edge = 1; edge < edge_count; edge++)
        places[edge] += places[edge - 1];
    for (size_t i = 0; i < cuts->count; i++)
        sorted[places[cuts->items[i].edge]++] = cuts->items[i];
    for (size_t edge = 0, first = 0; edge < edge_count; first = places[edge++])
        if (places[edge] > first + 1)
            cuts_sort_by_place(sorted + first, places[edge] - first);
}

bool cuts_sort(Cuts *cuts, size_t edge_count)
{
    uint32_t *places = calloc(edge_count + 1, sizeof *places);
    Cut *sorted = places ? calloc(cuts->count + 1, sizeof *sorted) : NULL;
    if (sorted) {
        sort_by_edge(sorted, cuts, places, edge_count);
        free(cuts->items);
        *cuts = (Cuts){.items = sorted, .count = cuts->count, .capacity = cuts->count + 1};
    }
    free(places);
    return sorted != NULL;
}
