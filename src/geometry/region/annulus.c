#include "geometry/region/annulus.h"

#include "geometry/curve/chord.h"

/* As a share of the region's size: by how much the radii may be out. */
static const double SLACK = 1.0 / 16384;

static void widen(Annulus *annulus, const Edge *edge, double slack)
{
    const double band = greater(-edge->low, edge->high);
    if (band > slack) {
        Edge halves[2];
        edge_halves(edge, halves);
        widen(annulus, &halves[0], slack);
        widen(annulus, &halves[1], slack);
        return;
    }
    const Point centre = annulus->centre;
    const double far =
        greater(point_distance(centre, edge->from), point_distance(centre, edge->to));
    annulus->radii =
        (Range){lesser(annulus->radii.low, chord_distance(centre, edge->from, edge->to) - band),
                greater(annulus->radii.high, far + band)};
}

Annulus region_annulus(const Region *region)
{
    const Point centre = box_center(region->box);
    Annulus annulus = {.centre = centre, .radii.low = region_holds(region, centre) ? 0 : HUGE_VAL};
    for (size_t i = 0; i < region->edges.count; i++)
        widen(&annulus, &region->edges.items[i], SLACK * point_magnitude(box_size(region->box)));
    return annulus;
}
