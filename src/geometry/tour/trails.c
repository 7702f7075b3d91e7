#include "geometry/tour/trails.h"

#include "geometry/curve/arc.h"

#include <stdlib.h>

void trails_free(Trails *trails)
{
    free(trails->vertices.items);
    free(trails->list.items);
    *trails = (Trails){0};
}

double trail_length(const Trails *trails, size_t trail)
{
    const Vertex *v = trail_vertices(trails, trail);
    double length = 0;
    for (size_t i = 1; i < trails->list.items[trail].count; i++)
        length += v[i].turn == 0 ? point_distance(v[i - 1].at, v[i].at)
                                 : fabs(v[i].turn) * point_distance(v[i].center, v[i].at);
    return length;
}

Box trail_box(const Trails *trails, size_t trail)
{
    const Vertex *v = trail_vertices(trails, trail);
    Box box = {v[0].at, v[0].at};
    for (size_t i = 1; i < trails->list.items[trail].count; i++) {
        Point points[4];
        box = box_with(box, v[i].at);
        if (v[i].turn != 0) {
            const Segment arc = circular_arc(v[i - 1].at, v[i].center, v[i].at, v[i].turn, points);
            box = box_union(box, arc_box(&arc));
        }
    }
    return box;
}

void trails_start(Trails *trails, Point at, const Trail *like)
{
    const Trail trail = {.first = trails->vertices.count,
                         .count = 1,
                         .pen = like->pen,
                         .layer = like->layer,
                         .source = like->source,
                         .fence = like->fence};
    if (trails->fault == FAULT_NONE &&
        !(ARRAY_PUSH(trails->vertices, (Vertex){.at = at}) && ARRAY_PUSH(trails->list, trail)))
        trails->fault = FAULT_MEMORY;
}

void trails_extend(Trails *trails, Vertex vertex)
{
    if (trails->fault != FAULT_NONE ||
        point_equal(vertex.at, trail_end(trails, 2 * trails->list.count - 1)))
        return;
    Trail *trail = &trails->list.items[trails->list.count - 1];
    if (ARRAY_PUSH(trails->vertices, vertex)) {
        trail->count++;
        trail->loop = point_equal(vertex.at, trails->vertices.items[trail->first].at);
    } else {
        trails->fault = FAULT_MEMORY;
    }
}

void trails_follow(Trails *trails, const Trails *other, size_t trail, size_t vertex)
{
    const Vertex *v = trail_vertices(other, trail);
    const size_t edges = other->list.items[trail].count - 1;
    trails_extend(trails, (Vertex){.at = v[vertex].at});
    if (trails->fault == FAULT_NONE) {
        Box *fence = &trails->list.items[trails->list.count - 1].fence;
        *fence = box_union(*fence, other->list.items[trail].fence);
    }
    if (vertex == 0 || other->list.items[trail].loop) {
        for (size_t i = 0; i < edges; i++)
            trails_extend(trails, v[1 + (vertex + i) % edges]);
    } else {
        for (size_t i = edges; i > 0; i--)
            trails_extend(trails,
                          (Vertex){.at = v[i - 1].at, .center = v[i].center, .turn = -v[i].turn});
    }
}

void trails_add(Trails *trails, const Trails *other, size_t trail, size_t vertex)
{
    trails_start(trails, trail_vertices(other, trail)[vertex].at, &other->list.items[trail]);
    trails_follow(trails, other, trail, vertex);
}

void trails_add_path(Trails *trails, const Path *path, const Trail *like, bool dots)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb == VERB_MOVE)
            trails_start(trails, s->p[0], like);
        else if (s->verb == VERB_ARC)
            trails_extend(trails, (Vertex){.at = s->p[3], .center = s->p[1], .turn = arc_turn(s)});
        else
            trails_extend(trails, (Vertex){.at = segment_end(s)});
        if (!dots && c.piece > 0 && path_at_subpath_end(&c) && trails->fault == FAULT_NONE &&
            trails->list.items[trails->list.count - 1].count == 1) {
            trails->list.count--;
            trails->vertices.count--;
        }
    }
}

void path_add_trail(Path *path, const Trails *trails, size_t trail)
{
    const Vertex *v = trail_vertices(trails, trail);
    const Trail *whole = &trails->list.items[trail];
    path_move(path, v[0].at);
    for (size_t i = 1; i < whole->count; i++)
        if (v[i].turn == 0)
            path_line(path, v[i].at);
        else
            path_circular_arc(path, v[i].center, v[i].at, v[i].turn);
    if (whole->loop)
        path_close_over_line(path);
}
