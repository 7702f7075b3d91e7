/* The others are taken a batch at a time, those that overlap most first. Once the region has
 * shrunk, most of the rest miss it and cost nothing. */
#include "geometry/region/subtract.h"

#include <stdlib.h>

/* How deep the boxes of a batch may lie on average, since deep ones mostly cross each other. It is
 * more for a region of many edges, which costs more to go over again. */
static const double SHALLOWEST = 1.5, DEPTH_PER_EDGE = 1.0 / 24, DEEPEST = 32;

/* A batch may have this many edges more than the region. */
enum { SMALL_BATCH = 100 };

/* Far more than the winding that the chords of weeded loops can make outside the window. */
enum { FRAME_WINDING = 1 << 24 };

typedef struct {
    const Region *rest;
    Box window;
    const Subtrahend *next, *end;
    Edges edges;
    Fault fault;
} Subtraction;

static int compare_others(const void *first, const void *second)
{
    const Subtrahend *a = first, *b = second;
    if (a->overlap != b->overlap)
        return a->overlap > b->overlap ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static bool add_rectangle(Edges *edges, Box box, int32_t step)
{
    const Point corners[] = {
        box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min};
    bool room = true;
    for (size_t i = 0; room && i < 4; i++) {
        Edge side = edge_of_line(corners[i], corners[i + 1]);
        side.step.of[1] = step;
        room = ARRAY_PUSH(*edges, side);
    }
    return room;
}

/* It stands for all that covers the region outside the window, and keeps clear of its box. */
static bool add_frame(Edges *edges, Box box, Box window)
{
    const Box outer = box_padded(box, point_magnitude(box_size(box)) / 4);
    const Box inner = {{window.min.x > box.min.x ? window.min.x : outer.min.x,
                        window.min.y > box.min.y ? window.min.y : outer.min.y},
                       {window.max.x < box.max.x ? window.max.x : outer.max.x,
                        window.max.y < box.max.y ? window.max.y : outer.max.y}};
    return add_rectangle(edges, box_padded(outer, point_magnitude(box_size(box))), FRAME_WINDING) &&
           add_rectangle(edges, inner, -FRAME_WINDING);
}

static bool has_room(const Subtraction *s, double areas, Box all)
{
    const size_t own = s->rest->edges.count;
    return s->edges.count <= 2 * own + SMALL_BATCH &&
           areas <= clamp(DEPTH_PER_EDGE * (double)own, SHALLOWEST, DEEPEST) * box_area(all);
}

/* The region's edges go first, so that where another shares one it is the region's that is kept. */
static bool start_batch(Subtraction *s)
{
    return s->edges.count > 0 || region_add_all(&s->edges, s->rest, 0);
}

/* Returns where the region lies in the batch. */
static Placement gather_batch(Subtraction *s)
{
    Box all = EMPTY_BOX;
    double areas = 0;
    s->edges.count = 0;
    for (; s->next < s->end && has_room(s, areas, all) && s->fault == FAULT_NONE; s->next++) {
        const Region *other = s->next->region;
        const Box shared = box_intersection(other->box, s->window);
        const Placement place =
            box_area(shared) > 0 ? region_place_other(other, s->rest) : PLACED_OUTSIDE;
        if (place == PLACED_INSIDE)
            return PLACED_INSIDE;
        if (place == PLACED_OUTSIDE)
            continue;
        if (!start_batch(s) || !region_add_near(&s->edges, other, s->rest, s->window))
            s->fault = FAULT_MEMORY;
        all = box_union(all, shared);
        areas += box_area(shared);
    }
    return s->edges.count > 0 || !box_holds(s->window, s->rest->box) ? PLACED_ACROSS
                                                                     : PLACED_OUTSIDE;
}

static void subtract_batch(Subtraction *s, Path *rest, double tolerance)
{
    const Box box = s->rest->box;
    if (!start_batch(s) || (!box_holds(s->window, box) && !add_frame(&s->edges, box, s->window)))
        s->fault = FAULT_MEMORY;
    path_fail(rest, s->fault);
    overlay_edges(rest, &s->edges,
                  &(Overlay){.mode = OVERLAY_DIFFERENCE, .place = box, .tolerance = tolerance});
}

bool region_subtract(Path *rest, const Region *region, Box window, Subtrahend *others, size_t count,
                     double tolerance)
{
    Subtraction s = {.rest = region, .window = window, .next = others, .end = others + count};
    Region shrunk = {0};
    Path left = {0};
    bool cut = false;
    for (size_t i = 0; i < count; i++)
        others[i].overlap = box_area(box_intersection(others[i].region->box, window));
    qsort(others, count, sizeof *others, compare_others);
    s.fault =
        ARRAY_RESERVE(s.edges, 2 * region->edges.count + SMALL_BATCH) ? FAULT_NONE : FAULT_MEMORY;
    for (Placement place; s.fault == FAULT_NONE && (place = gather_batch(&s)) != PLACED_OUTSIDE;) {
        cut = true;
        path_clear(&left);
        if (place == PLACED_ACROSS)
            subtract_batch(&s, &left, tolerance);
        if (path_is_empty(&left) || s.next == s.end)
            break;
        region_free(&shrunk);
        s.fault = region_init(&shrunk, (Fill){&left, FILL_NONZERO}, tolerance);
        s.rest = &shrunk;
        s.window = shrunk.box;
    }
    path_fail(rest, s.fault);
    path_append(rest, &left);
    path_free(&left);
    region_free(&shrunk);
    free(s.edges.items);
    return cut;
}
