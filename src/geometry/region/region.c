#include "geometry/region/region.h"

#include "geometry/curve/chord.h"
#include "geometry/curve/kept_parts.h"
#include "geometry/flatten/flatten.h"

#include <stdlib.h>

/* A point within this share of its magnitude of the boundary is on it. */
static const double ON_BOUNDARY = 1e-11;

typedef struct {
    uint32_t key;
    size_t first, count; /* its points */
} Polygon;

static int compare_polygons(const void *first, const void *second)
{
    const Polygon *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->first > b->first) - (a->first < b->first);
}

static bool add_polygon(Region *region, const Point *p, size_t count)
{
    const size_t first = region->edges.count;
    for (size_t i = 0; i < count; i++) {
        const RegionEdge edge = {p[i], p[(i + 1) % count], first};
        if (!point_equal(edge.from, edge.to) && !ARRAY_PUSH(region->edges, edge))
            return false;
    }
    return true;
}

/* Polygons are put in an order that keeps the tree's boxes small. */
static bool add_polygons(Region *region, const Path *flat)
{
    ARRAY(Polygon) polygons = {0};
    bool room = true;
    for (size_t i = 0; i < flat->points.count && room; i++) {
        if (flat->verbs.items[i] == VERB_MOVE || polygons.count == 0)
            room = ARRAY_PUSH(polygons,
                              (Polygon){locality_key(flat->points.items[i], region->box), i, 1});
        else
            polygons.items[polygons.count - 1].count++;
    }
    if (polygons.count > 1)
        qsort(polygons.items, polygons.count, sizeof(Polygon), compare_polygons);
    for (size_t i = 0; i < polygons.count && room; i++)
        room = add_polygon(region, flat->points.items + polygons.items[i].first,
                           polygons.items[i].count);
    free(polygons.items);
    return room;
}

Fault region_init(Region *region, Fill fill, double tolerance)
{
    Path flat = {0};
    flatten_path(&flat, fill.path, &(Flattening){.tolerance = tolerance});
    *region = (Region){.rule = fill.rule, .box = path_control_box(&flat), .tolerance = tolerance};
    region->rectangle = path_is_rectangle(&flat, &region->box);
    Box *leaves =
        add_polygons(region, &flat) ? boxtree_leaves(&region->tree, region->edges.count) : NULL;
    const Fault fault = leaves ? flat.fault : FAULT_MEMORY;
    for (size_t i = 0; leaves && i < region->edges.count; i++)
        leaves[i] = box_between(region->edges.items[i].from, region->edges.items[i].to);
    if (leaves)
        boxtree_build(&region->tree);
    path_free(&flat);
    return fault;
}

void region_free(Region *region)
{
    free(region->edges.items);
    boxtree_free(&region->tree);
}

/* A run of edges whose box misses the probe winds round the probe as its chord does. A run that
 * spans polygons has a chord for the first and one for the last; those between wind not at all. */
static size_t chords_of_run(const Region *region, const TreeWalk *walk, RegionEdge chords[2])
{
    const RegionEdge *edges = region->edges.items, first = edges[walk->first],
                     last = edges[walk->last];
    const bool one = first.first == last.first;
    chords[0] = (RegionEdge){first.from, one ? last.to : edges[first.first].from, first.first};
    chords[1] = (RegionEdge){edges[last.first].from, last.to, last.first};
    return one ? 1 : 2;
}

static int winding_of(RegionEdge edge, Point p)
{
    const int rise = (edge.to.y > p.y) - (edge.from.y > p.y);
    return rise * point_cross(point_sub(edge.to, edge.from), point_sub(p, edge.from)) > 0 ? rise
                                                                                          : 0;
}

static bool holds_within(const Region *region, Point p, double margin)
{
    if (region->rectangle)
        return box_holds(box_padded(region->box, margin), (Box){p, p});
    int winding = 0;
    RegionEdge chords[2];
    for (TreeWalk w = boxtree_walk(&region->tree, probe_around(&p, 1, margin)); boxtree_next(&w);) {
        const size_t count = chords_of_run(region, &w, chords);
        if (w.near && chord_distance(p, chords[0].from, chords[0].to) <= margin)
            return true;
        for (size_t i = 0; i < count; i++)
            winding += winding_of(chords[i], p);
    }
    return region->rule == FILL_EVENODD ? winding % 2 != 0 : winding != 0;
}

bool region_holds(const Region *region, Point p)
{
    return holds_within(region, p, ON_BOUNDARY * point_magnitude(p));
}

Placement region_place(const Region *region, Box box)
{
    const double margin = ON_BOUNDARY * box_magnitude(box);
    if (!box_meets(box_padded(region->box, margin), box))
        return PLACED_OUTSIDE;
    if (region->rectangle)
        return box_holds(box_padded(region->box, margin), box) ? PLACED_INSIDE : PLACED_ACROSS;
    for (TreeWalk w = boxtree_walk(&region->tree, (Probe){.box = box_padded(box, margin)});
         boxtree_next(&w);)
        if (w.near)
            return PLACED_ACROSS;
    return holds_within(region, box.min, 0) ? PLACED_INSIDE : PLACED_OUTSIDE;
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* A line that lies along the edge meets the edge's ends. */
static size_t edge_roots(const Segment *segment, RegionEdge edge, double *roots)
{
    const size_t count = segment_line_roots(segment, edge.from, edge.to, roots);
    const Point along = point_sub(segment_end(segment), segment->p[0]);
    for (size_t i = 0; segment->degree == 1 && count == 2 && i < count; i++)
        roots[i] = clamp(point_dot(point_sub(i ? edge.to : edge.from, segment->p[0]), along) /
                             point_dot(along, along),
                         0, 1);
    return count;
}

/* Sets `cuts` to the u where the segment meets the boundary, in order, and then 1. */
static bool find_cuts(Parameters *cuts, const Segment *segment, const Region *region)
{
    const Box box = segment_control_box(segment);
    const double margin = ON_BOUNDARY * box_magnitude(box);
    const Probe probe = segment->verb == VERB_ARC
                            ? (Probe){.box = box_padded(box, margin)}
                            : probe_around(segment->p, segment->degree + 1, margin);
    double roots[MAX_DEGREE + 1];
    cuts->count = 0;
    for (TreeWalk w = boxtree_walk(&region->tree, probe); boxtree_next(&w);) {
        const RegionEdge edge = region->edges.items[w.first];
        const size_t count = w.near ? edge_roots(segment, edge, roots) : 0;
        const Box reach = box_padded(box_between(edge.from, edge.to), 1000 * margin);
        for (size_t i = 0; i < count; i++) {
            const Point p = segment_at(segment, roots[i]);
            if (roots[i] < 1 - 1e-12 && box_holds(reach, (Box){p, p}) &&
                !ARRAY_PUSH(*cuts, roots[i]))
                return false;
        }
    }
    if (cuts->count > 1)
        qsort(cuts->items, cuts->count, sizeof(double), compare_doubles);
    return ARRAY_PUSH(*cuts, 1);
}

/* Keeps only the cuts where the segment changes sides. Returns whether it starts inside. */
static bool keep_changes(Parameters *cuts, const Segment *segment, const Region *region)
{
    bool first = false, inside = false;
    size_t kept = 0;
    double from = 0;
    for (size_t i = 0; i < cuts->count; i++) {
        const double to = cuts->items[i];
        if (to - from <= 1e-12 && to < 1)
            continue;
        /* Off centre, where a symmetric curve would touch the boundary. */
        const Point p = segment_at(segment, from + 0.4567 * (to - from));
        const bool now = region_holds(region, p);
        first = kept == 0 ? now : first;
        kept += kept == 0 || now != inside;
        cuts->items[kept - 1] = from = to;
        inside = now;
    }
    cuts->count = kept;
    return first;
}

/* With `all`, the parts outside are kept too, so that the path is only divided. */
static void cut_segment(Runs *runs, Parameters *cuts, const Segment *segment, const Region *region,
                        bool all)
{
    const Placement place =
        region->rectangle ? region_place(region, segment_control_box(segment)) : PLACED_ACROSS;
    cuts->count = 0;
    if (!(place == PLACED_ACROSS ? find_cuts(cuts, segment, region) : ARRAY_PUSH(*cuts, 1))) {
        path_fail(runs->out, FAULT_MEMORY);
        return;
    }
    bool inside =
        place == PLACED_ACROSS ? keep_changes(cuts, segment, region) : place == PLACED_INSIDE;
    for (size_t i = 0; i < cuts->count; i++, inside = !inside) {
        if (inside || all)
            runs_keep(runs, segment, i > 0 ? cuts->items[i - 1] : 0, cuts->items[i]);
        else
            runs_gap(runs);
    }
}

static void cut_path(Path *out, const Path *path, const Region *region, bool all)
{
    Runs runs = {.out = out};
    Parameters cuts = {0};
    path_fail(out, path->fault);
    for (PathCursor c = path_cursor(path); out->fault == FAULT_NONE && path_next(&c);) {
        if (c.segment.verb == VERB_MOVE)
            runs_begin(&runs, path_subpath_closes(&c));
        else if (all && c.segment.degree == 1)
            runs_keep(&runs, &c.segment, 0, 1);
        else if (runs.down || c.piece == 1 || !segment_is_point(&c.segment))
            cut_segment(&runs, &cuts, &c.segment, region, all);
        if (path_at_subpath_end(&c))
            runs_end(&runs);
    }
    free(cuts.items);
    runs_free(&runs);
}

void region_cut_lines(Path *visible, const Path *path, const Region *region)
{
    cut_path(visible, path, region, false);
}

/* Appends polygons, with few edges outside the box, that are the same as the region within it. */
static void add_nearby(Path *nearby, const Region *region, Box box)
{
    size_t polygon = SIZE_MAX;
    RegionEdge chords[2];
    for (TreeWalk w = boxtree_walk(&region->tree, (Probe){.box = box}); boxtree_next(&w);) {
        const size_t count = chords_of_run(region, &w, chords);
        for (size_t i = 0; i < count; i++) {
            if (chords[i].first != polygon)
                path_move(nearby, chords[i].from);
            polygon = chords[i].first;
            path_line(nearby, chords[i].to);
        }
    }
}

/* Curves are divided where they cross the boundary, so that the parts inside survive as curves. */
void region_cut_fill(Path *visible, Fill fill, const Region *region)
{
    Path divided = {0}, nearby = {0};
    cut_path(&divided, fill.path, region, true);
    add_nearby(&nearby, region, box_padded(path_control_box(fill.path), region->tolerance));
    overlay_fills(visible, (Fill){&divided, fill.rule}, (Fill){&nearby, region->rule},
                  OVERLAY_INTERSECTION, region->tolerance);
    path_free(&divided);
    path_free(&nearby);
}

void region_add_edges(Path *edges, const Region *region, Box box)
{
    for (TreeWalk w = boxtree_walk(&region->tree, (Probe){.box = box}); boxtree_next(&w);)
        if (w.near) {
            path_move(edges, region->edges.items[w.first].from);
            path_line(edges, region->edges.items[w.first].to);
        }
}
