#include "geometry/curve/polygon.h"

#include <stdlib.h>

static bool all_within(const Corners *polygon, Point normal, double limit)
{
    for (size_t i = 0; i < polygon->count; i++)
        if (point_dot(normal, polygon->items[i].at) > limit)
            return false;
    return true;
}

/* Projected back onto the line, since a far end point costs the crossing its last digits. */
static Point crossing(Point a, Point b, Point normal, double limit)
{
    const Point p =
        point_lerp(a, b, (limit - point_dot(normal, a)) / point_dot(normal, point_sub(b, a)));
    const Point along = point_perp(normal);
    return point_scale(point_step(point_scale(normal, limit), along, point_dot(along, p)),
                       1 / point_dot(normal, normal));
}

bool polygon_clip(Corners *polygon, Point normal, double limit)
{
    if (all_within(polygon, normal, limit))
        return true;
    Corners kept = {0};
    kept.items = array_grow(NULL, &kept.capacity, 2 * polygon->count, sizeof(Corner));
    if (!kept.items)
        return false;
    Point before = polygon->items[polygon->count - 1].at;
    for (size_t i = 0; i < polygon->count; i++) {
        const Corner corner = polygon->items[i];
        const bool was = point_dot(normal, before) <= limit,
                   is = point_dot(normal, corner.at) <= limit;
        if (was != is)
            kept.items[kept.count++] = (Corner){is ? crossing(corner.at, before, normal, limit)
                                                   : crossing(before, corner.at, normal, limit),
                                                0};
        if (is)
            kept.items[kept.count++] = (Corner){corner.at, was ? corner.tag : 0};
        before = corner.at;
    }
    free(polygon->items);
    *polygon = kept;
    return true;
}
