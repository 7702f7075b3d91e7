/* The areas that composite.c works with. Work on them counts against that of the plies, and any
 * fault uses all of it up. */
#ifndef GEOMETRY_REGION_COMPOSITE_AREA_H
#define GEOMETRY_REGION_COMPOSITE_AREA_H

#include "geometry/region/composite.h"

/* Starts as {.path}, and may be moved. */
struct PlyArea {
    Path path;
    FillRule rule;
    bool clean; /* as an overlay leaves it */
    bool indexed;
    Region region;
    Path core; /* of a ply, once it is `cored`: what lies deeper in it than the overlap */
    bool cored;
};

static inline size_t area_size(const PlyArea *area)
{
    return area->path.verbs.count;
}

static inline void plies_give_up(Plies *plies)
{
    plies->work_left = 0;
}

static inline bool plies_go_on(const Plies *plies)
{
    return plies->work_left > 0;
}

const Region *area_region(Plies *plies, PlyArea *area);
void area_free(PlyArea *area);

/* Twice its area over its perimeter: for a clean one that is long, about its width. */
double area_width(Plies *plies, PlyArea *area);

/* It lasts until plies_forget_areas(). */
PlyArea *area_of_ply(Plies *plies, size_t ply);
void plies_forget_areas(Plies *plies);

/* Appends the core of a ply. */
void add_core(Plies *plies, PlyArea *cores, size_t ply);

PlyArea area_within(Plies *plies, PlyArea *a, PlyArea *b);
/* `taken` is NULL, or an empty area that gets the rest of the first. */
PlyArea area_without(Plies *plies, PlyArea *a, PlyArea *b, PlyArea *taken);

/* What lies within the overlap of the boxes of another's subpaths. */
PlyArea area_near(Plies *plies, PlyArea *area, const PlyArea *other);

#endif
