#include "geometry/region/hatch.h"

#include "geometry/region/cut_lines.h"

/* The box in coordinates along the lines and across them, from the origin. */
static Box in_ruling(Ruling ruling, Box box)
{
    const Point d = ruling.direction;
    return affine_box((Affine){d.x, -d.y, d.y, d.x, 0, 0},
                      (Box){point_sub(box.min, ruling.origin), point_sub(box.max, ruling.origin)});
}

double ruling_count(Ruling ruling, Box box)
{
    const Box turned = in_ruling(ruling, box);
    return floor(turned.max.y / ruling.spacing) - ceil(turned.min.y / ruling.spacing) + 1;
}

/* Each part has two ends on the boundary. */
double ruling_parts(Ruling ruling, const Region *region)
{
    double across = 0;
    for (size_t i = 0; i < region->edges.count; i++) {
        const Edge *edge = &region->edges.items[i];
        across += fabs(point_cross(ruling.direction, point_sub(edge->to, edge->from)));
    }
    return across / ruling.spacing / 2;
}

void hatch_region(Path *lines, const Region *region, Ruling ruling, double tolerance)
{
    const Box turned = in_ruling(ruling, region->box);
    const double first = ceil(turned.min.y / ruling.spacing);
    const double ends[2] = {turned.min.x, turned.max.x};
    const size_t count = (size_t)clamp(ruling_count(ruling, region->box), 0, MAX_PATH_POINTS);
    Path whole = {0};
    for (size_t i = 0; i < count; i++) {
        const Point on = point_step(ruling.origin, point_perp(ruling.direction),
                                    (first + (double)i) * ruling.spacing);
        path_move(&whole, point_step(on, ruling.direction, ends[i % 2]));
        path_line(&whole, point_step(on, ruling.direction, ends[1 - i % 2]));
    }
    regions_cut_lines(lines, &whole, (Regions){.one = region}, KEEP_INTERIOR, tolerance);
    path_free(&whole);
}
