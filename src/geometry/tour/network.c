#include "geometry/tour/network.h"

#include "geometry/curve/measure.h"
#include "geometry/index/sites.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* Ways are told apart this many times `near` from their node, as they may leave it side by side. */
static const double BEARING_DISTANCE = 4;

/* A bridge must at least halve the way along the line that it ends. */
static const double SHORT_CUT = 2;

static const uint32_t NONE = UINT32_MAX;

static bool check_memory(const Network *net, bool enough)
{
    if (!enough)
        path_fail(&net->strands->store, FAULT_MEMORY);
    return strands_are_whole(net->strands);
}

/* The new node takes all the ends near it out of the index. */
static void add_node(Network *net, SiteIndex *ends, Point at)
{
    for (;;) {
        const Nearest nearest = sites_nearest(ends, at, 1, NONE);
        if (nearest.count == 0 || nearest.squares[0] > net->near * net->near)
            break;
        const Site *end = nearest.sites[0];
        link_of(net, end->id)->from[end->id % 2] = (uint32_t)net->nodes.count;
        sites_remove(ends, (size_t)(end - ends->sites.items));
    }
    check_memory(net, ARRAY_PUSH(net->nodes, (NetNode){.at = at}));
}

static void find_nodes(Network *net)
{
    const size_t count = 2 * net->links.count;
    SiteIndex ends = {0};
    if (check_memory(net, ARRAY_RESERVE(ends.sites, count)))
        for (uint32_t end = 0; end < count; end++)
            ends.sites.items[ends.sites.count++] =
                (Site){.at = strand_end(net->strands, end), .id = end};
    check_memory(net, sites_build(&ends));
    for (size_t end = 0; end < count && strands_are_whole(net->strands); end++)
        if (link_of(net, end)->from[end % 2] == NONE)
            add_node(net, &ends, strand_end(net->strands, end));
    sites_free(&ends);
}

void network_init(Network *net, Strands *strands, double near)
{
    *net = (Network){.strands = strands, .near = near};
    if (!check_memory(net, ARRAY_RESERVE(net->links, strands->list.count)))
        return;
    for (size_t i = 0; i < strands->list.count; i++) {
        const Path path = strand_path(strands, i);
        net->links.items[net->links.count++] = (NetLink){
            .from = {NONE, NONE}, .length = path_length(&path), .bulge = path_area(&path)};
    }
    find_nodes(net);
    for (size_t i = 0; i < net->links.count; i++) {
        NetLink *link = &net->links.items[i];
        link->taken = link->from[0] == link->from[1] && link->length <= 2 * near;
    }
    network_arrange(net);
}

void network_free(Network *net)
{
    free(net->nodes.items);
    free(net->links.items);
}

/* The point of a path that lies this far along it. */
static Point point_along(const Path *path, double distance)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const double length = c.piece > 0 ? segment_length(&c.segment, 0, 1) : 0;
        if (length > distance)
            return segment_at(&c.segment, segment_advance(&c.segment, 0, distance));
        distance -= length;
    }
    return path_end(path);
}

static Point bearing_of(const Network *net, size_t way)
{
    if (is_bridge(net, way))
        return point_sub(node_before(net, way ^ 1)->at, node_before(net, way)->at);
    const Path path = strand_path(net->strands, way / 2);
    const double length = link_of(net, way)->length;
    const double distance = lesser(BEARING_DISTANCE * net->near, length / 2);
    return point_sub(point_along(&path, way % 2 ? length - distance : distance),
                     strand_end(net->strands, way));
}

static Ranked rank_way(const Network *net, size_t way)
{
    const Point bearing = node_before(net, way)->degree > 2 ? bearing_of(net, way) : (Point){1, 0};
    return (Ranked){.keys = {link_of(net, way)->from[way % 2], atan2(bearing.y, bearing.x)},
                    .index = way};
}

void network_arrange(Network *net)
{
    size_t count = 0;
    Ranked *ways = calloc(2 * net->links.count + 1, sizeof *ways);
    const bool possible = check_memory(net, ways != NULL) && ways;
    for (size_t i = 0; i < net->nodes.count; i++)
        net->nodes.items[i].degree = 0;
    for (size_t way = 0; possible && way < 2 * net->links.count; way++)
        net->nodes.items[link_of(net, way)->from[way % 2]].degree += !link_of(net, way)->taken;
    for (size_t way = 0; possible && way < 2 * net->links.count; way++)
        if (!link_of(net, way)->taken)
            ways[count++] = rank_way(net, way);
    sort_ranked(ways, count);
    for (size_t first = 0, degree; first < count; first += degree) {
        degree = node_before(net, ways[first].index)->degree;
        for (size_t i = 0; i < degree; i++) {
            const size_t way = ways[first + i].index;
            link_of(net, way)->next[way % 2] = (uint32_t)ways[first + (i + 1) % degree].index;
        }
    }
    free(ways);
}

/* How far a line goes from a loose end, up to a junction, and how far to a node on the way there.
 */
typedef struct {
    double whole, to_node;
} Course;

static Course course_of(const Network *net, size_t way, size_t node, double limit)
{
    Course course = {.to_node = HUGE_VAL};
    for (; course.whole <= limit; way = way_after(net, way)) {
        course.whole += link_of(net, way)->length;
        if (link_of(net, way)->from[1 - way % 2] == node)
            course.to_node = course.whole;
        if (node_before(net, way ^ 1)->degree != 2)
            break;
    }
    return course;
}

typedef struct {
    double gap, share;
    SiteIndex nodes;
    uint32_t *bridged_to; /* by node, and 1 more than the other's number; 0 for none */
} Bridging;

/* `way` leaves the loose end. */
static void bridge_from(Network *net, Bridging *b, size_t way)
{
    const uint32_t from = link_of(net, way)->from[way % 2];
    const Nearest nearest = sites_nearest(&b->nodes, node_before(net, way)->at, MOST_NEAREST, from);
    for (size_t i = 0; i < nearest.count && nearest.squares[i] <= b->gap * b->gap; i++) {
        const uint32_t to = nearest.sites[i]->id;
        const double length = sqrt(nearest.squares[i]);
        const Course course = course_of(net, way, to, length * greater(SHORT_CUT, 1 / b->share));
        if (course.to_node <= SHORT_CUT * length || length > b->share * course.whole)
            continue;
        b->bridged_to[from] = to + 1;
        if (b->bridged_to[to] != from + 1)
            check_memory(net,
                         ARRAY_PUSH(net->links, (NetLink){.from = {from, to}, .length = length}));
        return;
    }
}

/* Bridges to nodes of at most this degree. */
static void bridge_to(Network *net, Bridging *b, uint32_t degree)
{
    const size_t ways = 2 * net->strands->list.count;
    b->nodes.sites.count = 0;
    for (uint32_t i = 0; i < net->nodes.count; i++) {
        const NetNode *node = &net->nodes.items[i];
        if (node->degree > 0 && node->degree <= degree)
            check_memory(net,
                         ARRAY_PUSH(b->nodes.sites, (Site){.at = node->at, .id = i, .owner = i}));
    }
    check_memory(net, sites_build(&b->nodes));
    for (size_t way = 0; way < ways && strands_are_whole(net->strands); way++)
        if (!link_of(net, way)->taken && node_before(net, way)->degree == 1 &&
            !b->bridged_to[link_of(net, way)->from[way % 2]])
            bridge_from(net, b, way);
}

static bool has_loose_ends(const Network *net)
{
    for (size_t i = 0; i < net->nodes.count; i++)
        if (net->nodes.items[i].degree == 1)
            return true;
    return false;
}

/* Among short strands, all the nearest nodes may be the line's own. So loose ends try again. */
void network_bridge(Network *net, double gap, double share)
{
    if (!has_loose_ends(net))
        return;
    Bridging b = {
        .gap = gap, .share = share, .bridged_to = calloc(net->nodes.count, sizeof(uint32_t))};
    if (check_memory(net, b.bridged_to != NULL) && b.bridged_to) {
        bridge_to(net, &b, UINT32_MAX);
        bridge_to(net, &b, 1);
        network_arrange(net);
    }
    sites_free(&b.nodes);
    free(b.bridged_to);
}
