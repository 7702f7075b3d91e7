/* Edges are grouped by their direction, and each group is turned to lie along the x axis. There
 * the boxes of even long, slanted edges are thin, so that a tree of them finds only true rivals. */
#include "geometry/tour/doubles.h"

#include "geometry/tour/boxtree.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* In half a turn. Edges whose directions differ by less than half of one are always compared. */
enum { DIRECTIONS = 4096 };

/* A part of an edge that is drawn, and the trail of the result that it is in. */
typedef struct {
    Span span;
    size_t trail;
} KeptSpan;

typedef struct {
    uint32_t leaf, first_part, part_count;
    uint16_t directions[2]; /* the nearest and the next */
    bool backwards;         /* it runs against them */
} EdgeEntry;

typedef struct {
    const Trails *trails;
    Trails *single;
    double reach;
    EdgeEntry *edges; /* by the vertex at which each ends */
    ARRAY(Ranked) leaves;
    BoxTree tree; /* only edges that were kept have a box */
    ARRAY(KeptSpan) parts;
    ARRAY(Span) open; /* what no other covers of the edge in hand, in order */
} Sieve;

static Box turned_box(const Vertex *end, size_t direction)
{
    const double angle = (double)direction * (PI / DIRECTIONS);
    const Point x = {cos(angle), sin(angle)};
    return box_between((Point){point_dot(x, end[-1].at), point_cross(x, end[-1].at)},
                       (Point){point_dot(x, end->at), point_cross(x, end->at)});
}

/* The order of the tree's leaves is by direction, then across it in bands, and then along it. */
static Ranked rank_edge(Sieve *sieve, size_t vertex)
{
    const Vertex *end = &sieve->trails->vertices.items[vertex];
    const Point chord = point_sub(end->at, end[-1].at);
    const double place = (atan2(chord.y, chord.x) / PI + 2) * DIRECTIONS;
    const size_t nearest = (size_t)round(place);
    const size_t second = (double)nearest > place ? nearest - 1 : nearest + 1;
    EdgeEntry *edge = &sieve->edges[vertex];
    *edge = (EdgeEntry){.directions = {nearest % DIRECTIONS, second % DIRECTIONS},
                        .backwards = nearest / DIRECTIONS % 2};
    const Point middle = box_center(turned_box(end, edge->directions[0]));
    return (Ranked){.keys = {edge->directions[0], round(middle.y / (4 * sieve->reach)), middle.x},
                    .index = vertex};
}

static bool index_edges(Sieve *sieve)
{
    const Trails *trails = sieve->trails;
    const size_t count = trails->vertices.count - trails->list.count;
    Box *boxes = boxtree_leaves(&sieve->tree, count);
    sieve->edges = calloc(trails->vertices.count, sizeof(EdgeEntry));
    if (!boxes || !sieve->edges || !ARRAY_RESERVE(sieve->leaves, count))
        return false;
    for (const Trail *trail = trails->list.items; sieve->leaves.count < count; trail++)
        for (size_t i = 1; i < trail->count; i++)
            sieve->leaves.items[sieve->leaves.count++] = rank_edge(sieve, trail->first + i);
    sort_ranked(sieve->leaves.items, count);
    for (size_t i = 0; i < count; i++) {
        sieve->edges[sieve->leaves.items[i].index].leaf = (uint32_t)i;
        boxes[i] = EMPTY_BOX;
    }
    boxtree_build(&sieve->tree);
    return true;
}

/* The span of the chord that ends at `end` along which the chord from a to b runs. It is empty
 * where they only touch. */
static Span chord_overlap(const Vertex *end, Point a, Point b, double reach)
{
    const double length = point_distance(end[-1].at, end->at);
    const Point x = point_scale(point_sub(end->at, end[-1].at), 1 / length);
    const Point p = point_sub(a, end[-1].at), q = point_sub(b, end[-1].at);
    const double from = point_dot(x, p), to = point_dot(x, q);
    const double low = greater(lesser(from, to), 0), high = lesser(greater(from, to), length);
    const double side = point_cross(x, p), slope = (point_cross(x, q) - side) / (to - from);
    const bool along = high - low > lesser(reach, length / 2) &&
                       fabs(side + (low - from) * slope) <= reach / 2 &&
                       fabs(side + (high - from) * slope) <= reach / 2;
    if (!along)
        return (Span){0, 0};
    return (Span){low <= reach / 2 ? 0 : low / length,
                  high >= length - reach / 2 ? 1 : high / length};
}

/* Up to half a turn, moving the ends of an arc moves no other point by more than 1.5 times that. */
static bool same_arc(const Vertex *a, const Vertex *b, double reach)
{
    const bool opposed = a->turn * b->turn < 0;
    const double ends =
        greater(point_distance(a->at, b[-opposed].at), point_distance(a[-1].at, b[opposed - 1].at));
    const double height = fabs(fabs(a->turn) - fabs(b->turn)) * point_distance(a[-1].at, a->at) / 4;
    return 1.5 * ends + height <= reach;
}

static Point edge_point(const Vertex *end, double u)
{
    return u == 1 ? end->at : point_lerp(end[-1].at, end->at, u);
}

static Span overlap(const Vertex *end, const Vertex *rival, Span part, double reach)
{
    if (end->turn == 0 && rival->turn == 0)
        return chord_overlap(end, edge_point(rival, part.from), edge_point(rival, part.to), reach);
    return (Span){0, end->turn != 0 && rival->turn != 0 && same_arc(end, rival, reach)};
}

/* Takes a span out of those that are open. Rivals come in order, so the search starts at the end
 * that the edge in hand reaches last. */
static void close_span(Sieve *sieve, Span covered)
{
    size_t last = sieve->open.count;
    while (last > 0 && sieve->open.items[last - 1].from >= covered.to)
        last--;
    size_t first = last;
    while (first > 0 && sieve->open.items[first - 1].to > covered.from)
        first--;
    if (first == last || !ARRAY_RESERVE(sieve->open, 1))
        return;
    Span *open = sieve->open.items;
    const Span before = {open[first].from, covered.from}, after = {covered.to, open[last - 1].to};
    const size_t left = (size_t)(before.from < before.to) + (after.from < after.to);
    memmove(open + first + left, open + last, (sieve->open.count - last) * sizeof *open);
    sieve->open.count = sieve->open.count + left - (last - first);
    if (before.from < before.to)
        open[first++] = before;
    if (after.from < after.to)
        open[first] = after;
}

typedef struct {
    const Vertex *end;
    Box fence, box;
    uint16_t direction;
    bool backwards;
} Query;

static void yield_to(Sieve *sieve, const Query *query, size_t vertex)
{
    const EdgeEntry *rival = &sieve->edges[vertex];
    for (size_t i = 0; i < rival->part_count; i++) {
        const KeptSpan *part = &sieve->parts.items[rival->first_part + i];
        const Span covered =
            overlap(query->end, &sieve->trails->vertices.items[vertex], part->span, sieve->reach);
        if (covered.from < covered.to) {
            Box *fence = &sieve->single->list.items[part->trail].fence;
            *fence = box_union(*fence, query->fence);
            close_span(sieve, covered);
        }
    }
}

/* For the node whose leaves are the `width` from `first` on. */
static void find_rivals(Sieve *sieve, const Query *query, size_t node, size_t first, size_t width)
{
    const Ranked *leaves = sieve->leaves.items;
    if (sieve->open.count == 0 || !box_meets(sieve->tree.nodes[node], query->box) ||
        leaves[first].keys[0] > query->direction ||
        (first + width <= sieve->leaves.count &&
         leaves[first + width - 1].keys[0] < query->direction))
        return;
    if (width == 1)
        yield_to(sieve, query, leaves[first].index);
    for (size_t i = 0; i < 2 && width > 1; i++) {
        const size_t side = i ^ query->backwards;
        find_rivals(sieve, query, 2 * node + side, first + side * width / 2, width / 2);
    }
}

static void find_open_spans(Sieve *sieve, const Trail *trail, size_t vertex)
{
    const EdgeEntry *edge = &sieve->edges[vertex];
    Query query = {.end = &sieve->trails->vertices.items[vertex],
                   .fence = trail->fence,
                   .backwards = edge->backwards};
    sieve->open.items[0] = (Span){0, 1};
    sieve->open.count = 1;
    for (int i = 0; i < 2; i++) {
        query.direction = edge->directions[i];
        query.box = box_padded(turned_box(query.end, query.direction), sieve->reach);
        find_rivals(sieve, &query, 1, 0, sieve->tree.leaves);
    }
}

/* Keeps what is open of an edge, and says whether the pen is then still down. */
static bool keep_open_spans(Sieve *sieve, const Trail *trail, size_t vertex, bool down)
{
    const Vertex *end = &sieve->trails->vertices.items[vertex];
    EdgeEntry *edge = &sieve->edges[vertex];
    double reached = -1;
    edge->first_part = (uint32_t)sieve->parts.count;
    for (size_t i = 0; i < sieve->open.count; i++) {
        const Span span = sieve->open.items[i];
        Vertex stop = *end;
        stop.at = edge_point(end, reached = span.to);
        if (!down || span.from > 0)
            trails_start(sieve->single, edge_point(end, span.from), trail);
        trails_extend(sieve->single, stop);
        if (sieve->single->fault == FAULT_NONE)
            edge->part_count += ARRAY_PUSH(
                sieve->parts, (KeptSpan){.span = span, .trail = sieve->single->list.count - 1});
    }
    const Box box = turned_box(end, edge->directions[0]);
    Box *nodes = sieve->tree.nodes;
    for (size_t node = sieve->tree.leaves + edge->leaf;
         edge->part_count > 0 && node > 0 && !box_holds(nodes[node], box); node /= 2)
        nodes[node] = box_union(nodes[node], box);
    return reached == 1;
}

static void sift_trail(Sieve *sieve, const Trail *trail)
{
    bool down = false;
    if (trail->count == 1)
        trails_start(sieve->single, sieve->trails->vertices.items[trail->first].at, trail);
    for (size_t i = 1; i < trail->count; i++) {
        find_open_spans(sieve, trail, trail->first + i);
        down = keep_open_spans(sieve, trail, trail->first + i, down);
    }
}

void drop_doubles(Trails *single, const Trails *trails, double reach)
{
    Sieve sieve = {.trails = trails, .single = single, .reach = reach};
    Ranked *order = calloc(trails->list.count, sizeof *order);
    if (order && index_edges(&sieve) && ARRAY_RESERVE(sieve.open, 1)) {
        for (size_t i = 0; i < trails->list.count; i++)
            order[i] = (Ranked){.keys = {-trail_length(trails, i)}, .index = i};
        sort_ranked(order, trails->list.count);
        for (size_t i = 0; i < trails->list.count; i++)
            sift_trail(&sieve, &trails->list.items[order[i].index]);
    } else {
        single->fault = FAULT_MEMORY;
    }
    free(order);
    free(sieve.leaves.items);
    free(sieve.edges);
    free(sieve.parts.items);
    free(sieve.open.items);
    boxtree_free(&sieve.tree);
}
