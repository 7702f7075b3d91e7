#include "geometry/tour/nesting.h"

#include "geometry/region/locality.h"
#include "geometry/tour/boxtree.h"
#include "geometry/tour/join.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

void fence_loops(Lines *lines)
{
    for (size_t i = 0; i < lines->lines.count; i++) {
        Line *line = &lines->lines.items[i];
        if (line->loop)
            line->fence = box_union(line->fence, line_box(lines, i));
    }
}

/* Sets of lines, as trees in which each names its parent. The root has the set's box. */
typedef struct {
    size_t parent;
    Box box;
} Member;

static size_t root_of(Member *members, size_t i)
{
    while (members[i].parent != i)
        i = members[i].parent = members[members[i].parent].parent;
    return i;
}

static void unite(Member *members, size_t a, size_t b)
{
    Member *one = &members[root_of(members, a)], *other = &members[root_of(members, b)];
    one->parent = other->parent;
    other->box = box_union(other->box, one->box);
}

static bool is_strut(const Meeting *meetings, size_t line)
{
    return meetings[2 * line].count > 0 && meetings[2 * line + 1].count > 0;
}

bool fence_networks(Lines *lines, double gap)
{
    const size_t count = lines->lines.count;
    Meeting *meetings = find_meetings(lines, gap);
    Member *members = calloc(count, sizeof *members);
    const bool possible = meetings && members;
    for (size_t i = 0; possible && i < count; i++)
        members[i] =
            (Member){.parent = i, .box = is_strut(meetings, i) ? line_box(lines, i) : EMPTY_BOX};
    for (size_t end = 0; possible && end < 2 * count; end++)
        if (meetings[end].count > 0)
            unite(members, end / 2, meetings[end].end / 2);
    for (size_t i = 0; possible && i < count; i++) {
        Box *fence = &lines->lines.items[i].fence;
        if (is_strut(meetings, i))
            *fence = box_union(*fence, members[root_of(members, i)].box);
    }
    free(meetings);
    free(members);
    return possible;
}

/* Of the lines under a node of the tree: the last in the order, and the innermost of each side of
 * their boxes. A fence that does not hold that core holds none of the lines. */
typedef struct {
    size_t latest;
    Box core;
} Summary;

typedef struct {
    BoxTree tree;
    Summary *summaries;
} Turns;

static Summary summary_of_both(Summary a, Summary b)
{
    const Box core = {{greater(a.core.min.x, b.core.min.x), greater(a.core.min.y, b.core.min.y)},
                      {lesser(a.core.max.x, b.core.max.x), lesser(a.core.max.y, b.core.max.y)}};
    return (Summary){.latest = a.latest > b.latest ? a.latest : b.latest, .core = core};
}

static Box extent_of(const void *context, size_t line)
{
    const Lines *lines = context;
    return box_union(lines->lines.items[line].fence, line_box(lines, line));
}

static bool index_turns(Turns *turns, const Lines *lines)
{
    const size_t count = lines->lines.count;
    Box *leaves = boxtree_leaves(&turns->tree, count);
    const size_t width = turns->tree.leaves;
    Summary *summaries = turns->summaries = calloc(2 * width, sizeof *summaries);
    uint32_t *order = leaves && summaries ? locality_order(count, extent_of, lines) : NULL;
    if (!order)
        return false;
    for (size_t i = 0; i < width; i++) {
        const size_t line = order[i < count ? i : count - 1];
        leaves[i] = extent_of(lines, line);
        summaries[width + i] = (Summary){.latest = line, .core = leaves[i]};
    }
    for (size_t node = width - 1; node > 0; node--)
        summaries[node] = summary_of_both(summaries[2 * node], summaries[2 * node + 1]);
    boxtree_build(&turns->tree);
    free(order);
    return true;
}

/* The later of `turn` and the turns of those lines under the node that lie within the fence. */
static size_t latest_within(const Turns *turns, size_t node, Box fence, size_t turn)
{
    const Summary *summary = &turns->summaries[node];
    if (summary->latest <= turn || !box_holds(fence, summary->core))
        return turn;
    if (box_holds(fence, turns->tree.nodes[node]))
        return summary->latest;
    return latest_within(turns, 2 * node + 1, fence, latest_within(turns, 2 * node, fence, turn));
}

/* Of loops with one box, the outer has the greater area. */
static double loop_area(const Lines *lines, size_t line)
{
    const Knot *k = line_knots(lines, line);
    double twice = 0;
    for (size_t i = 1; i < lines->lines.items[line].count; i++) {
        const Point radius = point_sub(k[i].at, k[i].center);
        twice += point_cross(point_sub(k[i - 1].at, k[0].at), point_sub(k[i].at, k[0].at)) +
                 point_dot(radius, radius) * (k[i].turn - sin(k[i].turn));
    }
    return fabs(twice) / 2;
}

/* What lies within a fence lies within all round it, so one look at the first order is enough. */
static Ranked rank_line(const Turns *turns, const Lines *lines, size_t line)
{
    if (box_is_empty(lines->lines.items[line].fence))
        return (Ranked){.keys = {(double)line}, .index = line};
    const Box fence = extent_of(lines, line);
    return (Ranked){.keys = {(double)latest_within(turns, 1, fence, line),
                             box_size(fence).x + box_size(fence).y,
                             lines->lines.items[line].loop ? loop_area(lines, line) : HUGE_VAL},
                    .index = line};
}

bool put_inner_first(Lines *lines)
{
    const size_t count = lines->lines.count;
    Turns turns = {0};
    Ranked *ranks = calloc(count, sizeof *ranks);
    Line *before = calloc(count, sizeof *before);
    const bool possible = ranks && before && index_turns(&turns, lines);
    if (possible) {
        memcpy(before, lines->lines.items, count * sizeof *before);
        for (size_t i = 0; i < count; i++)
            ranks[i] = rank_line(&turns, lines, i);
        sort_ranked(ranks, count);
        for (size_t i = 0; i < count; i++)
            lines->lines.items[i] = before[ranks[i].index];
    }
    boxtree_free(&turns.tree);
    free(turns.summaries);
    free(ranks);
    free(before);
    return possible;
}
