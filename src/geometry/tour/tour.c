#include "geometry/tour/tour.h"

#include "geometry/tour/doubles.h"
#include "geometry/tour/inner_first.h"
#include "geometry/tour/join.h"
#include "geometry/tour/ranked.h"
#include "geometry/tour/shorten.h"

#include <stdlib.h>

/* What the search may spend, unless its first descent takes more, in a route's units of work: for
 * each pair of trails, and for all the pens together. */
static const double WORK_FOR_A_PAIR = 500, MOST_WORK = 2.5e7;

enum { START_PASSES = 3 };

static void report(const Touring *how, const char *step, size_t done, size_t total)
{
    if (how->report)
        how->report(step, done, total);
}

/* Puts the result of a step in the place of what it was made from. */
static bool take_over(Trails *trails, Trails *result)
{
    trails_free(trails);
    *trails = *result;
    *result = (Trails){0};
    return trails->fault == FAULT_NONE;
}

static void put_on_grid(Trails *rounded, const Trails *trails, double steps)
{
    for (size_t trail = 0; trail < trails->list.count; trail++) {
        const Trail *whole = &trails->list.items[trail];
        trails_start(rounded, point_on_grid(trail_end(trails, 2 * trail), steps), whole);
        for (size_t i = 1; i < whole->count; i++) {
            const Leg leg = trails_leg(trails, whole->first + i);
            trails_extend(rounded, point_on_grid(leg.to, steps), &leg.arc);
        }
    }
}

/* Adds trails of one pen and layer to `joined`, and frees them. */
static void draw_once_and_join(Trails *joined, Trails *trails, const Touring *how)
{
    Trails next = {0};
    fence_loops(trails);
    drop_doubles(&next, trails, how->reach);
    if (take_over(trails, &next))
        put_on_grid(&next, trails, how->steps);
    if (trails->fault == FAULT_NONE && take_over(trails, &next))
        join_trails(joined, trails, how->gap);
    else
        joined->fault = FAULT_MEMORY;
    trails_free(trails);
}

/* The ranks are those of one pen, by layer. False after a fault. */
static bool join_each_layer(Trails *joined, const Trails *trails, const Ranked *ranks, size_t count,
                            const Touring *how)
{
    Trails own = {0};
    for (size_t i = 0; i < count && own.fault == FAULT_NONE; i++) {
        const Trail *all = trails->list.items;
        trails_add(&own, trails, ranks[i].index, 0);
        if (own.fault == FAULT_NONE &&
            (i + 1 == count || !trails_are_alike(&all[ranks[i].index], &all[ranks[i + 1].index])))
            draw_once_and_join(joined, &own, how);
    }
    const bool fine = own.fault == FAULT_NONE && joined->fault == FAULT_NONE;
    trails_free(&own);
    fence_loops(joined);
    return fine && (!how->inner_first || fence_networks(joined, how->gap));
}

/* Goes on from where the tour has got to. */
static bool add_route(Trails *tour, const Trails *trails, double share)
{
    const size_t count = trails->list.count, done = tour->list.count;
    Route route;
    const bool started =
        route_start(&route, trails, done > 0 ? trail_end(tour, 2 * done - 1) : (Point){0, 0});
    if (started)
        shorten_route(&route,
                      (uint64_t)lesser(WORK_FOR_A_PAIR * (double)count * (double)(count - 1),
                                       MOST_WORK * share));
    for (size_t i = 0; started && i < count; i++) {
        const Port *port = &route.ports.items[route.ends[route.row[2 * i + 1]].port];
        trails_add(tour, trails, port->trail, port->vertex);
    }
    route_free(&route);
    return started;
}

/* The end of the run of ranks from `first` on whose trails have one pen. */
static size_t end_of_pen(const Trails *trails, const Ranked *ranks, size_t first)
{
    const Trail *all = trails->list.items;
    size_t end = first + 1;
    while (end < trails->list.count && all[ranks[end].index].pen == all[ranks[first].index].pen)
        end++;
    return end;
}

/* A pen whose trails lie inside those of another has the smaller box, so with `inner_first` it
 * comes sooner. */
static void rank_by_pen(const Trails *trails, const Touring *how, Ranked *ranks)
{
    const size_t count = trails->list.count;
    for (size_t i = 0; i < count; i++)
        ranks[i] = (Ranked){.keys = {trails->list.items[i].pen}, .index = i};
    sort_ranked(ranks, count);
    for (size_t first = 0, end; first < count; first = end) {
        Box box = {0};
        end = end_of_pen(trails, ranks, first);
        for (size_t i = first; i < end && how->inner_first; i++)
            box = box_union(i > first ? box : EMPTY_BOX, trail_box(trails, ranks[i].index));
        const double pen = lesser(ranks[first].keys[0], how->fixed_pens);
        for (size_t i = first; i < end; i++)
            ranks[i] = (Ranked){
                .keys = {pen, box_size(box).x + box_size(box).y, (double)ranks[first].index},
                .index = ranks[i].index};
    }
    sort_ranked(ranks, count);
}

static void rank_by_layer(const Trails *trails, Ranked *ranks, size_t count)
{
    for (Ranked *r = ranks; r < ranks + count; r++)
        *r = (Ranked){.keys = {trails->list.items[r->index].layer}, .index = r->index};
    sort_ranked(ranks, count);
}

static void route_each_pen(Trails *tour, const Trails *trails, const Touring *how)
{
    const size_t count = trails->list.count;
    Ranked *ranks = calloc(count, sizeof *ranks);
    if (ranks)
        rank_by_pen(trails, how, ranks);
    else
        tour->fault = FAULT_MEMORY;
    for (size_t first = 0, end; ranks && first < count && tour->fault == FAULT_NONE; first = end) {
        Trails own = {0};
        end = end_of_pen(trails, ranks, first);
        report(how, "--sort: joining line", first + 1, count);
        rank_by_layer(trails, ranks + first, end - first);
        const bool joined = join_each_layer(&own, trails, ranks + first, end - first, how);
        report(how, "--sort: ordering line", first + 1, count);
        if (!joined || !add_route(tour, &own, (double)(end - first) / (double)count))
            tour->fault = FAULT_MEMORY;
        trails_free(&own);
    }
    free(ranks);
}

/* A trail, and the vertex at which it is entered. */
typedef struct {
    uint32_t trail, vertex;
} Visit;

static Point entry_of(const Trails *trails, Visit visit)
{
    return trail_points(trails, visit.trail)[visit.vertex];
}

static Point exit_of(const Trails *trails, Visit visit)
{
    const Trail *trail = &trails->list.items[visit.trail];
    return trail_points(trails,
                        visit.trail)[trail->loop ? visit.vertex : trail->count - 1 - visit.vertex];
}

/* `to` is NULL after the last trail. */
static double way_through(const Trails *trails, Point from, Visit visit, const Visit *to)
{
    return point_distance(from, entry_of(trails, visit)) +
           (to ? point_distance(exit_of(trails, visit), entry_of(trails, *to)) : 0);
}

/* The search knew only some vertices of each loop. This tries them all, and each trail both ways.
 */
static void choose_starts(const Trails *trails, Visit *visits)
{
    Point at = {0, 0};
    for (size_t i = 0; i < trails->list.count; at = exit_of(trails, visits[i++])) {
        const Trail *trail = &trails->list.items[visits[i].trail];
        const Visit *next = i + 1 < trails->list.count ? &visits[i + 1] : NULL;
        const uint32_t stride = trail_returns(trail) ? 1 : trail->count - 1;
        double least = HUGE_VAL;
        for (Visit tried = {.trail = visits[i].trail}; tried.vertex + trail->loop < trail->count;
             tried.vertex += stride) {
            const double way = way_through(trails, at, tried, next);
            if (way < least)
                visits[i] = tried;
            least = lesser(least, way);
        }
    }
}

static bool stays_down(const Trails *trails, Visit from, Visit to, double gap)
{
    const Trail *a = &trails->list.items[from.trail], *b = &trails->list.items[to.trail];
    return trails_are_alike(a, b) && !a->loop && !b->loop &&
           point_distance(exit_of(trails, from), entry_of(trails, to)) <= gap;
}

/* Takes trails that are in the order of their routes. */
static void finish_tour(Trails *tour, Trails *trails, const Touring *how)
{
    const size_t count = trails->list.count;
    Visit *visits = calloc(count, sizeof *visits);
    for (uint32_t i = 0; visits && i < count; i++)
        visits[i].trail = i;
    tour->fault = visits ? FAULT_NONE : FAULT_MEMORY;
    if (visits && how->inner_first)
        tour->fault = put_inner_first(trails, how->tolerance);
    if (visits && tour->fault == FAULT_NONE) {
        for (int pass = 0; pass < START_PASSES; pass++)
            choose_starts(trails, visits);
        for (size_t i = 0; i < count; i++)
            if (i > 0 && stays_down(trails, visits[i - 1], visits[i], how->gap))
                trails_follow(tour, trails, visits[i].trail, visits[i].vertex);
            else
                trails_add(tour, trails, visits[i].trail, visits[i].vertex);
    }
    free(visits);
}

void tour_trails(Trails *trails, const Touring *how)
{
    Trails next = {0};
    if (trails->fault != FAULT_NONE || trails->list.count == 0)
        return;
    route_each_pen(&next, trails, how);
    if (!take_over(trails, &next))
        return;
    finish_tour(&next, trails, how);
    take_over(trails, &next);
}
