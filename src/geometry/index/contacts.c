/* The edge with the wider band is halved until the two are apart, or both are flat, or their
 * directions differ so much that they can cross only once, which Newton's method then finds. */
#include "geometry/index/contacts.h"

#include <stdlib.h>

enum { NEWTON_STEPS = 8, MOST_HALVES = 1024 };

/* Crossings shallower than this slope are left to chords. */
static const double SHALLOWEST = 0.01;

typedef struct {
    const Edge *edge;
    Point along; /* its chord's unit direction */
    double length;
} Part;

struct Halves {
    Edge of[2];
};

static inline Part part_of(const Edge *edge)
{
    const Point chord = point_sub(edge->to, edge->from);
    const double length = point_length(chord);
    return (Part){.edge = edge,
                  .along = length > 0 ? point_scale(chord, 1 / length) : (Point){1, 0},
                  .length = length};
}

static void add_cut(Contacts *c, size_t side, double u)
{
    c->out_of_memory |= !ARRAY_PUSH(c->cuts[side], u);
}

static Point in_frame(const Part *part, Point vector)
{
    return (Point){point_dot(part->along, vector), point_cross(part->along, vector)};
}

/* Whether b's band misses a's, as seen along and across a. */
static inline bool lies_off(const Part *a, const Part *b, double margin)
{
    const Box chord = box_between(in_frame(a, point_sub(b->edge->from, a->edge->from)),
                                  in_frame(a, point_sub(b->edge->to, a->edge->from)));
    const Point left = in_frame(a, point_perp(b->along));
    const Box swell =
        box_between(point_scale(left, b->edge->low), point_scale(left, b->edge->high));
    const Point min = point_add(chord.min, swell.min), max = point_add(chord.max, swell.max);
    return greater(greater(min.x - a->length, -max.x),
                   greater(min.y - a->edge->high, a->edge->low - max.y)) > margin;
}

/* Whether no direction of one is a direction of the other: by the tangent of a sum of angles. */
static inline bool run_across(const Part *a, const Part *b)
{
    const double s = a->edge->slope, t = b->edge->slope;
    return fabs(point_cross(a->along, b->along)) * (1 - s * t) >
           fabs(point_dot(a->along, b->along)) * (s + t + SHALLOWEST);
}

static bool is_near(Point a, Point b, double snap)
{
    const Point gap = point_sub(a, b);
    return point_dot(gap, gap) <= snap * snap;
}

/* Whether they share an end and leave it in different directions. */
static bool part_at_an_end(Contacts *c, const Part *a, const Part *b, bool across)
{
    const Edge *e = a->edge, *f = b->edge;
    for (unsigned ends = 0; ends < 4; ends++) {
        const bool e_last = ends & 1, f_last = ends >> 1;
        if (!is_near(e_last ? e->to : e->from, f_last ? f->to : f->from, c->snap))
            continue;
        const bool opposite = point_dot(a->along, b->along) * (e_last == f_last ? 1 : -1) < 0;
        if (!across && !(opposite && e->slope * f->slope < 1))
            return false;
        if (!c->halves)
            add_cut(c, 0, e_last ? e->u.to : e->u.from);
        return true;
    }
    return false;
}

static double u_at(const Edge *edge, double share)
{
    return edge->u.from + clamp(share, 0, 1) * (edge->u.to - edge->u.from);
}

/* The shares of each chord at which their lines cross. */
static Point chords_crossing(const Part *a, const Part *b)
{
    const Point gap = point_sub(b->edge->from, a->edge->from);
    const Point first = point_sub(a->edge->to, a->edge->from);
    const Point second = point_sub(b->edge->to, b->edge->from);
    const double area = point_cross(first, second);
    return (Point){point_cross(gap, second) / area, point_cross(gap, first) / area};
}

static bool add_true_crossing(Contacts *c, const Part *a, const Part *b)
{
    const Edge *e = a->edge, *f = b->edge;
    const Point shares = chords_crossing(a, b);
    const double small = 1e-7 * lesser(a->length, b->length);
    double u = u_at(e, shares.x), v = u_at(f, shares.y);
    for (int step = 0, outside = 0; step < NEWTON_STEPS && outside < 2; step++) {
        const Jet p = edge_jet(e, u), q = edge_jet(f, v);
        const Point gap = point_sub(q.at, p.at);
        const double area = point_cross(p.velocity, q.velocity);
        const double next_u = u + point_cross(gap, q.velocity) / area;
        const double next_v = v + point_cross(gap, p.velocity) / area;
        u = clamp(next_u, e->u.from, e->u.to);
        v = clamp(next_v, f->u.from, f->u.to);
        if (area != 0 &&
            point_magnitude(gap) <= lesser(small, c->snap / 4) + 0x1p-50 * point_magnitude(p.at)) {
            add_cut(c, 0, u);
            add_cut(c, 1, v);
            return true;
        }
        outside += u != next_u || v != next_v;
    }
    return false;
}

/* The first is cut where the chords cross, and abreast of the second's ends. */
static void add_flat_contact(Contacts *c, const Part *a, const Part *b)
{
    const Edge *e = a->edge;
    const double share = chords_crossing(a, b).x;
    if (share > 0 && share < 1)
        add_cut(c, 0, e->curve ? edge_parameter(e, point_lerp(e->from, e->to, share)) : share);
    add_cut(c, 0, edge_parameter(e, b->edge->from));
    add_cut(c, 0, edge_parameter(e, b->edge->to));
}

/* An edge meets many others, and each would halve it in the same way. */
static void halve(Contacts *c, size_t side, const Edge *edge, Edge halves[2])
{
    if (!c->halves) {
        edge_halves(edge, halves);
        return;
    }
    const uint64_t key =
        (uintptr_t)edge->curve + (uint64_t)(int64_t)((edge->u.from + edge->u.to) * 0x1p50);
    Edge *known = c->halves[(key ^ key >> 31) * 0x9e3779b97f4a7c15U >> 40 & c->halves_mask].of;
    if (known[0].curve != edge->curve || known[0].u.from != edge->u.from ||
        known[1].u.to != edge->u.to) {
        edge_halves(edge, known);
        add_cut(c, side, known[0].u.to);
    }
    halves[0] = known[0];
    halves[1] = known[1];
}

static void meet(Contacts *c, const Part *a, const Part *b);

static void meet_halves(Contacts *c, const Part *a, const Part *b)
{
    const size_t side = b->edge->high - b->edge->low > a->edge->high - a->edge->low;
    Edge halves[2];
    halve(c, side, side == 0 ? a->edge : b->edge, halves);
    for (size_t i = 0; i < 2; i++) {
        const Part half = part_of(&halves[i]);
        meet(c, side == 0 ? &half : a, side == 0 ? b : &half);
    }
}

static void meet(Contacts *c, const Part *a, const Part *b)
{
    if (!may_compare(&c->work) || lies_off(a, b, c->snap) || lies_off(b, a, c->snap))
        return;
    const bool across = run_across(a, b);
    if (part_at_an_end(c, a, b, across) || (across && add_true_crossing(c, a, b)))
        return;
    if (!edge_is_flat(a->edge, c->snap) || !edge_is_flat(b->edge, c->snap))
        meet_halves(c, a, b);
    else if (c->halves)
        c->touched = true;
    else
        add_flat_contact(c, a, b);
}

bool contacts_divide(Contacts *contacts, size_t edge_count)
{
    size_t count = 1;
    while (count < edge_count && count < MOST_HALVES)
        count *= 2;
    contacts->halves = malloc(count * sizeof(Halves));
    contacts->halves_mask = count - 1;
    for (size_t i = 0; contacts->halves && i < count; i++)
        contacts->halves[i].of[0].curve = NULL;
    return contacts->halves != NULL;
}

void contacts_add(Contacts *contacts, const Edge *first, const Edge *second)
{
    const Part a = part_of(first), b = part_of(second);
    meet(contacts, &a, &b);
}

void contacts_free(Contacts *contacts)
{
    free(contacts->halves);
    free(contacts->cuts[0].items);
    free(contacts->cuts[1].items);
}

static bool chords_cross(const Part *a, const Part *b)
{
    const Point shares = chords_crossing(a, b);
    return lesser(shares.x, shares.y) >= 0 && greater(shares.x, shares.y) <= 1 && run_across(a, b);
}

static bool parts_may_touch(const Part *a, const Part *b, double snap)
{
    if (lies_off(a, b, snap) || lies_off(b, a, snap))
        return false;
    const double bands[2] = {a->edge->high - a->edge->low, b->edge->high - b->edge->low};
    if (greater(bands[0], bands[1]) <= snap || chords_cross(a, b))
        return true;
    Edge halves[2];
    edge_halves(bands[0] > bands[1] ? a->edge : b->edge, halves);
    const Part *other = bands[0] > bands[1] ? b : a, first = part_of(&halves[0]),
               second = part_of(&halves[1]);
    return parts_may_touch(&first, other, snap) || parts_may_touch(&second, other, snap);
}

bool edges_may_touch(const Edge *a, const Edge *b, double snap)
{
    const Part first = part_of(a), second = part_of(b);
    return parts_may_touch(&first, &second, snap);
}

/* Cubics that agree at four parameters are the same; five leave a margin for the other kinds. */
int edges_coincide(const Edge *a, const Edge *b, double snap)
{
    const bool forward = is_near(a->from, b->from, snap / 2) && is_near(a->to, b->to, snap / 2);
    if (!a->curve || !b->curve ||
        !(forward || (is_near(a->from, b->to, snap / 2) && is_near(a->to, b->from, snap / 2))))
        return 0;
    for (int i = 1; i < 4; i++)
        if (!is_near(segment_at(a->curve, u_at(a, i / 4.0)),
                     segment_at(b->curve, u_at(b, (forward ? i : 4 - i) / 4.0)), snap / 2))
            return 0;
    return forward ? 1 : -1;
}
