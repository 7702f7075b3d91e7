/* Where two edges meet, found on the true curves. */
#ifndef GEOMETRY_INDEX_CONTACTS_H
#define GEOMETRY_INDEX_CONTACTS_H

#include "geometry/flatten/flatten.h"
#include "geometry/index/edge.h"

typedef struct Halves Halves;

/* Starts as {.snap, .work.most}; ends with contacts_free(). */
typedef struct {
    double snap;
    /* With `halves`, the cuts are enough for the chords between them to meet just as the curves
     * do. Without, they are where the first edge may enter, leave or stop following the second. */
    Halves *halves;
    size_t halves_mask;
    Parameters cuts[2]; /* as u of each edge, in no order; the caller empties them */
    bool touched;       /* chords were left that may touch or cross; the caller resets it */
    Comparisons work;   /* of their parts; the search stops at the most */
    bool out_of_memory;
} Contacts;

/* Makes it divide about this many edges, whose curves must stay as they are. It remembers their
 * halves, and mostly gives each cut only once. False when memory has run out. */
bool contacts_divide(Contacts *contacts, size_t edge_count);

void contacts_add(Contacts *contacts, const Edge *first, const Edge *second);
void contacts_free(Contacts *contacts);

/* False only if they stay more than `snap` apart. */
bool edges_may_touch(const Edge *a, const Edge *b, double snap);

/* 1 if two curves' edges are the same to within `snap`, -1 if one is the other backwards, else 0.
 */
int edges_coincide(const Edge *a, const Edge *b, double snap);

#endif
