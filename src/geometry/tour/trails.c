#include "geometry/tour/trails.h"

#include "geometry/curve/arc.h"

#include <stdlib.h>

void trails_free(Trails *trails)
{
    free(trails->points.items);
    free(trails->arcs.items);
    free(trails->list.items);
    *trails = (Trails){0};
}

double trail_length(const Trails *trails, size_t trail)
{
    const Trail *whole = &trails->list.items[trail];
    double length = 0;
    for (size_t i = 1; i < whole->count; i++) {
        const Leg leg = trails_leg(trails, whole->first + i);
        length += leg.arc.turn == 0 ? point_distance(leg.from, leg.to)
                                    : fabs(leg.arc.turn) * point_distance(leg.arc.center, leg.to);
    }
    return length;
}

double trail_area(const Trails *trails, size_t trail)
{
    const Trail *whole = &trails->list.items[trail];
    const Point start = trail_end(trails, 2 * trail);
    double twice = 0;
    for (size_t i = 1; i < whole->count; i++) {
        const Leg leg = trails_leg(trails, whole->first + i);
        const Point radius = point_sub(leg.to, leg.arc.center);
        twice += point_cross(point_sub(leg.from, start), point_sub(leg.to, start)) +
                 point_dot(radius, radius) * (leg.arc.turn - sin(leg.arc.turn));
    }
    return twice / 2;
}

Box trail_box(const Trails *trails, size_t trail)
{
    const Trail *whole = &trails->list.items[trail];
    Box box = box_of_points(trail_points(trails, trail), whole->count);
    for (size_t i = 1; i < whole->count; i++) {
        const Leg leg = trails_leg(trails, whole->first + i);
        if (leg.arc.turn != 0) {
            Point points[4];
            const Segment arc =
                circular_arc(leg.from, leg.arc.center, leg.to, leg.arc.turn, points);
            box = box_union(box, arc_box(&arc));
        }
    }
    return box;
}

void trails_start(Trails *trails, Point at, const Trail *like)
{
    Trail trail = *like;
    trail.first = (uint32_t)trails->points.count;
    trail.count = 1;
    trail.loop = false;
    if (trails->fault == FAULT_NONE &&
        !(ARRAY_PUSH(trails->points, at) && ARRAY_PUSH(trails->list, trail)))
        trails->fault = FAULT_MEMORY;
}

void trails_line(Trails *trails, Point to)
{
    if (trails->fault != FAULT_NONE ||
        point_equal(to, trails->points.items[trails->points.count - 1]))
        return;
    Trail *trail = &trails->list.items[trails->list.count - 1];
    if (ARRAY_PUSH(trails->points, to)) {
        trail->count++;
        trail->loop = point_equal(to, trails->points.items[trail->first]);
    } else {
        trails->fault = FAULT_MEMORY;
    }
}

void trails_extend(Trails *trails, Point to, const Sweep *arc)
{
    const size_t leg = trails->points.count;
    trails_line(trails, to);
    if (arc->turn == 0 || trails->points.count == leg)
        return;
    if (!ARRAY_RESERVE(trails->arcs, leg + 1 - trails->arcs.count)) {
        trails->fault = FAULT_MEMORY;
        return;
    }
    while (trails->arcs.count < leg)
        trails->arcs.items[trails->arcs.count++] = (Sweep){.turn = 0};
    trails->arcs.items[trails->arcs.count++] = *arc;
}

/* No point may be the same as the one before. */
static void copy_chords(Trails *trails, const Point *points, size_t count)
{
    if (!ARRAY_RESERVE(trails->points, count))
        trails->fault = FAULT_MEMORY;
    if (trails->fault != FAULT_NONE || count == 0)
        return;
    Trail *trail = &trails->list.items[trails->list.count - 1];
    memcpy(trails->points.items + trails->points.count, points, count * sizeof *points);
    trails->points.count += count;
    trail->count += (uint32_t)count;
    trail->loop = point_equal(points[count - 1], trails->points.items[trail->first]);
}

static void follow_forwards(Trails *trails, const Trails *other, size_t from, size_t to)
{
    if (from + 1 >= other->arcs.count) {
        copy_chords(trails, other->points.items + from + 1, to - from);
        return;
    }
    for (size_t i = from + 1; i <= to; i++) {
        const Leg leg = trails_leg(other, i);
        trails_extend(trails, leg.to, &leg.arc);
    }
}

static void follow_backwards(Trails *trails, const Trails *other, size_t from, size_t to)
{
    for (size_t i = from; i > to; i--) {
        const Leg leg = trails_leg(other, i);
        trails_extend(trails, leg.from, &(Sweep){leg.arc.center, -leg.arc.turn});
    }
}

void trails_follow(Trails *trails, const Trails *other, size_t trail, size_t vertex)
{
    const Trail *whole = &other->list.items[trail];
    const size_t entry = whole->first + vertex, last = whole->first + whole->count - 1;
    trails_line(trails, other->points.items[entry]);
    if (trails->fault == FAULT_NONE) {
        Box *fence = &trails->list.items[trails->list.count - 1].fence;
        *fence = box_union(*fence, whole->fence);
    }
    if (vertex == 0 || whole->loop) {
        follow_forwards(trails, other, entry, last);
        follow_forwards(trails, other, whole->first, entry);
    } else {
        follow_backwards(trails, other, last, whole->first);
    }
}

void trails_add(Trails *trails, const Trails *other, size_t trail, size_t vertex)
{
    trails_start(trails, trail_points(other, trail)[vertex], &other->list.items[trail]);
    trails_follow(trails, other, trail, vertex);
}

void trails_add_path(Trails *trails, const Path *path, const Trail *like, bool dots)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb == VERB_MOVE)
            trails_start(trails, s->p[0], like);
        else if (s->verb == VERB_ARC)
            trails_extend(trails, s->p[3], &(Sweep){.center = s->p[1], .turn = arc_turn(s)});
        else
            trails_line(trails, segment_end(s));
        if (!dots && c.piece > 0 && path_at_subpath_end(&c) && trails->fault == FAULT_NONE &&
            trails->list.items[trails->list.count - 1].count == 1) {
            trails->list.count--;
            trails->points.count--;
        }
    }
}

void path_add_trail(Path *path, const Trails *trails, size_t trail)
{
    const Trail *whole = &trails->list.items[trail];
    path_move(path, trail_end(trails, 2 * trail));
    for (size_t i = 1; i < whole->count; i++) {
        const Leg leg = trails_leg(trails, whole->first + i);
        if (leg.arc.turn == 0)
            path_line(path, leg.to);
        else
            path_circular_arc(path, leg.arc.center, leg.to, leg.arc.turn);
    }
    if (whole->loop)
        path_close_over_line(path);
}
