#include "geometry/index/bound.h"

/* A strip that keeps more than this share of its box's width is not worth its tests. */
static const double WIDEST_STRIP = 0.25;

static Range range_scaled(Range range, double factor)
{
    const double a = range.low * factor, b = range.high * factor;
    return (Range){lesser(a, b), greater(a, b)};
}

static Range range_sum(Range a, Range b)
{
    return (Range){a.low + b.low, a.high + b.high};
}

static inline Range box_range(Box box, Point direction)
{
    return range_sum(range_scaled((Range){box.min.x, box.max.x}, direction.x),
                     range_scaled((Range){box.min.y, box.max.y}, direction.y));
}

/* The direction is resolved across the strip, which bounds that part, and along it. */
static inline Range bound_range(const Bound *bound, Point direction)
{
    const Range of_box = box_range(bound->box, direction);
    if (!bound_has_strip(bound))
        return of_box;
    const Point along = point_perp(bound->normal);
    const Range of_strip =
        range_sum(range_scaled(bound->across, point_dot(direction, bound->normal)),
                  range_scaled(box_range(bound->box, along), point_dot(direction, along)));
    return (Range){greater(of_box.low, of_strip.low), lesser(of_box.high, of_strip.high)};
}

bool bound_strip_meets(const Bound *strip, const Bound *other)
{
    const Range range = bound_range(other, strip->normal);
    return range.low <= strip->across.high && strip->across.low <= range.high;
}

/* The strip is widened by the rounding of its own sums. */
static inline Bound bound_of(Box box, Point normal, Range across)
{
    const Range whole = box_range(box, normal);
    const double noise = 0x1p-50 * box_magnitude(box);
    if (across.high - across.low >= WIDEST_STRIP * (whole.high - whole.low))
        return (Bound){.box = box};
    return (Bound){
        .box = box, .normal = normal, .across = {across.low - noise, across.high + noise}};
}

Bound bound_along(Point from, Point to, Range left)
{
    const Point normal = point_perp(point_unit(point_sub(to, from)));
    const Box line = box_between(from, to);
    const Box swell = box_between(point_scale(normal, left.low), point_scale(normal, left.high));
    const double level = point_dot(normal, from);
    return bound_of((Box){point_add(line.min, swell.min), point_add(line.max, swell.max)}, normal,
                    range_sum(left, (Range){level, level}));
}

/* Only the longer of the two can give the union a narrow strip. */
Bound bound_union(const Bound *a, const Bound *b)
{
    if (box_is_empty(a->box) || box_is_empty(b->box))
        return box_is_empty(a->box) ? *b : *a;
    const bool first = point_magnitude(box_size(a->box)) >= point_magnitude(box_size(b->box));
    const Bound *longer = first ? a : b;
    const Box box = box_union(a->box, b->box);
    if (!bound_has_strip(longer))
        return (Bound){.box = box};
    const Range other = bound_range(first ? b : a, longer->normal);
    return bound_of(
        box, longer->normal,
        (Range){lesser(longer->across.low, other.low), greater(longer->across.high, other.high)});
}
