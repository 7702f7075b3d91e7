#include "geometry/curve/hull.h"

#include "geometry/curve/arc.h"

#include <stdlib.h>

enum { LEAST_BATCH = 4096 };

static int compare_points(const void *first, const void *second)
{
    const Point *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool turns_left(Point a, Point b, Point c)
{
    const Point in = point_sub(b, a), out = point_sub(c, b);
    return point_cross(in, out) > 0x1p-46 * (fabs(in.x * out.y) + fabs(in.y * out.x));
}

/* Andrew's monotone chain: along the bottom from the left, then back along the top. */
static size_t wrap(const Point *sorted, size_t count, Point *hull)
{
    size_t size = 0, kept = 1;
    for (size_t k = 0; k + 1 < 2 * count; k++) {
        const Point p = sorted[k < count ? k : 2 * count - 2 - k];
        while (size > kept && !turns_left(hull[size - 2], hull[size - 1], p))
            size--;
        if (size == 0 || !point_equal(p, hull[size - 1]))
            hull[size++] = p;
        kept = k + 1 == count ? size : kept;
    }
    return size > 1 ? size - 1 : size;
}

void hull_finish(Path *hull)
{
    const size_t count = hull->points.count;
    if (count == 0)
        return;
    Point *corners = calloc(2 * count, sizeof *corners);
    if (!corners) {
        path_fail(hull, FAULT_MEMORY);
        return;
    }
    qsort(hull->points.items, count, sizeof(Point), compare_points);
    const size_t size = wrap(hull->points.items, count, corners);
    const Fault fault = hull->fault;
    path_clear(hull);
    path_move(hull, corners[0]);
    path_lines(hull, corners + 1, size - 1);
    path_fail(hull, fault);
    free(corners);
}

void hull_gather(Path *hull, const Path *path)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (path_is_empty(hull))
            path_move(hull, s->p[0]);
        if (s->verb == VERB_ARC)
            arc_add_cubics(hull, s, arc_quarters(s));
        else
            path_lines(hull, s->p + (s->degree > 0), s->degree + (s->degree == 0));
        /* The points are thinned before the array would grow, and it grows if that frees little. */
        if (hull->points.count > LEAST_BATCH && hull->points.count + 16 > hull->points.capacity) {
            hull_finish(hull);
            path_reserve(hull, hull->points.count, hull->points.count);
        }
    }
}
