#include "geometry/region/region.h"

#include "geometry/curve/chord.h"
#include "geometry/index/contacts.h"
#include "geometry/index/locality.h"

#include <stdlib.h>

/* A point within this share of its magnitude of the boundary is on it. */
static const double ON_BOUNDARY = 1e-11;

/* In snap distances: what is farther from an overlay's result has no effect on it. */
static const double REACH = 8;

/* A region of fewer edges costs less to overlay whole than to weed; so with subpaths and sorting.
 */
enum { WORTH_WEEDING = 32, WORTH_SORTING = 64 };

typedef struct {
    const Edges *edges;
    ARRAY(uint32_t) starts; /* of each loop, and then the end */
} Loops;

static Box loop_box(const void *context, size_t loop)
{
    const Loops *loops = context;
    Box box = EMPTY_BOX;
    for (size_t i = loops->starts.items[loop]; i < loops->starts.items[loop + 1]; i++)
        box = box_with(box, loops->edges->items[i].from);
    return box;
}

static bool reorder_loops(Edges *edges, const Loops *loops)
{
    const size_t count = loops->starts.count - 1;
    uint32_t *order = locality_order(count, loop_box, loops);
    Edges sorted = {0};
    const bool room = order && ARRAY_RESERVE(sorted, edges->count) && sorted.items;
    for (size_t i = 0; room && i < count; i++) {
        const uint32_t start = (uint32_t)sorted.count, *range = &loops->starts.items[order[i]];
        for (size_t k = range[0]; k < range[1]; k++) {
            sorted.items[sorted.count] = edges->items[k];
            sorted.items[sorted.count++].subpath = start;
        }
    }
    free(order);
    free(edges->items);
    *edges = sorted;
    return room;
}

/* Loops are put in an order that keeps the tree's bounds small. */
static bool sort_loops(Edges *edges)
{
    Loops loops = {.edges = edges};
    bool room = true;
    for (uint32_t i = 0; room && i <= edges->count && edges->count > WORTH_SORTING; i++)
        if (i == edges->count || edges->items[i].subpath == i)
            room = ARRAY_PUSH(loops.starts, i);
    room = room && (loops.starts.count <= WORTH_SORTING || reorder_loops(edges, &loops));
    free(loops.starts.items);
    return room;
}

static bool index_edges(Region *region)
{
    Bound *leaves = tree_leaves(&region->tree, region->edges.count);
    for (size_t i = 0; i < region->tree.count; i++) {
        leaves[i] = edge_bound(&region->edges.items[i]);
        region->loops += region->edges.items[i].subpath == i;
    }
    tree_build(&region->tree);
    return leaves != NULL;
}

Fault region_init(Region *region, Fill fill, double tolerance)
{
    const Path *path = fill.path;
    *region = (Region){.rule = fill.rule, .box = path_box(path)};
    if (path->points.count > MAX_REGION_POINTS)
        return FAULT_LONG_BOUNDARY;
    region->rectangle = path_is_rectangle(path, &region->box);
    region->snap = snap_distance(tolerance, region->box);
    path_copy(&region->path, path);
    region->curves = edges_add_loops(&region->edges, &region->path, region->snap);
    const bool room = region->curves && sort_loops(&region->edges) && index_edges(region);
    return room ? region->path.fault : FAULT_MEMORY;
}

void region_free(Region *region)
{
    path_free(&region->path);
    free(region->curves);
    free(region->edges.items);
    tree_free(&region->tree);
}

/* A run of edges that misses a bound winds round it as the run's chord does. A run that spans loops
 * has a chord for the first and one for the last; those between wind not at all. */
static inline void chords_of_run(const Region *region, size_t from, size_t to, Point chords[2][2])
{
    const Edge *edges = region->edges.items, *first = &edges[from], *last = &edges[to];
    const bool one = first->subpath == last->subpath;
    chords[0][0] = first->from;
    chords[0][1] = one ? last->to : edges[first->subpath].from;
    chords[1][0] = one ? last->to : edges[last->subpath].from;
    chords[1][1] = last->to;
}

static inline int32_t chord_winding(Point from, Point to, Point p)
{
    const int32_t rise = (to.y > p.y) - (from.y > p.y);
    return rise != 0 && rise * chord_side(from, to, p) > 0 ? rise : 0;
}

/* Adds the true curve's part in the winding round p. False if p is on it. */
static bool add_winding(int32_t *winding, const Edge *edge, Point p, double margin)
{
    const double band = edge->high - edge->low;
    if (chord_distance(p, edge->from, edge->to) > band + margin) {
        *winding += chord_winding(edge->from, edge->to, p);
        return true;
    }
    if (band <= margin / 4)
        return false;
    Edge halves[2];
    edge_halves(edge, halves);
    return add_winding(winding, &halves[0], p, margin) &&
           add_winding(winding, &halves[1], p, margin);
}

Placement region_locate(const Region *region, Point p, double margin)
{
    const Bound bound = {.box = box_padded((Box){p, p}, margin)};
    if (!box_meets(region->box, bound.box))
        return PLACED_OUTSIDE;
    int32_t winding = 0;
    for (TreeWalk w = tree_walk(&region->tree, bound); tree_next(&w);) {
        if (!w.near) {
            Point chords[2][2];
            chords_of_run(region, w.first, w.last, chords);
            winding += chord_winding(chords[0][0], chords[0][1], p) +
                       chord_winding(chords[1][0], chords[1][1], p);
        } else if (!add_winding(&winding, &region->edges.items[w.first], p, margin)) {
            return PLACED_ACROSS;
        }
    }
    return rule_holds(region->rule, winding) ? PLACED_INSIDE : PLACED_OUTSIDE;
}

bool region_holds(const Region *region, Point p)
{
    const double margin = ON_BOUNDARY * greater(point_magnitude(p), region->snap);
    return region_locate(region, p, margin) != PLACED_OUTSIDE;
}

/* `within` is any point of the bound. */
static Placement place_bound(const Region *region, Bound bound, Point within)
{
    const double margin = ON_BOUNDARY * box_magnitude(bound.box);
    if (!box_meets(box_padded(region->box, margin), bound.box))
        return PLACED_OUTSIDE;
    if (region->rectangle)
        return box_holds(box_padded(region->box, margin), bound.box) ? PLACED_INSIDE
                                                                     : PLACED_ACROSS;
    for (TreeWalk w = tree_walk(&region->tree, bound_padded(bound, margin)); tree_next_near(&w);)
        if (edge_may_meet(&region->edges.items[w.first], &w.bound, region->snap))
            return PLACED_ACROSS;
    return region_locate(region, within, 0);
}

Placement region_place(const Region *region, Box box)
{
    return place_bound(region, (Bound){.box = box}, box.min);
}

static bool add_to_operand(Edges *edges, Edge edge, size_t operand)
{
    edge.step = (Winding){{operand == 0, operand == 1}};
    return point_equal(edge.from, edge.to) || ARRAY_PUSH(*edges, edge);
}

bool region_add_all(Edges *edges, const Region *region, size_t operand)
{
    bool room = ARRAY_RESERVE(*edges, region->edges.count);
    for (size_t i = 0; room && i < region->edges.count; i++)
        room = add_to_operand(edges, region->edges.items[i], operand);
    return room;
}

/* A bound's strip runs right through its box, so it holds the point of the strip's middle line
 * nearest the box's centre. */
bool region_may_meet(const Region *region, const Bound *bound)
{
    const Point centre = box_center(bound->box);
    const double off =
        (bound->across.low + bound->across.high) / 2 - point_dot(bound->normal, centre);
    const Point within = point_step(centre, bound->normal, off);
    return !box_holds(bound->box, (Box){within, within}) ||
           place_bound(region, bound_padded(*bound, REACH * region->snap), within) !=
               PLACED_OUTSIDE;
}

static bool may_meet_subject(const void *subject, const Bound *run)
{
    return region_may_meet(subject, run);
}

static bool edge_may_touch_boundary(const Edge *edge, const Bound *bound, const Region *region,
                                    double snap)
{
    for (TreeWalk w = tree_walk(&region->tree, bound_padded(*bound, snap)); tree_next_near(&w);)
        if (edges_may_touch(edge, &region->edges.items[w.first], snap))
            return true;
    return false;
}

static bool boundaries_may_touch(const Region *a, const Region *b)
{
    const double snap = 2 * greater(a->snap, b->snap);
    const Region *few = a->edges.count < b->edges.count ? a : b, *many = few == a ? b : a;
    for (TreeWalk w = tree_walk(&few->tree, bound_padded(tree_root(&many->tree), snap));
         tree_next_near(&w);)
        if (edge_may_touch_boundary(&few->edges.items[w.first], w.node, many, snap))
            return true;
    return false;
}

/* One point tells of each loop. */
static size_t loops_inside(const Region *region, const Region *other)
{
    size_t count = 0;
    for (TreeWalk w = tree_walk(&other->tree, (Bound){.box = region->box}); tree_next_near(&w);) {
        const Edge *edge = &other->edges.items[w.first];
        count += edge->subpath == w.first && region_locate(region, edge->from, 0) != PLACED_OUTSIDE;
    }
    return count;
}

Placement region_place_boundary(const Region *region, const Region *other)
{
    if (boundaries_may_touch(region, other))
        return PLACED_ACROSS;
    const size_t inside = loops_inside(region, other);
    return inside == 0 ? PLACED_OUTSIDE : inside == other->loops ? PLACED_INSIDE : PLACED_ACROSS;
}

Placement region_place_other(const Region *region, const Region *other)
{
    const Placement place = region_place_boundary(region, other);
    return place == PLACED_ACROSS || loops_inside(other, region) > 0 ? PLACED_ACROSS : place;
}

/* Runs of edges that are passed over together. */
typedef struct {
    size_t first, last;
    Box box;
} FarRun;

static bool add_far_run(Edges *edges, const Region *region, FarRun *run)
{
    Point chords[2][2];
    if (box_is_empty(run->box))
        return true;
    chords_of_run(region, run->first, run->last, chords);
    run->box = EMPTY_BOX;
    return add_to_operand(edges, edge_of_line(chords[0][0], chords[0][1]), 1) &&
           add_to_operand(edges, edge_of_line(chords[1][0], chords[1][1]), 1);
}

bool region_add_near(Edges *edges, const Region *region, const Region *subject, Box window)
{
    Bound near = tree_root(&subject->tree);
    near.box = box_intersection(near.box, window);
    TreeWalk w = tree_walk(&region->tree, bound_padded(near, REACH * subject->snap));
    w.accepts = region->edges.count >= WORTH_WEEDING ? may_meet_subject : NULL;
    w.context = subject;
    FarRun far = {.box = EMPTY_BOX};
    bool room = true;
    while (room && tree_next(&w)) {
        if (w.near || box_meets(box_union(far.box, w.node->box), w.bound.box))
            room = add_far_run(edges, region, &far);
        if (w.near)
            room = room && add_to_operand(edges, region->edges.items[w.first], 1);
        else
            far = (FarRun){box_is_empty(far.box) ? w.first : far.first, w.last,
                           box_union(far.box, w.node->box)};
    }
    return room && add_far_run(edges, region, &far);
}
