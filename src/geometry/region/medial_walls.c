#include "geometry/region/medial_walls.h"

#include <stdlib.h>

/* Points that differ by this share of their size are the same, and so are such directions. */
static const double ROUNDING = 0x1p-44, PARALLEL = 1e-9;

static bool add_wall(Walls *walls, Point from, Point to, uint32_t loop)
{
    const uint32_t index = (uint32_t)walls->all.count;
    const double length = point_distance(from, to);
    if (!(length > ROUNDING * point_magnitude(from)))
        return true;
    if (!ARRAY_PUSH(walls->all, (Wall){.from = from,
                                       .direction = point_scale(point_sub(to, from), 1 / length),
                                       .length = length,
                                       .after = loop,
                                       .loop = loop}))
        return false;
    Wall *all = walls->all.items;
    if (index > loop) {
        all[index].before = index - 1;
        all[index - 1].after = index;
    }
    all[loop].before = index;
    return true;
}

bool walls_init(Walls *walls, const Path *polygons)
{
    uint32_t loop = 0;
    for (PathCursor c = path_cursor(polygons); path_next(&c);)
        if (c.segment.verb == VERB_MOVE)
            loop = (uint32_t)walls->all.count;
        else if (!add_wall(walls, c.segment.p[0], c.segment.p[1], loop))
            return false;
    const Wall *all = walls->all.items;
    Bound *leaves = tree_leaves(&walls->tree, walls->all.count);
    for (size_t i = 0; leaves && i < walls->all.count; i++)
        leaves[i] = bound_along(all[i].from, all[all[i].after].from, (Range){0, 0});
    walls->order = leaves ? tree_build_sorted(&walls->tree) : NULL;
    return walls->order;
}

void walls_free(Walls *walls)
{
    free(walls->all.items);
    free(walls->order);
    tree_free(&walls->tree);
}

double wall_turn(const Walls *walls, uint32_t wall)
{
    const Wall *all = walls->all.items;
    return point_angle(all[all[wall].before].direction, all[wall].direction);
}

/* The normals round an inner corner. One that has turned from the middle by an angle with the sine
 * s is at the part (1 + s / widest) / 2 of the way. */
typedef struct {
    Point middle, onward;
    double widest;
} Fan;

static Fan fan_before(const Walls *walls, const Wall *wall)
{
    const Point in = walls->all.items[wall->before].direction, out = wall->direction;
    const Point middle = point_unit(point_add(point_perp(point_add(in, out)), point_sub(in, out)));
    return (Fan){.middle = middle,
                 .onward = point_scale(point_perp(middle), -1),
                 .widest = clamp(point_dot(middle, in), 1e-9, 1)};
}

static Point fan_normal(Fan fan, double part)
{
    const double sine = (2 * part / WALL_START - 1) * fan.widest;
    return point_step(point_scale(fan.middle, sqrt(1 - sine * sine)), fan.onward, sine);
}

static double fan_part(Fan fan, Point normal)
{
    return clamp(1 + point_dot(normal, fan.onward) / fan.widest, 0, 2) * WALL_START / 2;
}

/* A disc that touches at one place, and shrinks until no wall cuts it. With the normal n, that of
 * radius r reaches a point that is v away when v.v = 2 r n.v, and a line that is d away, with the
 * normal m, when d = r (1 - m.n). */
typedef struct {
    Point at, normal;
    double same;     /* a distance that is only rounding */
    uint32_t own[2]; /* the walls that it stands on */
    Disc disc;
    const Wall *stopper;
    double along; /* the stopper; 0 for its corner */
} Shrinking;

static void shrink_to(Shrinking *s, double radius, const Wall *stopper, double along)
{
    s->disc = (Disc){.center = point_step(s->at, s->normal, radius), .radius = radius};
    s->stopper = stopper;
    s->along = along;
}

/* Where polygons touch, another corner may stand on the very place, and leave no room at all. */
static void shrink_by_corner(Shrinking *s, const Wall *wall, const Wall *before)
{
    const Point v = point_sub(wall->from, s->at);
    const double ahead = 2 * point_dot(s->normal, v), square = point_dot(v, v);
    if (square > s->same * s->same) {
        if (square < s->disc.radius * ahead && ahead > s->same)
            shrink_to(s, square / ahead, wall, 0);
    } else if (point_dot(wall->direction, s->normal) > PARALLEL ||
               point_dot(before->direction, s->normal) < -PARALLEL) {
        shrink_to(s, 0, wall, 0);
    }
}

static void shrink_by_wall(Shrinking *s, const Wall *wall)
{
    const Point v = point_sub(wall->from, s->at);
    const double distance = point_cross(v, wall->direction),
                 facing = 1 - point_cross(wall->direction, s->normal);
    if (distance > s->same && distance < s->disc.radius * facing) {
        const double radius = distance / facing;
        const double along =
            point_dot(point_sub(point_scale(s->normal, radius), v), wall->direction);
        if (along > 0 && along <= wall->length)
            shrink_to(s, radius, wall, along);
    }
}

static Box disc_box(Disc disc)
{
    return box_padded((Box){disc.center, disc.center}, disc.radius);
}

static void shrink(Shrinking *s, const Walls *walls, double radius)
{
    shrink_to(s, radius, NULL, 0);
    TreeWalk walk = tree_walk(&walls->tree, (Bound){.box = disc_box(s->disc)});
    while (tree_next_near(&walk)) {
        const uint32_t wall = walls->order[walk.first];
        if (wall == s->own[0] || wall == s->own[1])
            continue;
        const Wall *w = &walls->all.items[wall];
        shrink_by_corner(s, w, &walls->all.items[w->before]);
        shrink_by_wall(s, w);
        walk.bound.box = disc_box(s->disc);
    }
}

static Touch stopping_touch(const Walls *walls, const Shrinking *s)
{
    const Wall *wall = s->stopper;
    const Point at = point_step(wall->from, wall->direction, s->along);
    return (Touch){.at = at,
                   .wall = (uint32_t)(wall - walls->all.items),
                   .part = s->along > 0 ? WALL_START + (1 - WALL_START) * s->along / wall->length
                                        : fan_part(fan_before(walls, wall),
                                                   point_unit(point_sub(s->disc.center, at)))};
}

Rib walls_rib(const Walls *walls, uint32_t wall, double part, double guess, double most)
{
    const Wall *w = &walls->all.items[wall];
    const bool cornered = part <= WALL_START;
    const double along = cornered ? 0 : (part - WALL_START) / (1 - WALL_START) * w->length;
    const Touch own = {.at = point_step(w->from, w->direction, along), .wall = wall, .part = part};
    Shrinking s = {.at = own.at,
                   .normal =
                       cornered ? fan_normal(fan_before(walls, w), part) : point_perp(w->direction),
                   .same = ROUNDING * (point_magnitude(own.at) + w->length),
                   .own = {wall, cornered ? w->before : wall}};
    for (shrink(&s, walls, lesser(1.25 * guess, most)); !s.stopper && s.disc.radius < most;)
        shrink(&s, walls, lesser(3 * s.disc.radius, most));
    return (Rib){.disc = s.disc, .touch = {own, s.stopper ? stopping_touch(walls, &s) : own}};
}

double walls_sight(const Walls *walls, Point from, Point direction, double most)
{
    const Bound ray = bound_along(from, point_step(from, direction, most), (Range){0, 0});
    for (TreeWalk walk = tree_walk(&walls->tree, bound_padded(ray, 1e-6 * most));
         tree_next_near(&walk);) {
        const Wall *wall = &walls->all.items[walls->order[walk.first]];
        const Point start = point_sub(wall->from, from),
                    end = point_sub(walls->all.items[wall->after].from, from);
        const double right = -point_cross(direction, start), left = point_cross(direction, end);
        if (right >= 0 && left >= 0 && right + left > 0) {
            const double distance =
                point_dot(direction, point_lerp(start, end, right / (right + left)));
            most = distance > 0 ? lesser(distance, most) : most;
        }
    }
    return most;
}

bool walls_clear(const Walls *walls, Point from, Point to)
{
    const double distance = point_distance(from, to);
    return walls_sight(walls, from, point_unit(point_sub(to, from)), distance) >= distance;
}
