/* Trails: what a pen draws between two lifts, in a form that is easy to cut, turn and join. */
#ifndef GEOMETRY_TOUR_TRAILS_H
#define GEOMETRY_TOUR_TRAILS_H

#include "geometry/curve/path.h"

typedef struct {
    Point center;
    double turn; /* as arc_turn(); 0 for a chord */
} Sweep;

/* The way from one point of a trail to the next: a chord, or else a circular arc. */
typedef struct {
    Point from, to;
    Sweep arc;
} Leg;

/* A run of points. A dot has one, and a loop ends with its first again. */
typedef struct {
    uint32_t first, count;
    uint32_t pen, layer; /* trails that differ in either are never joined or merged */
    uint32_t source;     /* the caller's, handed on to whatever is made of the trail */
    bool loop;
    Box fence; /* round the loops that it helps to close, so far as they are known */
} Trail;

/* Starts as {0}. Running out of memory sets the fault, and leaves the rest well formed. */
typedef struct {
    ARRAY(Point) points;
    ARRAY(Sweep) arcs; /* of the leg that ends at each point, as far as any is an arc */
    ARRAY(Trail) list;
    Fault fault;
} Trails;

void trails_free(Trails *trails);

static inline bool trails_are_alike(const Trail *a, const Trail *b)
{
    return a->pen == b->pen && a->layer == b->layer;
}

static inline const Point *trail_points(const Trails *trails, size_t trail)
{
    return trails->points.items + trails->list.items[trail].first;
}

/* A leg has the number of the point at which it ends. */
static inline Leg trails_leg(const Trails *trails, size_t leg)
{
    return (Leg){.from = trails->points.items[leg - 1],
                 .to = trails->points.items[leg],
                 .arc = leg < trails->arcs.count ? trails->arcs.items[leg] : (Sweep){.turn = 0}};
}

/* End 2 i is the start of trail i, and end 2 i + 1 its finish. */
static inline Point trail_end(const Trails *trails, size_t end)
{
    return trail_points(trails, end / 2)[end % 2 ? trails->list.items[end / 2].count - 1 : 0];
}

/* Whether it can be entered at any vertex, and is left at the same. */
static inline bool trail_returns(const Trail *trail)
{
    return trail->loop || trail->count == 1;
}

double trail_length(const Trails *trails, size_t trail);
double trail_area(const Trails *trails, size_t trail);
Box trail_box(const Trails *trails, size_t trail);

/* Begins a trail, as a dot, with the pen, the layer, the source and the fence of another. */
void trails_start(Trails *trails, Point at, const Trail *like);

/* These continue the last trail, unless it ends at that point already. */
void trails_line(Trails *trails, Point to);
void trails_extend(Trails *trails, Point to, const Sweep *arc);

/* Continues the last trail by a chord to the given vertex of a trail of another set, and then along
 * that trail: once round a loop, or else to its other end. */
void trails_follow(Trails *trails, const Trails *other, size_t trail, size_t vertex);

/* Adds each subpath of a path of lines and circular arcs; without `dots`, only those with a length.
 */
void trails_add_path(Trails *trails, const Path *path, const Trail *like, bool dots);

/* Adds a trail of another set, entered at the given vertex. */
void trails_add(Trails *trails, const Trails *other, size_t trail, size_t vertex);

/* Appends a trail to a path. A dot is a lone move. */
void path_add_trail(Path *path, const Trails *trails, size_t trail);

#endif
