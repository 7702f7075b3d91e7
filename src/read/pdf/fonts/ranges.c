#include "read/pdf/fonts/ranges.h"

#include "base/alloc.h"

#include <stdlib.h>

/* How many exceptions within a range are looked past. */
enum { MAX_EXCEPTIONS = 256 };

void ranges_add(Ranges *ranges, Range range)
{
    range.order = (uint32_t)ranges->count;
    APPEND(*ranges, range);
}

static int compare_ranges(const void *left, const void *right)
{
    const Range *a = left, *b = right;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

void ranges_sort(Ranges *ranges)
{
    if (ranges->count > 1)
        qsort(ranges->items, ranges->count, sizeof *ranges->items, compare_ranges);
}

const Range *ranges_find(const Ranges *ranges, uint64_t key)
{
    size_t low = 0, high = ranges->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (ranges->items[middle].first <= key)
            low = middle + 1;
        else
            high = middle;
    }
    for (size_t back = 1; back <= low && back <= MAX_EXCEPTIONS; back++)
        if (ranges->items[low - back].last >= key)
            return &ranges->items[low - back];
    return NULL;
}
