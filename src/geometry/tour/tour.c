#include "geometry/tour/tour.h"

#include "geometry/tour/doubles.h"
#include "geometry/tour/join.h"
#include "geometry/tour/nesting.h"
#include "geometry/tour/ranked.h"
#include "geometry/tour/shorten.h"

#include <stdlib.h>

/* What the search may spend, unless its first descent takes more, in a route's units of work: for
 * each pair of lines, and for all the pens together. */
static const double WORK_FOR_A_PAIR = 500, MOST_WORK = 2.5e7;

enum { START_PASSES = 3 };

/* Puts the result of a step in the place of what it was made from. */
static bool take_over(Lines *lines, Lines *result)
{
    lines_free(lines);
    *lines = *result;
    *result = (Lines){0};
    return lines->fault == FAULT_NONE;
}

static void put_on_grid(Lines *rounded, const Lines *lines, double steps)
{
    for (size_t line = 0; line < lines->lines.count; line++) {
        const Knot *k = line_knots(lines, line);
        lines_start(rounded, point_on_grid(k[0].at, steps), &lines->lines.items[line]);
        for (size_t i = 1; i < lines->lines.items[line].count; i++) {
            Knot knot = k[i];
            knot.at = point_on_grid(knot.at, steps);
            lines_extend(rounded, knot);
        }
    }
}

/* False after a fault. */
static bool draw_once_and_join(Lines *lines, const Touring *how)
{
    Lines next = {0};
    fence_loops(lines);
    drop_doubles(&next, lines, how->reach);
    if (!take_over(lines, &next))
        return false;
    put_on_grid(&next, lines, how->steps);
    if (!take_over(lines, &next))
        return false;
    join_lines(&next, lines, how->gap);
    fence_loops(&next);
    return take_over(lines, &next) && (!how->inner_first || fence_networks(lines, how->gap));
}

/* Goes on from where the tour has got to. */
static bool add_route(Lines *tour, const Lines *lines, double share)
{
    const size_t count = lines->lines.count, done = tour->lines.count;
    Route route;
    const bool started =
        route_start(&route, lines, done > 0 ? line_end(tour, 2 * done - 1) : (Point){0, 0});
    if (started)
        shorten_route(&route,
                      (uint64_t)lesser(WORK_FOR_A_PAIR * (double)count * (double)(count - 1),
                                       MOST_WORK * share));
    for (size_t i = 0; started && i < count; i++) {
        const Port *port = &route.ports.items[route.ends[route.row[2 * i + 1]].port];
        lines_add(tour, lines, port->line, port->knot);
    }
    route_free(&route);
    return started;
}

/* The end of the run of ranks from `first` on whose lines have one pen. */
static size_t end_of_pen(const Lines *lines, const Ranked *ranks, size_t first)
{
    const Line *all = lines->lines.items;
    size_t end = first + 1;
    while (end < lines->lines.count && all[ranks[end].index].pen == all[ranks[first].index].pen)
        end++;
    return end;
}

/* A pen whose lines lie inside those of another has the smaller box, so with `inner_first` it
 * comes sooner. */
static void rank_by_pen(const Lines *lines, const Touring *how, Ranked *ranks)
{
    const size_t count = lines->lines.count;
    for (size_t i = 0; i < count; i++)
        ranks[i] = (Ranked){.keys = {lines->lines.items[i].pen}, .index = i};
    sort_ranked(ranks, count);
    for (size_t first = 0, end; first < count; first = end) {
        Box box = {0};
        end = end_of_pen(lines, ranks, first);
        for (size_t i = first; i < end && how->inner_first; i++)
            box = box_union(i > first ? box : EMPTY_BOX, line_box(lines, ranks[i].index));
        const double pen = lesser(ranks[first].keys[0], how->fixed_pens);
        for (size_t i = first; i < end; i++)
            ranks[i] = (Ranked){
                .keys = {pen, box_size(box).x + box_size(box).y, (double)ranks[first].index},
                .index = ranks[i].index};
    }
    sort_ranked(ranks, count);
}

static void route_each_pen(Lines *tour, const Lines *lines, const Touring *how)
{
    const size_t count = lines->lines.count;
    Ranked *ranks = calloc(count, sizeof *ranks);
    if (ranks)
        rank_by_pen(lines, how, ranks);
    else
        tour->fault = FAULT_MEMORY;
    for (size_t first = 0, end; ranks && first < count && tour->fault == FAULT_NONE; first = end) {
        Lines own = {0};
        end = end_of_pen(lines, ranks, first);
        for (size_t i = first; i < end; i++)
            lines_add(&own, lines, ranks[i].index, 0);
        if (own.fault != FAULT_NONE || !draw_once_and_join(&own, how) ||
            !add_route(tour, &own, (double)(end - first) / (double)count))
            tour->fault = FAULT_MEMORY;
        lines_free(&own);
    }
    free(ranks);
}

/* A line, and the knot at which it is entered. */
typedef struct {
    uint32_t line, knot;
} Visit;

static Point entry_of(const Lines *lines, Visit visit)
{
    return line_knots(lines, visit.line)[visit.knot].at;
}

static Point exit_of(const Lines *lines, Visit visit)
{
    const Line *line = &lines->lines.items[visit.line];
    return line_knots(lines, visit.line)[line->loop ? visit.knot : line->count - 1 - visit.knot].at;
}

/* `to` is NULL after the last line. */
static double way_through(const Lines *lines, Point from, Visit visit, const Visit *to)
{
    return point_distance(from, entry_of(lines, visit)) +
           (to ? point_distance(exit_of(lines, visit), entry_of(lines, *to)) : 0);
}

/* The search knew only some knots of each loop. This tries them all, and each line both ways. */
static void choose_starts(const Lines *lines, Visit *visits)
{
    Point at = {0, 0};
    for (size_t i = 0; i < lines->lines.count; at = exit_of(lines, visits[i++])) {
        const Line *line = &lines->lines.items[visits[i].line];
        const Visit *next = i + 1 < lines->lines.count ? &visits[i + 1] : NULL;
        const uint32_t stride = line_returns(line) ? 1 : (uint32_t)line->count - 1;
        double least = HUGE_VAL;
        for (Visit tried = {.line = visits[i].line}; tried.knot + line->loop < line->count;
             tried.knot += stride) {
            const double way = way_through(lines, at, tried, next);
            if (way < least)
                visits[i] = tried;
            least = lesser(least, way);
        }
    }
}

static bool stays_down(const Lines *lines, Visit from, Visit to, double gap)
{
    const Line *a = &lines->lines.items[from.line], *b = &lines->lines.items[to.line];
    return a->pen == b->pen && !a->loop && !b->loop &&
           point_distance(exit_of(lines, from), entry_of(lines, to)) <= gap;
}

/* Takes lines that are in the order of their routes. */
static void finish_tour(Lines *tour, Lines *lines, const Touring *how)
{
    const size_t count = lines->lines.count;
    Visit *visits = calloc(count, sizeof *visits);
    for (uint32_t i = 0; visits && i < count; i++)
        visits[i].line = i;
    if (visits && (!how->inner_first || put_inner_first(lines))) {
        for (int pass = 0; pass < START_PASSES; pass++)
            choose_starts(lines, visits);
        for (size_t i = 0; i < count; i++)
            if (i > 0 && stays_down(lines, visits[i - 1], visits[i], how->gap))
                lines_follow(tour, lines, visits[i].line, visits[i].knot);
            else
                lines_add(tour, lines, visits[i].line, visits[i].knot);
    } else {
        tour->fault = FAULT_MEMORY;
    }
    free(visits);
}

void tour_lines(Lines *lines, const Touring *how)
{
    Lines next = {0};
    if (lines->fault != FAULT_NONE || lines->lines.count == 0)
        return;
    route_each_pen(&next, lines, how);
    if (!take_over(lines, &next))
        return;
    finish_tour(&next, lines, how);
    take_over(lines, &next);
}
