/* Chords are put into groups by their direction; one near the border of two is in both. Seen along
 * its group's direction each covers a short range, and sorting finds the ranges that overlap. */
#include "geometry/tour/parallels.h"

#include "geometry/index/locality.h"

#include <stdlib.h>

enum { GROUPS = 512 };

typedef struct {
    uint32_t low, high; /* in steps across the drawing */
    uint32_t leg;
} Shadow;

typedef struct {
    const Trails *trails;
    Point center;
    double scale; /* steps to the unit */
    double reach, angle;
    size_t ends[GROUPS + 1]; /* how far each group has been filled */
    Shadow *shadows;
} Grouping;

/* From 0 to 2 in half a turn, and never faster than the angle. */
static double bearing(Point chord)
{
    return 1 - (chord.y < 0 ? -chord.x : chord.x) / (fabs(chord.x) + fabs(chord.y));
}

/* At most a unit long. */
static Point direction_of(size_t group)
{
    const double x = 1 - ((double)group + 0.5) * (2.0 / GROUPS);
    return (Point){x, 1 - fabs(x)};
}

static Shadow shadow_of(const Grouping *g, size_t leg, size_t group)
{
    const Point *end = &g->trails->points.items[leg], direction = direction_of(group);
    const double a = point_cross(direction, point_sub(end[-1], g->center));
    const double b = point_cross(direction, point_sub(end[0], g->center));
    return (Shadow){.low = (uint32_t)(0x1p31 + g->scale * lesser(a, b)),
                    .high = (uint32_t)(0x1p31 + g->scale * (greater(a, b) + g->reach)),
                    .leg = (uint32_t)leg};
}

/* Until there is room for the shadows, it only counts them, in the next group's place. */
static void add_to_group(Grouping *g, size_t leg, size_t group)
{
    if (g->shadows)
        g->shadows[g->ends[group]++] = shadow_of(g, leg, group);
    else
        g->ends[group + 1]++;
}

static void group_legs(Grouping *g)
{
    const Point *p = g->trails->points.items;
    const Trail *trail = g->trails->list.items;
    for (const Trail *end = trail + g->trails->list.count; trail < end; trail++)
        for (size_t leg = trail->first + 1; leg < trail->first + trail->count; leg++) {
            const double way = bearing(point_sub(p[leg], p[leg - 1]));
            const uint32_t own = (uint32_t)(way * (GROUPS / 2.0));
            add_to_group(g, leg, own % GROUPS);
            if ((uint32_t)((way + g->angle) * (GROUPS / 2.0)) > own)
                add_to_group(g, leg, (own + 1) % GROUPS);
        }
}

/* False when memory has run out. */
static bool flag_overlaps(bool *flags, const Shadow *shadows, size_t count)
{
    uint32_t *order = malloc(3 * count * sizeof *order);
    if (!order)
        return false;
    uint32_t *keys = order + count;
    for (uint32_t i = 0; i < count; i++) {
        order[i] = i;
        keys[i] = shadows[i].low;
    }
    order_by_keys(order, keys + count, keys, count);
    const Shadow *farthest = &shadows[order[0]];
    for (size_t i = 1; i < count; i++) {
        const Shadow *next = &shadows[order[i]];
        if (next->low <= farthest->high)
            flags[next->leg] = flags[farthest->leg] = true;
        farthest = next->high > farthest->high ? next : farthest;
    }
    free(order);
    return true;
}

static bool flag_groups(bool *flags, Grouping *g)
{
    group_legs(g);
    for (size_t group = 0, first = 0; group < GROUPS; first = g->ends[group++])
        if (g->ends[group] > first + 1 &&
            !flag_overlaps(flags, g->shadows + first, g->ends[group] - first))
            return false;
    return true;
}

bool *find_parallels(const Trails *trails, double reach, double angle)
{
    const Box box = box_of_points(trails->points.items, trails->points.count);
    Grouping g = {.trails = trails,
                  .center = box_center(box),
                  .scale = 0x1p30 / (point_magnitude(box_size(box)) + reach),
                  .reach = reach,
                  .angle = angle};
    group_legs(&g);
    for (size_t group = 0; group < GROUPS; group++)
        g.ends[group + 1] += g.ends[group];
    g.shadows = calloc(g.ends[GROUPS] + 1, sizeof *g.shadows);
    bool *flags = g.shadows ? calloc(trails->points.count, sizeof *flags) : NULL;
    if (flags && !flag_groups(flags, &g)) {
        free(flags);
        flags = NULL;
    }
    free(g.shadows);
    return flags;
}
