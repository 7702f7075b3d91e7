/* An order for some trails, with a way through each, that can be changed and changed back.
 *
 * The ends of the trails, numbered as for trail_end(), stand in a row in the order in which the pen
 * reaches them. One more trail has its ends first and last in the row: home, where the pen starts,
 * and nowhere, which is at no distance from anything. The pen is up between the ends at places 2 k
 * and 2 k + 1, which are said to be linked. Reversing a stretch of the row also turns its trails.
 */
#ifndef GEOMETRY_TOUR_ROUTE_H
#define GEOMETRY_TOUR_ROUTE_H

#include "geometry/index/sites.h"
#include "geometry/tour/trails.h"

enum { NEIGHBOURS = 7 };

/* A vertex at which a trail can be entered. A loop has several, and both its ends are at one. */
typedef struct {
    Point at;
    uint32_t trail, vertex;
    uint32_t neighbours[NEIGHBOURS]; /* the nearest ports of the nearest other trails */
    uint32_t neighbour_count;
} Port;

typedef struct {
    Point at;
    uint32_t port, place;
} End;

/* Either a stretch that was reversed, or a loop and the port that it had. */
typedef struct {
    uint32_t first, second;
    bool reversal;
} Change;

typedef struct {
    const Trails *trails;
    uint32_t home, nowhere;
    uint32_t *row;
    End *ends;
    ARRAY(Port) ports;
    uint32_t *first_ports; /* by trail, and then the end of the last */
    double gained;         /* by the changes */
    ARRAY(Change) changes; /* since the caller last emptied them */
    uint64_t work;         /* a measure of the time that was spent on it */
} Route;

/* Goes on each time to the nearest trail that is left. False when memory has run out. */
bool route_start(Route *route, const Trails *trails, Point home);
void route_free(Route *route);

static inline uint32_t route_linked(const Route *route, uint32_t end)
{
    return route->row[route->ends[end].place ^ 1];
}

static inline double route_distance_to(const Route *route, Point p, uint32_t end)
{
    return end == route->nowhere ? 0 : point_distance(p, route->ends[end].at);
}

static inline double route_distance(const Route *route, uint32_t a, uint32_t b)
{
    return a == route->nowhere ? 0 : route_distance_to(route, route->ends[a].at, b);
}

/* Whether the end is a loop's or a dot's. */
static inline bool route_returns(const Route *route, uint32_t end)
{
    return end < route->home && route->ends[end].port == route->ends[end ^ 1].port;
}

/* These two need room for a change. */

/* From an odd place to an even one. */
void route_reverse(Route *route, uint32_t first, uint32_t last);

/* Starts the port's loop there. */
void route_enter_by(Route *route, uint32_t port);

/* Takes back the changes. */
void route_undo(Route *route);

#endif
