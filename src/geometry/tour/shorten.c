/* Each move links an end to a neighbour: by reversing the stretch between them (2-opt), or by
 * carrying a few trails from the one to the other (Or-opt). A loop may change its port on the way.
 * Only ends whose links have changed are looked at again. */
#include "geometry/tour/shorten.h"

#include "geometry/random.h"

#include <stdlib.h>

enum {
    MOST_CARRIED = 3,
    MOST_KICKED = 30,
    FARTHEST_MOVE = 20000, /* in places of the row, so that no move costs as much as the whole */
    FARTHEST_KICK = 2000,
    CHANGES_IN_A_MOVE = 4,
    WORK_IN_A_LOOK = 30,
    DESCENT_WORK = 3000 /* for each end: several times what a descent takes */
};

/* A gain must be more than this share of a link, or rounding might pass for one. */
static const double NOISE = 1e-9;

typedef struct {
    Route *route;
    uint32_t *waiting; /* a queue of ends, in a ring with room for all */
    size_t first, count;
    bool *queued;
    uint32_t farthest;
    uint64_t random;
} Search;

/* Links `end` to `to`. With a count, it carries that many trails, from `end` on, into the link that
 * `to` had. `port` is what the loop of `end` is then entered by. */
typedef struct {
    uint32_t end, to, count, port;
    double gain;
} Move;

static void look_again(Search *search, uint32_t end)
{
    if (search->queued[end] || end == search->route->nowhere)
        return;
    search->queued[end] = true;
    search->waiting[(search->first + search->count++) % search->route->nowhere] = end;
}

static void look_at_link(Search *search, uint32_t end)
{
    look_again(search, end);
    look_again(search, route_linked(search->route, end));
}

static bool within_reach(const Search *search, uint32_t a, uint32_t b)
{
    const uint32_t first = search->route->ends[a].place, second = search->route->ends[b].place;
    return (first < second ? second - first : first - second) <= search->farthest;
}

/* The far end of `count` trails from an end on; nowhere if they would take in home, or the link of
 * `to`, or lie beside that link. */
static uint32_t carried_end(const Route *route, uint32_t end, uint32_t count, uint32_t to)
{
    const int64_t place = route->ends[end].place, span = 2 * (int64_t)count - 1;
    const int64_t low = place % 2 ? place : place - span, high = low + span;
    const int64_t target = route->ends[to].place;
    if (low < 1 || high >= route->nowhere || (target >= low - 1 && target <= high + 1))
        return route->nowhere;
    return route->row[place % 2 ? high : low];
}

static void carry(Route *route, uint32_t end, uint32_t far_end, uint32_t to)
{
    const uint32_t a = route->ends[end].place, b = route->ends[far_end].place;
    const uint32_t low = a < b ? a : b, high = a < b ? b : a, size = high - low + 1;
    const uint32_t link = route->ends[to].place & ~1U;
    const uint32_t start = link > high ? link + 1 - size : link + 1;
    if (link > high) {
        route_reverse(route, low, link);
        route_reverse(route, low, link - size);
    } else {
        route_reverse(route, start, high);
        route_reverse(route, start + size, high);
    }
    if (route_linked(route, end) != to)
        route_reverse(route, start, start + size - 1);
}

static void make_move(Search *search, Move move)
{
    Route *route = search->route;
    const uint32_t a = route->ends[move.end].place, b = route->ends[move.to].place;
    look_at_link(search, move.end);
    look_at_link(search, move.to);
    if (move.count > 0) {
        const uint32_t far_end = carried_end(route, move.end, move.count, move.to);
        look_at_link(search, far_end);
        carry(route, move.end, far_end, move.to);
    } else if (route_linked(route, move.end) != move.to) {
        route_reverse(route, (a < b ? a : b) | 1, (a < b ? b : a) & ~1U);
    }
    if (move.port != route->ends[move.end].port) {
        route_enter_by(route, move.port);
        look_at_link(search, move.end ^ 1);
    }
}

static void consider(Move *best, Move move)
{
    if (move.gain > best->gain)
        *best = move;
}

/* The port of a loop that makes the way from one end to another shortest, and that way. */
static uint32_t best_port(Route *route, uint32_t trail, uint32_t from, uint32_t to, double *way)
{
    uint32_t best = route->first_ports[trail];
    *way = HUGE_VAL;
    for (uint32_t port = best; port < route->first_ports[trail + 1]; port++, route->work++) {
        const Point at = route->ports.items[port].at;
        const double length = route_distance_to(route, at, from) + route_distance_to(route, at, to);
        best = length < *way ? port : best;
        *way = lesser(*way, length);
    }
    return best;
}

static void try_other_port(Route *route, uint32_t end, Move *best)
{
    const uint32_t from = route_linked(route, end), to = route_linked(route, end ^ 1);
    double way;
    const uint32_t port = best_port(route, end / 2, from, to, &way);
    const double now = route_distance(route, from, end) + route_distance(route, end, to);
    consider(best, (Move){.end = end, .to = from, .port = port, .gain = now * (1 - NOISE) - way});
}

/* `port` is the nearest of its trail to `to`. */
static void try_reversal(Route *route, uint32_t end, uint32_t port, uint32_t to, Move *best)
{
    const uint32_t a = route_linked(route, end), b = route_linked(route, to);
    if ((route->ends[end].place ^ route->ends[to].place) & 1)
        return;
    const double freed =
        (route_distance(route, end, a) + route_distance(route, to, b)) * (1 - NOISE) -
        route_distance(route, a, b);
    Move move = {.end = end, .to = to, .port = route->ends[end].port};
    move.gain = freed - route_distance(route, end, to);
    consider(best, move);
    if (port != move.port && route_returns(route, end) && b != (end ^ 1)) {
        const uint32_t beyond = route_linked(route, end ^ 1);
        const Point at = route->ports.items[move.port = port].at;
        move.gain = freed + route_distance(route, end, beyond) - route_distance_to(route, at, to) -
                    route_distance_to(route, at, beyond);
        consider(best, move);
    }
}

/* `gap` is the least that the new link to `to` can be. */
static void try_carrying(Route *route, uint32_t end, uint32_t to, double gap, Move *best)
{
    const uint32_t before = route_linked(route, end), beyond = route_linked(route, to);
    const double opened = route_distance(route, before, end) + route_distance(route, to, beyond);
    for (uint32_t count = 1; count <= MOST_CARRIED; count++, route->work += 4) {
        const uint32_t far_end = carried_end(route, end, count, to);
        if (far_end == route->nowhere)
            return;
        const uint32_t after = route_linked(route, far_end);
        const double freed = (opened + route_distance(route, far_end, after)) * (1 - NOISE) -
                             route_distance(route, before, after);
        Move move = {.end = end, .to = to, .count = count, .port = route->ends[end].port};
        if (freed - gap <= best->gain)
            continue;
        double way = route_distance(route, to, end) + route_distance(route, far_end, beyond);
        if (count == 1 && route_returns(route, end))
            move.port = best_port(route, end / 2, to, beyond, &way);
        move.gain = freed - way;
        consider(best, move);
    }
}

/* The end at a port; for a loop, one of the two. */
static uint32_t end_at(const Route *route, uint32_t port)
{
    const uint32_t end = 2 * route->ports.items[port].trail;
    return end + (end < route->home && route->ends[end + 1].port == port);
}

/* One of a move's new links is shorter than an old one beside it, so farther neighbours are left
 * for the other ends of the move to find. */
static Move best_move(const Search *search, uint32_t end)
{
    Route *route = search->route;
    const Port *port = &route->ports.items[route->ends[end].port];
    const double link = route_distance(route, end, route_linked(route, end));
    Move best = {0};
    if (route_returns(route, end))
        try_other_port(route, end, &best);
    if (within_reach(search, end, route->nowhere))
        try_reversal(route, end, route->ends[end].port, route->nowhere, &best);
    for (size_t i = 0; i < port->neighbour_count; i++) {
        const uint32_t near = port->neighbours[i], first = end_at(route, near);
        const double gap = point_distance(port->at, route->ports.items[near].at);
        if (gap >= link)
            break;
        for (uint32_t side = 0; side <= route_returns(route, first); side++) {
            if (!within_reach(search, end, first))
                continue;
            try_reversal(route, first ^ side, near, end, &best);
            try_carrying(route, first ^ side, end, gap, &best);
            try_carrying(route, end, first ^ side, gap, &best);
        }
    }
    return best;
}

/* Without `undoable`, changes are forgotten as they are made. */
static void descend(Search *search, uint64_t limit, bool undoable)
{
    Route *route = search->route;
    while (search->count > 0) {
        const uint32_t end = search->waiting[search->first];
        search->first = (search->first + 1) % route->nowhere;
        search->count--;
        search->queued[end] = false;
        if (!undoable)
            route->changes.count = 0;
        if ((route->work += WORK_IN_A_LOOK) > limit)
            continue;
        const Move move = best_move(search, end);
        if (move.gain > 0 && ARRAY_RESERVE(route->changes, CHANGES_IN_A_MOVE))
            make_move(search, move);
    }
}

static uint32_t random_below(Search *search, uint32_t limit)
{
    return random_next(&search->random) % limit;
}

/* Carries some trails to a port of a neighbour, whatever that costs. */
static void kick(Search *search)
{
    Route *route = search->route;
    const uint32_t port = random_below(search, (uint32_t)route->ports.count);
    const Port *from = &route->ports.items[port];
    const uint32_t near = from->neighbours[random_below(search, from->neighbour_count)];
    Move move = {.end = end_at(route, port), .to = end_at(route, near), .port = port};
    move.end ^= route_returns(route, move.end) && random_below(search, 2);
    move.to ^= route_returns(route, move.to) && random_below(search, 2);
    move.count = 1 + random_below(search, 1 + random_below(search, MOST_KICKED));
    if (within_reach(search, move.end, move.to) &&
        carried_end(route, move.end, move.count, move.to) != route->nowhere &&
        ARRAY_RESERVE(route->changes, CHANGES_IN_A_MOVE))
        make_move(search, move);
}

void shorten_route(Route *route, uint64_t work)
{
    Search search = {.route = route,
                     .waiting = calloc(route->nowhere, sizeof(uint32_t)),
                     .queued = calloc(route->nowhere + 1, sizeof(bool)),
                     .farthest = FARTHEST_MOVE};
    if (search.waiting && search.queued) {
        for (uint32_t place = 0; place < route->nowhere; place++)
            look_again(&search, route->row[place]);
        descend(&search, (uint64_t)DESCENT_WORK * route->nowhere, false);
        search.farthest = FARTHEST_KICK;
        while (route->work < work) {
            route->work += WORK_IN_A_LOOK;
            route->gained = 0;
            route->changes.count = 0;
            kick(&search);
            descend(&search, work, true);
            if (route->gained <= 0)
                route_undo(route);
        }
    }
    free(search.waiting);
    free(search.queued);
}
