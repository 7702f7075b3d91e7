/* Each region cuts a segment into stretches, and one point of each tells on which of its sides the
 * region lies. A sweep then adds up the stretches of all the regions. */
#include "geometry/region/cut_lines.h"

#include "geometry/curve/kept_parts.h"
#include "geometry/index/contacts.h"

#include <stdlib.h>

enum { CROWD = 16 };

typedef enum { SIDE_NONE, SIDE_LEFT, SIDE_RIGHT, SIDE_BOTH } Sides;

/* Where a region starts (1) or stops (-1) lying on some sides of the segment. */
typedef struct {
    double u;
    Sides sides;
    int change;
} Event;

typedef struct {
    Regions regions;
    Keep keep;
    Contacts contacts;
    Runs runs;
    bool lost; /* something was left out */

    const Segment *segment;
    Edges edges;
    Bound bound;
    ARRAY(Event) events;
} Cutter;

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static int compare_events(const void *first, const void *second)
{
    return compare_doubles(&((const Event *)first)->u, &((const Event *)second)->u);
}

static Jet jet_at(const Cutter *c, double u)
{
    const Segment *s = c->segment;
    if (!segment_is_line(s))
        return segment_jet(s, u);
    return (Jet){.at = point_lerp(s->p[0], s->p[1], u), .velocity = point_sub(s->p[1], s->p[0])};
}

static Sides sides_at(const Cutter *c, const Region *region, double u)
{
    const double snap = c->contacts.snap;
    const Jet jet = jet_at(c, u);
    const Placement place = region_locate(region, jet.at, snap / 2);
    if (place != PLACED_ACROSS)
        return place == PLACED_INSIDE ? SIDE_BOTH : SIDE_NONE;
    if (c->keep != KEEP_UNCOVERED)
        return c->keep == KEEP_INSIDE ? SIDE_BOTH : SIDE_NONE;
    const Point aside = point_scale(point_perp(point_unit(jet.velocity)), snap);
    const bool left = region_locate(region, point_add(jet.at, aside), snap / 8) == PLACED_INSIDE;
    const bool right = region_locate(region, point_sub(jet.at, aside), snap / 8) == PLACED_INSIDE;
    return (left ? SIDE_LEFT : SIDE_NONE) | (right ? SIDE_RIGHT : SIDE_NONE);
}

static void meet_edge(Contacts *found, const Edge *edge, const Edge *other)
{
    if (edges_coincide(edge, other, found->snap) == 0)
        contacts_add(found, edge, other);
    else if (!ARRAY_PUSH(found->cuts[0], edge->u.from) || !ARRAY_PUSH(found->cuts[0], edge->u.to))
        found->out_of_memory = true;
}

/* The band of a wide curve can hold far more of the boundary than the curve comes near. */
static bool is_crowded(const Contacts *found, const Edge *edge, TreeWalk walk)
{
    size_t count = 0;
    while (!edge_is_flat(edge, found->snap) && count < CROWD && tree_next_near(&walk))
        count++;
    return count == CROWD;
}

static void meet_boundary(Contacts *found, const Edge *edge, const Region *region)
{
    TreeWalk w = tree_walk(&region->tree, bound_padded(edge_bound(edge), found->snap));
    if (region->edges.count >= CROWD && found->work.done <= found->work.most &&
        is_crowded(found, edge, w)) {
        Edge halves[2];
        edge_halves(edge, halves);
        meet_boundary(found, &halves[0], region);
        meet_boundary(found, &halves[1], region);
        return;
    }
    while (tree_next_near(&w))
        meet_edge(found, edge, &region->edges.items[w.first]);
}

/* Leaves as the cuts the u where the segment meets the boundary, in order, and then 1. */
static void find_cuts(Cutter *c, const Region *region)
{
    Contacts *found = &c->contacts;
    found->cuts[0].count = found->cuts[1].count = 0;
    for (size_t i = 0; i < c->edges.count; i++)
        meet_boundary(found, &c->edges.items[i], region);
    if (found->cuts[0].count > 1)
        qsort(found->cuts[0].items, found->cuts[0].count, sizeof(double), compare_doubles);
    found->out_of_memory |= !ARRAY_PUSH(found->cuts[0], 1);
}

static void add_events(Cutter *c, Span stretch, Sides sides)
{
    const Event start = {.u = stretch.from, .sides = sides, .change = 1};
    const Event stop = {.u = stretch.to, .sides = sides, .change = -1};
    if (sides != SIDE_NONE && !(ARRAY_PUSH(c->events, start) && ARRAY_PUSH(c->events, stop)))
        c->contacts.out_of_memory = true;
}

/* Returns whether the region lies on both sides of all the segment. */
static bool add_region(Cutter *c, const Region *region)
{
    if (region->rectangle && box_holds(region->box, c->bound.box)) {
        add_events(c, (Span){0, 1}, SIDE_BOTH);
        return true;
    }
    find_cuts(c, region);
    const Parameters *cuts = &c->contacts.cuts[0];
    Span same = {0, 0};
    Sides sides = SIDE_NONE;
    for (size_t i = 0; i < cuts->count; same.to = cuts->items[i++]) {
        if (cuts->items[i] == same.to)
            continue;
        const Sides next = sides_at(c, region, (same.to + cuts->items[i]) / 2);
        if (next != sides) {
            add_events(c, same, sides);
            same.from = same.to;
            sides = next;
        }
    }
    add_events(c, same, sides);
    return sides == SIDE_BOTH && same.from == 0;
}

static void add_regions(Cutter *c)
{
    const Regions *all = &c->regions;
    if (all->one) {
        add_region(c, all->one);
        return;
    }
    if (box_is_empty(shadow_window(all->shadow, c->bound.box))) {
        add_events(c, (Span){0, 1}, SIDE_BOTH);
        return;
    }
    for (TreeWalk w = tree_walk(all->tree, c->bound); tree_next_near(&w);) {
        const Region *region = all->get(all->context, w.first, &c->runs.out->fault);
        if (!region || add_region(c, region))
            return;
    }
}

/* What is left of a segment where it only passes a corner, or the seam between two regions. */
static bool is_speck(const Cutter *c, Span part)
{
    const Point start = jet_at(c, part.from).at;
    const double most = 2 * c->contacts.snap;
    return (part.from > 0 || part.to < 1) && point_distance(start, jet_at(c, part.to).at) <= most &&
           point_distance(start, jet_at(c, (part.from + part.to) / 2).at) <= most;
}

static void pass_part(Cutter *c, Span part, bool kept)
{
    if (kept && part.to > part.from) {
        runs_keep(&c->runs, c->segment, part.from, part.to);
    } else if (part.to > part.from) {
        runs_gap(&c->runs);
        c->lost = true;
    }
}

/* A speck shares the fate of the part before it, or of the first that is none. */
static void sweep_events(Cutter *c)
{
    const Event *event = c->events.items, *end = event + c->events.count;
    int left = 0, right = 0;
    Span part = {0, 0};
    bool kept = c->runs.down, decided = false;
    while (part.to < 1) {
        for (; event < end && event->u <= part.to; event++) {
            left += event->sides & SIDE_LEFT ? event->change : 0;
            right += event->sides & SIDE_RIGHT ? event->change : 0;
        }
        const Span next = {part.to, event < end ? event->u : 1};
        const bool wanted = (left > 0 && right > 0) != (c->keep == KEEP_UNCOVERED);
        if (!(decided && wanted == kept) && !is_speck(c, next)) {
            if (decided) {
                pass_part(c, part, kept);
                part.from = part.to;
            }
            kept = wanted;
            decided = true;
        }
        part.to = next.to;
    }
    pass_part(c, part, kept);
}

static void cut_segment(Cutter *c, const Segment *segment)
{
    c->segment = segment;
    c->edges.count = c->events.count = c->contacts.work.done = 0;
    c->contacts.out_of_memory |= !edges_add_segment(&c->edges, segment, c->contacts.snap);
    c->bound = (Bound){.box = {segment->p[0], segment->p[0]}};
    for (size_t i = 0; i < c->edges.count; i++) {
        const Bound bound = edge_bound(&c->edges.items[i]);
        c->bound = bound_union(&bound, &c->bound);
    }
    c->bound = bound_padded(c->bound, c->contacts.snap);
    add_regions(c);
    c->runs.out->work += c->contacts.work.done + c->edges.count;
    if (c->contacts.out_of_memory || c->contacts.work.done > MAX_COMPARISONS) {
        path_fail(c->runs.out, c->contacts.out_of_memory ? FAULT_MEMORY : FAULT_TANGLED);
    } else if (c->events.count == 0) {
        pass_part(c, (Span){0, 1}, c->keep == KEEP_UNCOVERED);
    } else {
        qsort(c->events.items, c->events.count, sizeof(Event), compare_events);
        sweep_events(c);
    }
}

/* A segment of no length is judged only at the start of its subpath, where it may be a dot. */
static void cut_step(Cutter *c, const PathCursor *cursor)
{
    const Segment *segment = &cursor->segment;
    if (segment->verb == VERB_MOVE)
        runs_begin(&c->runs, path_subpath_closes(cursor));
    else if (!segment_is_point(segment) || cursor->piece == 1)
        cut_segment(c, segment);
    else if (c->runs.down)
        runs_keep(&c->runs, segment, 0, 1);
    if (path_at_subpath_end(cursor))
        runs_end(&c->runs);
}

bool regions_cut_lines(Path *kept, const Path *path, Regions regions, Keep keep, double tolerance)
{
    Cutter c = {.regions = regions,
                .keep = keep,
                .contacts = {.snap = snap_distance(tolerance, path_control_box(path)),
                             .work.most = MAX_COMPARISONS},
                .runs = {.out = kept}};
    path_fail(kept, path->fault);
    for (PathCursor cursor = path_cursor(path); kept->fault == FAULT_NONE && path_next(&cursor);)
        cut_step(&c, &cursor);
    contacts_free(&c.contacts);
    runs_free(&c.runs);
    free(c.edges.items);
    free(c.events.items);
    return c.lost;
}
