/* An index of points that finds those nearest to any other. */
#ifndef GEOMETRY_INDEX_SITES_H
#define GEOMETRY_INDEX_SITES_H

#include "geometry/array.h"
#include "geometry/index/box_tree.h"

#include <stdint.h>

typedef struct {
    Point at;
    uint32_t id, owner; /* the caller's */
} Site;

/* Starts as {0}. The caller adds the sites, and then builds it, which puts them in another order.
 */
typedef struct {
    ARRAY(Site) sites;
    BoxTree tree;
} SiteIndex;

/* False when memory has run out. */
bool sites_build(SiteIndex *index);
void sites_free(SiteIndex *index);

/* Searches no longer find the site that is at this place in `sites`. */
void sites_remove(SiteIndex *index, size_t place);

enum { MOST_NEAREST = 8 };

/* The nearest site of each of the nearest owners, in order. */
typedef struct {
    size_t count;
    const Site *sites[MOST_NEAREST];
    double squares[MOST_NEAREST]; /* of their distances */
} Nearest;

/* Finds up to `wanted` owners, other than `except`. */
Nearest sites_nearest(const SiteIndex *index, Point to, size_t wanted, uint32_t except);

#endif
