/* The gap between two ribs on a wall is halved until their centres are near, for their radius. Two
 * that span the same two walls need nothing between them, so a long line takes few. */
#include "geometry/region/medial_ribs.h"

enum { MAX_HALVINGS = 40 };

/* In radii: how far apart the centres may be along a line, along one that has ribs already, and
 * where the axis may branch; and the least gap on a wall. */
static const double STRIDE = 0.8, SEEN_STRIDE = 3, BRANCH_STRIDE = 0.2, LEAST_GAP = 0.05;

/* An inner corner that turns less than this has one rib. An outer one that turns more is a tip,
 * which the ribs follow to its point. */
static const double SLIGHT_TURN = 0.5, TIP_TURN = 0.8 * PI;

typedef struct {
    const Walls *walls;
    Ribs *ribs;
    double detail, most, latest_radius;
    Fault fault;
} Search;

static Rib add_rib(Search *s, uint32_t wall, double part)
{
    const Rib rib = walls_rib(s->walls, wall, part, greater(s->latest_radius, s->detail), s->most);
    s->latest_radius = rib.disc.radius;
    if (rib.disc.radius == 0)
        return rib;
    if (s->ribs->count == MAX_RIBS)
        s->fault = FAULT_TOO_INTRICATE;
    else if (!ARRAY_PUSH(*s->ribs, rib))
        s->fault = FAULT_MEMORY;
    return rib;
}

/* An outer corner stands in as a rib of no size, which touches the wall beyond it. */
static Rib outer_corner(const Search *s, uint32_t wall, uint32_t beyond)
{
    const Point at = s->walls->all.items[wall].from;
    return (Rib){.disc.center = at,
                 .touch = {{.at = at, .wall = wall}, {.at = at, .wall = beyond}}};
}

static bool is_along_wall(const Touch *touch)
{
    return touch->part > WALL_START;
}

static bool corner_needs_more(const Search *s, const Rib *corner, const Rib *rib)
{
    if (rib->disc.radius == 0)
        return corner->touch[0].wall != rib->touch[0].wall;
    const double gap = point_distance(corner->disc.center, rib->touch[0].at);
    if (gap <= greater(STRIDE * rib->disc.radius, s->detail) || rib->disc.radius >= s->most)
        return false;
    return rib->touch[1].wall != corner->touch[1].wall || !is_along_wall(&rib->touch[1]) ||
           wall_turn(s->walls, corner->touch[0].wall) > TIP_TURN;
}

static bool span_same_walls(const Rib *a, const Rib *b)
{
    return a->touch[1].wall == b->touch[1].wall && is_along_wall(&a->touch[0]) &&
           is_along_wall(&b->touch[0]) && is_along_wall(&a->touch[1]) &&
           is_along_wall(&b->touch[1]);
}

/* A short gap whose far side came earlier has got its ribs from there. */
static bool is_seen(const Rib *a, const Rib *b)
{
    return a->touch[1].wall < a->touch[0].wall && b->touch[1].wall < a->touch[0].wall;
}

static bool needs_more(const Search *s, const Rib *a, const Rib *b)
{
    const double radius = lesser(a->disc.radius, b->disc.radius);
    if (radius == 0)
        return a->disc.radius == 0 ? corner_needs_more(s, a, b) : corner_needs_more(s, b, a);
    const bool on_wall = is_along_wall(&a->touch[0]) || is_along_wall(&b->touch[0]);
    if (radius >= s->most || span_same_walls(a, b) ||
        (on_wall && point_distance(a->touch[0].at, b->touch[0].at) < LEAST_GAP * radius))
        return false;
    const double stride = point_distance(a->disc.center, b->disc.center);
    const bool branches = point_distance(a->touch[1].at, b->touch[1].at) > stride + radius / 2;
    const double most = branches ? BRANCH_STRIDE : is_seen(a, b) ? SEEN_STRIDE : STRIDE;
    return stride > greater(most * radius, s->detail);
}

static void fill_gap(Search *s, uint32_t wall, Span parts, const Rib *a, const Rib *b, int depth)
{
    if (depth == MAX_HALVINGS || s->fault != FAULT_NONE || !needs_more(s, a, b))
        return;
    const double part = (parts.from + parts.to) / 2;
    const Rib middle = add_rib(s, wall, part);
    fill_gap(s, wall, (Span){parts.from, part}, a, &middle, depth + 1);
    fill_gap(s, wall, (Span){part, parts.to}, &middle, b, depth + 1);
}

/* The ribs with which the wall before a corner ends, and the wall after it starts. */
typedef struct {
    Rib ending, starting;
} Corner;

static Corner add_corner(Search *s, uint32_t wall)
{
    const double turn = wall_turn(s->walls, wall), half = WALL_START / 2;
    if (turn > 0)
        return (Corner){.ending = outer_corner(s, wall, wall),
                        .starting = outer_corner(s, wall, s->walls->all.items[wall].before)};
    const Rib middle = add_rib(s, wall, half);
    Corner corner = {middle, middle};
    if (turn < -SLIGHT_TURN) {
        corner.ending = add_rib(s, wall, 0);
        corner.starting = add_rib(s, wall, WALL_START);
        fill_gap(s, wall, (Span){0, half}, &corner.ending, &middle, 0);
        fill_gap(s, wall, (Span){half, WALL_START}, &middle, &corner.starting, 0);
    }
    return corner;
}

static void add_loop(Search *s, uint32_t first)
{
    const Corner start = add_corner(s, first);
    Corner from = start;
    for (uint32_t wall = first; wall <= s->walls->all.items[first].before; wall++) {
        const uint32_t after = s->walls->all.items[wall].after;
        const Corner to = after == first ? start : add_corner(s, after);
        fill_gap(s, wall, (Span){WALL_START, 1}, &from.starting, &to.ending, 0);
        from = to;
    }
}

Fault find_ribs(Ribs *ribs, const Walls *walls, double detail, double most)
{
    Search search = {.walls = walls, .ribs = ribs, .detail = detail, .most = most};
    for (uint32_t first = 0; first < walls->all.count; first = walls->all.items[first].before + 1)
        add_loop(&search, first);
    return search.fault;
}
