/* Strands: subpaths with their true curves, each of which can be taken up by itself. */
#ifndef GEOMETRY_TOUR_STRANDS_H
#define GEOMETRY_TOUR_STRANDS_H

#include "geometry/curve/path.h"

typedef struct {
    uint32_t verb, point, number; /* its first of each in the store */
    uint32_t source;              /* the caller's, handed on to whatever is made of the strand */
} Strand;

/* Starts as {0}. The store's fault stands for whatever fails while strands are made. */
typedef struct {
    Path store;
    ARRAY(Strand) list;
} Strands;

void strands_free(Strands *strands);

static inline bool strands_are_whole(const Strands *strands)
{
    return strands->store.fault == FAULT_NONE;
}

/* Begins a strand, which the caller must continue in the store by a segment at least. */
void strands_start(Strands *strands, Point at, uint32_t source);

/* Adds a subpath that is more than a move. Its close becomes a line. */
void strands_add(Strands *strands, const Path *subpath, uint32_t source);

/* A view, which must not be changed or freed, and lasts until more strands are added. */
Path strand_path(const Strands *strands, size_t strand);

/* End 2 i is the start of strand i, and end 2 i + 1 its finish. */
Point strand_end(const Strands *strands, size_t end);

#endif
