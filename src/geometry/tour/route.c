#include "geometry/tour/route.h"

#include <stdlib.h>

/* A loop has this many ports at most, and fewer where all loops together would pass the budget. */
enum { MOST_PORTS = 32, FEWEST_PORTS = 4, PORT_BUDGET = 200000 };

static bool add_port(Route *route, Point at, size_t trail, size_t vertex)
{
    return ARRAY_PUSH(route->ports,
                      (Port){.at = at, .trail = (uint32_t)trail, .vertex = (uint32_t)vertex});
}

/* A loop's ports are spread evenly over its length, as far as it has vertices there. */
static bool add_ports(Route *route, size_t trail, double most)
{
    const Trail *whole = &route->trails->list.items[trail];
    const Point *p = trail_points(route->trails, trail);
    const size_t last = whole->count - 1;
    bool fine = add_port(route, p[0], trail, 0);
    if (!trail_returns(whole))
        return fine && add_port(route, p[last], trail, last);
    const double stride = trail_length(route->trails, trail) / most;
    double since = 0;
    for (size_t i = 1; i < last && fine; i++) {
        since += point_distance(p[i - 1], p[i]);
        if (since >= stride || (double)last <= most) {
            fine = add_port(route, p[i], trail, i);
            since = 0;
        }
    }
    return fine;
}

static bool index_ports(Route *route, Point home, SiteIndex *index)
{
    const size_t count = route->trails->list.count;
    const double most = clamp(PORT_BUDGET / (double)count, FEWEST_PORTS, MOST_PORTS);
    for (size_t trail = 0; trail < count; trail++) {
        if (!add_ports(route, trail, most))
            return false;
        route->first_ports[trail + 1] = (uint32_t)route->ports.count;
    }
    if (!add_port(route, home, count, 0) || !ARRAY_RESERVE(index->sites, route->ports.count))
        return false;
    route->first_ports[count + 1] = (uint32_t)route->ports.count;
    for (uint32_t i = 0; i < route->ports.count; i++) {
        const Port *port = &route->ports.items[i];
        index->sites.items[index->sites.count++] =
            (Site){.at = port->at, .id = i, .owner = port->trail};
    }
    return sites_build(index);
}

static void find_neighbours(Route *route, const SiteIndex *index, uint32_t *site_of_port)
{
    for (uint32_t i = 0; i < index->sites.count; i++) {
        const Site *site = &index->sites.items[i];
        const Nearest nearest = sites_nearest(index, site->at, NEIGHBOURS, site->owner);
        Port *port = &route->ports.items[site->id];
        for (; port->neighbour_count < nearest.count; port->neighbour_count++)
            port->neighbours[port->neighbour_count] = nearest.sites[port->neighbour_count]->id;
        site_of_port[site->id] = i;
    }
}

static void put_end(Route *route, uint32_t end, uint32_t port, uint32_t place)
{
    route->row[place] = end;
    route->ends[end] = (End){.at = route->ports.items[port].at, .port = port, .place = place};
}

static void go_to_nearest(Route *route, SiteIndex *index, const uint32_t *site_of_port)
{
    const uint32_t home_port = (uint32_t)route->ports.count - 1;
    put_end(route, route->home, home_port, 0);
    put_end(route, route->nowhere, home_port, route->nowhere);
    sites_remove(index, site_of_port[home_port]);
    for (uint32_t place = 1; place < route->nowhere; place += 2) {
        const Point at = route->ends[route->row[place - 1]].at;
        const Site next = *sites_nearest(index, at, 1, route->home / 2).sites[0];
        const uint32_t first = route->first_ports[next.owner];
        const bool returns = trail_returns(&route->trails->list.items[next.owner]);
        const uint32_t side = returns ? 0 : next.id - first;
        put_end(route, 2 * next.owner + side, next.id, place);
        put_end(route, 2 * next.owner + 1 - side, returns ? next.id : first + 1 - side, place + 1);
        for (uint32_t port = first; port < route->first_ports[next.owner + 1]; port++)
            sites_remove(index, site_of_port[port]);
    }
}

bool route_start(Route *route, const Trails *trails, Point home)
{
    const uint32_t count = (uint32_t)trails->list.count;
    *route = (Route){.trails = trails,
                     .home = 2 * count,
                     .nowhere = 2 * count + 1,
                     .row = calloc(2 * count + 2, sizeof(uint32_t)),
                     .ends = calloc(2 * count + 2, sizeof(End)),
                     .first_ports = calloc(count + 2, sizeof(uint32_t))};
    SiteIndex index = {0};
    uint32_t *site_of_port = NULL;
    if (route->row && route->ends && route->first_ports && index_ports(route, home, &index))
        site_of_port = calloc(route->ports.count, sizeof *site_of_port);
    const bool started = site_of_port != NULL;
    if (started) {
        find_neighbours(route, &index, site_of_port);
        go_to_nearest(route, &index, site_of_port);
    }
    free(site_of_port);
    sites_free(&index);
    return started;
}

void route_free(Route *route)
{
    free(route->row);
    free(route->ends);
    free(route->ports.items);
    free(route->first_ports);
    free(route->changes.items);
}

static void reverse(Route *route, uint32_t first, uint32_t last)
{
    uint32_t *row = route->row;
    route->work += (last - first) / 8;
    for (; first < last; first++, last--) {
        const uint32_t a = row[first], b = row[last];
        route->ends[row[first] = b].place = first;
        route->ends[row[last] = a].place = last;
    }
}

static double links_at(const Route *route, uint32_t a, uint32_t b)
{
    return route_distance(route, a, route_linked(route, a)) +
           route_distance(route, b, route_linked(route, b));
}

void route_reverse(Route *route, uint32_t first, uint32_t last)
{
    const uint32_t a = route->row[first], b = route->row[last];
    route->changes.items[route->changes.count++] =
        (Change){.first = first, .second = last, .reversal = true};
    route->gained += links_at(route, a, b);
    reverse(route, first, last);
    route->gained -= links_at(route, a, b);
}

static void enter_by(Route *route, uint32_t port)
{
    const uint32_t end = 2 * route->ports.items[port].trail;
    put_end(route, end, port, route->ends[end].place);
    put_end(route, end + 1, port, route->ends[end + 1].place);
}

void route_enter_by(Route *route, uint32_t port)
{
    const uint32_t end = 2 * route->ports.items[port].trail;
    route->changes.items[route->changes.count++] =
        (Change){.first = end, .second = route->ends[end].port};
    route->gained += links_at(route, end, end + 1);
    enter_by(route, port);
    route->gained -= links_at(route, end, end + 1);
}

void route_undo(Route *route)
{
    while (route->changes.count > 0) {
        const Change change = route->changes.items[--route->changes.count];
        if (change.reversal)
            reverse(route, change.first, change.second);
        else
            enter_by(route, change.second);
    }
}
