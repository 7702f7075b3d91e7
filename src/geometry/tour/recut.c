#include "geometry/tour/recut.h"

#include "geometry/index/bound_tree.h"
#include "geometry/index/edge.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* An edge runs along another, and not across it, if the cosine between them is at least this. */
static const double ALONG = 0.9;

/* Where an edge comes from. Its distances from the ends of its strand are those of the chords. */
typedef struct {
    uint32_t segment, strand; /* the numbers of its verb, and of the move before */
    uint32_t leaf;
    double before, after;
} Berth;

typedef struct {
    Strands *strands;
    double near;
    Segment *segments; /* one for each verb of the store */
    Edges edges;
    ARRAY(Berth) berths; /* by edge */
    BoundTree tree;
    uint32_t *edge_at;  /* by leaf */
    ARRAY(Ranked) cuts; /* the keys are a segment and a span of it, perhaps empty, to take out */
    size_t work;
} Recutter;

static bool goes_on(Recutter *r)
{
    if (r->work > MAX_COMPARISONS)
        path_fail(&r->strands->store, FAULT_TANGLED);
    return strands_are_whole(r->strands);
}

static double chord_length(const Edge *edge)
{
    return point_distance(edge->from, edge->to);
}

static void measure_berths(Recutter *r)
{
    Berth *b = r->berths.items;
    for (size_t i = 1, k = r->edges.count - 1; i < r->edges.count; i++, k--) {
        if (b[i].strand == b[i - 1].strand)
            b[i].before = b[i - 1].before + chord_length(&r->edges.items[i - 1]);
        if (b[k - 1].strand == b[k].strand)
            b[k - 1].after = b[k].after + chord_length(&r->edges.items[k]);
    }
}

static bool list_edges(Recutter *r)
{
    Edges edges = {0};
    bool room = true;
    for (PathCursor c = path_cursor(&r->strands->store); room && path_next(&c);) {
        r->segments[c.verb - 1] = c.segment;
        room = edges_add_segment(&edges, &r->segments[c.verb - 1], r->near) &&
               ARRAY_RESERVE(r->berths, edges.count - r->berths.count);
        while (room && r->berths.count < edges.count)
            r->berths.items[r->berths.count++] = (Berth){
                .segment = (uint32_t)c.verb - 1, .strand = (uint32_t)(c.verb - 1 - c.piece)};
    }
    r->edges = edges;
    if (room)
        measure_berths(r);
    return room;
}

static void index_edges(Recutter *r)
{
    r->segments = calloc(r->strands->store.verbs.count, sizeof *r->segments);
    Bound *leaves = r->segments && list_edges(r) ? tree_leaves(&r->tree, r->edges.count) : NULL;
    for (size_t i = 0; leaves && i < r->edges.count; i++)
        leaves[i] = edge_bound(&r->edges.items[i]);
    r->edge_at = leaves ? tree_build_sorted(&r->tree) : NULL;
    for (uint32_t leaf = 0; r->edge_at && leaf < r->edges.count; leaf++)
        r->berths.items[r->edge_at[leaf]].leaf = leaf;
    if (!r->edge_at)
        path_fail(&r->strands->store, FAULT_MEMORY);
}

static void add_cut(Recutter *r, size_t edge, Span span)
{
    if (!ARRAY_PUSH(r->cuts, (Ranked){.keys = {r->berths.items[edge].segment, span.from, span.to}}))
        path_fail(&r->strands->store, FAULT_MEMORY);
}

/* Says whether the pen is then down. */
static bool keep_part(Strands *kept, const Segment *segment, Span part, uint32_t source, bool down)
{
    if (part.from >= part.to)
        return down;
    if (!down)
        strands_start(kept, segment_at(segment, part.from), source);
    path_add_part(&kept->store, segment, part.from, part.to);
    return true;
}

static void make_cuts(Strands *kept, const Recutter *r)
{
    size_t cut = 0, strands = 0;
    bool down = false;
    for (size_t i = 0; i < r->strands->store.verbs.count; i++) {
        const Segment *segment = &r->segments[i];
        strands += segment->verb == VERB_MOVE;
        down &= segment->verb != VERB_MOVE;
        const uint32_t source = r->strands->list.items[strands - 1].source;
        double u = 0;
        for (; cut < r->cuts.count && r->cuts.items[cut].keys[0] == (double)i; cut++) {
            keep_part(kept, segment, (Span){u, r->cuts.items[cut].keys[1]}, source, down);
            u = greater(u, r->cuts.items[cut].keys[2]);
            down = false;
        }
        if (!segment_is_point(segment))
            down = keep_part(kept, segment, (Span){u, 1}, source, down);
    }
}

static void finish(Recutter *r)
{
    if (goes_on(r) && r->cuts.count > 0) {
        Strands kept = {0};
        sort_ranked(r->cuts.items, r->cuts.count);
        make_cuts(&kept, r);
        strands_free(r->strands);
        *r->strands = kept;
    }
    free(r->segments);
    free(r->edges.items);
    free(r->berths.items);
    tree_free(&r->tree);
    free(r->edge_at);
    free(r->cuts.items);
}

static Point nearest_on(const Edge *edge, Point p)
{
    return edge_jet(edge, edge_parameter(edge, p)).at;
}

/* The span of an edge that runs along another; empty if there is none. */
static Span overlap(const Edge *edge, const Edge *other, double near)
{
    enum { SAMPLES = 4 };
    const double a = edge_parameter(edge, other->from), b = edge_parameter(edge, other->to);
    const Span span = {lesser(a, b), greater(a, b)}, none = {0, 0};
    Point own[SAMPLES], beside[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        own[i] = edge_jet(edge, span.from + (span.to - span.from) * (double)i / (SAMPLES - 1)).at;
        beside[i] = nearest_on(other, own[i]);
        if (a == b || point_distance(own[i], beside[i]) > near)
            return none;
    }
    const double length = point_distance(own[0], own[SAMPLES - 1]);
    const double other_length = point_distance(beside[0], beside[SAMPLES - 1]);
    const double cosine = fabs(
        point_dot(point_sub(own[0], own[SAMPLES - 1]), point_sub(beside[0], beside[SAMPLES - 1])));
    return cosine > ALONG * length * other_length && other_length > length / 2 ? span : none;
}

/* An edge that is wholly covered leaves the tree, and so covers no other. */
static void cover_with(Recutter *r, const Edge *cover)
{
    TreeWalk w = tree_walk(&r->tree, bound_padded(edge_bound(cover), r->near));
    for (; goes_on(r) && tree_next_near(&w); r->work++) {
        const Edge *edge = &r->edges.items[r->edge_at[w.first]];
        const Span span = overlap(edge, cover, r->near);
        if (span.from < span.to)
            add_cut(r, r->edge_at[w.first], span);
        if (span.from < span.to && span.from == edge->u.from && span.to == edge->u.to)
            tree_set(&r->tree, w.first, EMPTY_BOUND);
    }
}

static void cover_with_path(Recutter *r, const Path *path, Edges *edges)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        edges->count = 0;
        if (!edges_add_segment(edges, &c.segment, r->near))
            path_fail(&r->strands->store, FAULT_MEMORY);
        for (size_t i = 0; i < edges->count; i++)
            cover_with(r, &edges->items[i]);
    }
}

void drop_overlaps(Strands *strands, const Strands *others, size_t first, double near)
{
    Recutter r = {.strands = strands, .near = near};
    Edges edges = {0};
    if (!strands_are_whole(strands) || strands->list.count == 0)
        return;
    index_edges(&r);
    for (size_t i = first; i < others->list.count && goes_on(&r); i++) {
        const Path path = strand_path(others, i);
        cover_with_path(&r, &path, &edges);
    }
    for (size_t i = 0; i < r.edges.count && goes_on(&r); i++) {
        const size_t leaf = r.berths.items[i].leaf;
        if (box_is_empty(r.tree.nodes[leaf].box))
            continue;
        tree_set(&r.tree, leaf, EMPTY_BOUND);
        cover_with(&r, &r.edges.items[i]);
    }
    free(edges.items);
    finish(&r);
}

/* Cuts the nearest edge, but not so near an end of its strand that the end will serve. */
static void part_at(Recutter *r, Point p)
{
    size_t best = SIZE_MAX;
    double least = r->near;
    TreeWalk w = tree_walk(&r->tree, (Bound){.box = box_padded((Box){p, p}, r->near)});
    for (; tree_next_near(&w); r->work++) {
        const size_t i = r->edge_at[w.first];
        const Edge *edge = &r->edges.items[i];
        const Point at = nearest_on(edge, p);
        const double inward = lesser(r->berths.items[i].before + point_distance(edge->from, at),
                                     r->berths.items[i].after + point_distance(at, edge->to));
        const double distance = point_distance(at, p);
        if (distance <= least && inward > greater(r->near - distance, 2 * distance)) {
            best = i;
            least = distance;
        }
    }
    if (best != SIZE_MAX) {
        const double u = edge_parameter(&r->edges.items[best], p);
        add_cut(r, best, (Span){u, u});
    }
}

void part_at_junctions(Strands *strands, double near)
{
    Recutter r = {.strands = strands, .near = near};
    if (!strands_are_whole(strands) || strands->list.count == 0)
        return;
    index_edges(&r);
    for (size_t end = 0; end < 2 * strands->list.count && goes_on(&r); end++)
        part_at(&r, strand_end(strands, end));
    finish(&r);
}
