#include "geometry/tour/strands.h"

#include <stdlib.h>

void strands_free(Strands *strands)
{
    path_free(&strands->store);
    free(strands->list.items);
    *strands = (Strands){0};
}

/* Where the next strand would begin. */
static Strand end_of_store(const Path *store)
{
    return (Strand){.verb = (uint32_t)store->verbs.count,
                    .point = (uint32_t)store->points.count,
                    .number = (uint32_t)store->numbers.count};
}

void strands_start(Strands *strands, Point at, uint32_t source)
{
    Strand strand = end_of_store(&strands->store);
    strand.source = source;
    path_move(&strands->store, at);
    if (strands_are_whole(strands) && !ARRAY_PUSH(strands->list, strand))
        path_fail(&strands->store, FAULT_MEMORY);
}

void strands_add(Strands *strands, const Path *subpath, uint32_t source)
{
    for (PathCursor c = path_cursor(subpath); path_next(&c);)
        if (c.segment.verb == VERB_MOVE)
            strands_start(strands, c.segment.p[0], source);
        else if (c.piece == 1 || !segment_is_idle_close(&c.segment))
            path_add_part(&strands->store, &c.segment, 0, 1);
}

static Strand strand_after(const Strands *strands, size_t strand)
{
    return strand + 1 < strands->list.count ? strands->list.items[strand + 1]
                                            : end_of_store(&strands->store);
}

Path strand_path(const Strands *strands, size_t strand)
{
    const Path *store = &strands->store;
    const Strand first = strands->list.items[strand], end = strand_after(strands, strand);
    return (Path){
        .verbs = {.items = store->verbs.items + first.verb, .count = end.verb - first.verb},
        .points = {.items = store->points.items + first.point, .count = end.point - first.point},
        .numbers = {.items = end.number > 0 ? store->numbers.items + first.number : NULL,
                    .count = end.number - first.number}};
}

Point strand_end(const Strands *strands, size_t end)
{
    return strands->store.points.items[end % 2 ? strand_after(strands, end / 2).point - 1
                                               : strands->list.items[end / 2].point];
}
