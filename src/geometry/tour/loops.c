/* Plain rings are taken first, just as they are, however thin their tips. Only what is then left is
 * tidied to the tolerance, and searched for outlines among its junctions. */
#include "geometry/tour/loops.h"

#include "geometry/curve/measure.h"
#include "geometry/index/sites.h"
#include "geometry/region/boolean.h"
#include "geometry/tour/cycles.h"
#include "geometry/tour/recut.h"

#include <stdlib.h>

/* Points within this share of the tolerance are the same, and need no line between them. */
static const double SAME_POINT = 1.0 / 256;

/* An outline nearly closes if its gaps are at most this share of its breadth. */
static const double NEAR_MISS = 0.1;

/* A fold line may run through a hole, but a cell in a grid of parts has three junctions or more. */
enum { MOST_JUNCTIONS_OF_HOLE = 2 };

typedef struct {
    Joining *joining;
    Network net;
    bool *junction; /* by node, before any outline was taken */
    size_t most_junctions;
    Path line, turned;
} Joiner;

/* With room for the rounding of a gap that is just as wide as was allowed. */
static double gap_of(const Joiner *j)
{
    return j->joining->gap + SAME_POINT * j->joining->tolerance;
}

/* Continues the line along a way, unless that is a bridge: the next will draw it. */
static void follow(Joiner *j, size_t way)
{
    if (is_bridge(&j->net, way))
        return;
    const Path path = strand_path(j->net.strands, way / 2);
    path_clear(&j->turned);
    if (way % 2)
        path_append_reversed(&j->turned, &path);
    path_fail(&j->line, j->turned.fault);
    for (PathCursor c = path_cursor(way % 2 ? &j->turned : &path); path_next(&c);) {
        if (c.segment.verb != VERB_MOVE || path_is_empty(&j->line))
            path_add(&j->line, &c.segment);
        else if (point_distance(path_end(&j->line), c.segment.p[0]) >
                 SAME_POINT * j->joining->tolerance)
            path_line(&j->line, c.segment.p[0]);
    }
}

/* Makes the line end at its start. */
static void close_line(Path *line, double tolerance)
{
    if (line->fault != FAULT_NONE)
        return;
    const Point start = line->points.items[0];
    if (point_distance(start, path_end(line)) > SAME_POINT * tolerance)
        path_line(line, start);
    else
        line->points.items[line->points.count - 1] = start;
}

/* Whether it is more than a line there and back that strays by `breadth`. */
static bool encloses(Path *loop, double breadth)
{
    const double least = breadth * path_length(loop) / 2;
    if (fabs(path_area(loop)) > least)
        return true;
    Path clean = {0};
    clean_fill(&clean, (Fill){loop, FILL_NONZERO}, breadth);
    const bool crossed = path_area(&clean) > least;
    path_fail(loop, clean.fault);
    path_free(&clean);
    return crossed;
}

static void add_line(Joiner *j, Strands *to, uint32_t source)
{
    path_fail(&to->store, j->line.fault);
    if (strands_are_whole(to))
        strands_add(to, &j->line, source);
}

/* The place of the way whose strand comes first. */
static size_t first_way(const uint32_t *ways, size_t count)
{
    size_t first = 0;
    for (size_t i = 1; i < count; i++)
        first = ways[i] < ways[first] ? i : first;
    return first;
}

static void take_links(Network *net, const uint32_t *ways, size_t count)
{
    for (size_t i = 0; i < count; i++)
        link_of(net, ways[i])->taken = true;
}

static size_t junctions_of(const Joiner *j, const Cycle *cycle)
{
    size_t count = 0;
    for (size_t i = 0; i < cycle->count; i++)
        count += j->junction[node_before(&j->net, cycle->ways[i]) - j->net.nodes.items];
    return count;
}

static void take_loop(void *context, const Cycle *cycle)
{
    Joiner *j = context;
    const size_t count = cycle->count, first = first_way(cycle->ways, count);
    const uint32_t backwards = cycle->ways[first] % 2;
    if (junctions_of(j, cycle) > j->most_junctions || is_bridge(&j->net, cycle->ways[first]))
        return;
    path_clear(&j->line);
    for (size_t i = 0; i < count; i++)
        follow(j, cycle->ways[(first + (backwards ? count - i : i)) % count] ^ backwards);
    close_line(&j->line, j->joining->tolerance);
    if (encloses(&j->line, j->joining->tolerance) || j->line.fault != FAULT_NONE) {
        take_links(&j->net, cycle->ways, count);
        add_line(j, &j->joining->loops, j->net.strands->list.items[cycle->ways[first] / 2].source);
        j->joining->joined++;
    }
}

static void take_loops(Joiner *j, size_t most_junctions)
{
    j->most_junctions = most_junctions;
    offer_outlines(&j->net, take_loop, j);
}

static void connect(Joiner *j, Strands *strands, double near)
{
    network_free(&j->net);
    free(j->junction);
    network_init(&j->net, strands, near);
    network_bridge(&j->net, gap_of(j), HUGE_VAL);
    j->junction = calloc(j->net.nodes.count + 1, sizeof *j->junction);
    if (!j->junction)
        path_fail(&strands->store, FAULT_MEMORY);
    for (size_t i = 0; j->junction && i < j->net.nodes.count; i++)
        j->junction[i] = j->net.nodes.items[i].degree > 2;
}

static bool is_dot(const Path *path)
{
    return point_magnitude(box_size(box_of_points(path->points.items, path->points.count))) == 0;
}

/* False when memory has run out. */
static bool index_corners(SiteIndex *corners, const Strands *strands)
{
    for (size_t i = 0; i < strands->list.count; i++) {
        const Path path = strand_path(strands, i);
        if (is_dot(&path))
            continue;
        for (PathCursor c = path_cursor(&path); path_next(&c);)
            if (!ARRAY_PUSH(corners->sites, (Site){.at = segment_end(&c.segment)}))
                return false;
    }
    return sites_build(corners);
}

/* A dot by itself is a mark, but one at the end of a segment is a leftover of editing. */
static void take_dots(Joining *joining, const Strands *strands)
{
    SiteIndex corners = {0};
    for (size_t i = 0; i < strands->list.count && strands_are_whole(&joining->open); i++) {
        const Path path = strand_path(strands, i);
        if (!is_dot(&path))
            continue;
        if (!corners.tree.nodes && !index_corners(&corners, strands)) {
            path_fail(&joining->open.store, FAULT_MEMORY);
            break;
        }
        const Nearest nearest = sites_nearest(&corners, path_end(&path), 1, UINT32_MAX);
        if (nearest.count == 0 || nearest.squares[0] > joining->tolerance * joining->tolerance)
            strands_add(&joining->open, &path, strands->list.items[i].source);
    }
    sites_free(&corners);
}

/* Adds those that are not closed to `loose`. */
static void take_closed(Joiner *j, const Strands *strands, Strands *loose)
{
    const double same = SAME_POINT * j->joining->tolerance;
    for (size_t i = 0; i < strands->list.count; i++) {
        const Path path = strand_path(strands, i);
        const bool returns = point_distance(path.points.items[0], path_end(&path)) <= same;
        path_copy(&j->line, &path);
        if (returns)
            close_line(&j->line, j->joining->tolerance);
        add_line(j, returns && encloses(&j->line, same) ? &j->joining->loops : loose,
                 strands->list.items[i].source);
    }
}

/* Adds those that are in no ring to `rest`. */
static void take_rings(Joiner *j, Strands *loose, Strands *rest)
{
    connect(j, loose, SAME_POINT * j->joining->tolerance);
    take_loops(j, 0);
    path_fail(&rest->store, loose->store.fault);
    for (size_t i = 0; i < loose->list.count && strands_are_whole(rest); i++) {
        const Path path = strand_path(loose, i);
        if (!j->net.links.items[i].taken)
            strands_add(rest, &path, loose->list.items[i].source);
    }
}

/* The farthest way, from this one on, that is reached with no junction and no loose end between. */
static uint32_t last_of_chain(const Network *net, uint32_t first)
{
    uint32_t way = first;
    while (node_before(net, way ^ 1)->degree == 2 && way_after(net, way) != first)
        way = way_after(net, way);
    return way;
}

static void add_open_lines(Joiner *j)
{
    const Strands *strands = j->net.strands;
    bool *drawn = calloc(j->net.links.count + 1, sizeof *drawn);
    if (!drawn)
        path_fail(&j->net.strands->store, FAULT_MEMORY);
    for (uint32_t i = 0; drawn && i < strands->list.count && strands_are_whole(strands); i++) {
        if (drawn[i] || j->net.links.items[i].taken)
            continue;
        uint32_t way = last_of_chain(&j->net, 2 * i + 1) ^ 1;
        path_clear(&j->line);
        for (bool more = true; more && !drawn[way / 2]; way = way_after(&j->net, way)) {
            follow(j, way);
            drawn[way / 2] = true;
            more = node_before(&j->net, way ^ 1)->degree == 2;
        }
        if (path_length(&j->line) > j->joining->tolerance || j->line.fault != FAULT_NONE)
            add_line(j, &j->joining->open, strands->list.items[i].source);
    }
    free(drawn);
}

/* The breadth of a circle or a square is four times its area over its length. */
static void note_near_miss(void *context, const Cycle *cycle)
{
    Joiner *j = context;
    NearMisses *misses = &j->joining->near_misses;
    size_t gaps = 0;
    const NetLink *widest = NULL;
    for (const uint32_t *way = cycle->ways; way < cycle->ways + cycle->count; way++) {
        const NetLink *link = link_of(&j->net, *way);
        if (is_bridge(&j->net, *way) && link->length > gap_of(j)) {
            gaps++;
            widest = widest && widest->length > link->length ? widest : link;
        }
    }
    if (!widest || widest->length > NEAR_MISS * 4 * cycle->area / cycle->length)
        return;
    take_links(&j->net, cycle->ways, cycle->count);
    misses->count++;
    misses->gap_count += gaps;
    if (widest->length > misses->gap) {
        misses->gap = widest->length;
        misses->at = point_lerp(j->net.nodes.items[widest->from[0]].at,
                                j->net.nodes.items[widest->from[1]].at, 0.5);
    }
}

/* `first` is the first loop that was found among the same strands. */
static void take_outlines(Joiner *j, Strands *rest, size_t first)
{
    const double near = lesser(j->joining->tolerance, gap_of(j));
    drop_overlaps(rest, &j->joining->loops, first, near);
    part_at_junctions(rest, near);
    connect(j, rest, near);
    take_loops(j, SIZE_MAX);
    network_arrange(&j->net);
    take_loops(j, MOST_JUNCTIONS_OF_HOLE);
    network_arrange(&j->net);
    add_open_lines(j);
    network_bridge(&j->net, HUGE_VAL, 0.25);
    offer_outlines(&j->net, note_near_miss, j);
}

Fault join_strands(Joining *joining, Strands *strands)
{
    const size_t first = joining->loops.list.count;
    Joiner j = {.joining = joining};
    Strands loose = {.store.fault = strands->store.fault}, rest = {0};
    if (strands_are_whole(strands)) {
        take_dots(joining, strands);
        take_closed(&j, strands, &loose);
    }
    strands_free(strands);
    take_rings(&j, &loose, &rest);
    strands_free(&loose);
    if (strands_are_whole(&joining->loops) && !joining->rings_only)
        take_outlines(&j, &rest, first);
    path_fail(&rest.store, joining->loops.store.fault);
    path_fail(&rest.store, joining->open.store.fault);
    const Fault fault = rest.store.fault;
    strands_free(&rest);
    network_free(&j.net);
    free(j.junction);
    path_free(&j.line);
    path_free(&j.turned);
    return fault;
}

void joining_free(Joining *joining)
{
    strands_free(&joining->loops);
    strands_free(&joining->open);
}
