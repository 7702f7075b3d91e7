/* Legs are grouped by their direction, and each group is turned to lie along the x axis. There the
 * boxes of even long, slanted legs are thin, so that a tree of them finds only true rivals. */
#include "geometry/tour/doubles.h"

#include "geometry/index/box_tree.h"
#include "geometry/tour/parallels.h"
#include "geometry/tour/ranked.h"

#include <stdlib.h>

/* In half a turn. Legs whose directions differ by less than half of one are always compared, and by
 * more than one and a half, never. */
enum { DIRECTIONS = 4096 };

/* A part of a leg that is drawn, and the trail of the result that it is in. */
typedef struct {
    Span span;
    size_t trail;
} KeptSpan;

/* A leg that may have a rival. */
typedef struct {
    uint32_t leg, first_kept, kept_count;
    uint16_t direction; /* the nearest */
    bool below;         /* the next nearest is the one before */
    bool backwards;     /* it runs against them */
} Suspect;

typedef struct {
    const Trails *trails;
    Trails *single;
    double reach;
    bool *suspected;   /* by leg */
    uint32_t *leaf_of; /* likewise */
    Suspect *suspects; /* by leaf */
    BoxTree tree;      /* only legs that were kept have a box */
    ARRAY(KeptSpan) kept;
    ARRAY(Span) open; /* what no other covers of the leg in hand, in order */
} Sieve;

static Box turned_box(const Leg *leg, size_t direction)
{
    const double angle = (double)direction * (PI / DIRECTIONS);
    const Point x = {cos(angle), sin(angle)};
    return box_between((Point){point_dot(x, leg->from), point_cross(x, leg->from)},
                       (Point){point_dot(x, leg->to), point_cross(x, leg->to)});
}

static Suspect suspect_of(const Trails *trails, size_t leg)
{
    const Point chord = point_sub(trails->points.items[leg], trails->points.items[leg - 1]);
    const double place = (atan2(chord.y, chord.x) / PI + 2) * DIRECTIONS;
    const size_t nearest = (size_t)round(place);
    return (Suspect){.leg = (uint32_t)leg,
                     .direction = nearest % DIRECTIONS,
                     .below = (double)nearest > place,
                     .backwards = nearest / DIRECTIONS % 2};
}

/* The order of the tree's leaves is by direction, then across it in bands, and then along it. */
static Ranked rank_leg(const Sieve *sieve, size_t index)
{
    const Leg leg = trails_leg(sieve->trails, index);
    const size_t direction = suspect_of(sieve->trails, index).direction;
    const Point middle = box_center(turned_box(&leg, direction));
    return (Ranked){.keys = {(double)direction, round(middle.y / (4 * sieve->reach)), middle.x},
                    .index = index};
}

static bool list_suspects(Sieve *sieve, size_t count)
{
    Ranked *ranks = calloc(count + 1, sizeof *ranks);
    if (!ranks)
        return false;
    for (size_t leg = 0, i = 0; i < count; leg++)
        if (sieve->suspected[leg])
            ranks[i++] = rank_leg(sieve, leg);
    sort_ranked(ranks, count);
    sieve->suspects = calloc(count + 1, sizeof *sieve->suspects);
    for (size_t i = 0; sieve->suspects && i < count; i++) {
        sieve->suspects[i] = suspect_of(sieve->trails, ranks[i].index);
        sieve->leaf_of[ranks[i].index] = (uint32_t)i;
    }
    free(ranks);
    return sieve->suspects != NULL;
}

static bool index_suspects(Sieve *sieve)
{
    const size_t legs = sieve->trails->points.count;
    size_t count = 0;
    sieve->suspected = find_parallels(sieve->trails, 2 * sieve->reach, 1.5 * PI / DIRECTIONS);
    sieve->leaf_of = calloc(legs, sizeof *sieve->leaf_of);
    if (!sieve->suspected || !sieve->leaf_of)
        return false;
    for (size_t leg = 0; leg < legs; leg++)
        count += sieve->suspected[leg];
    Box *boxes = list_suspects(sieve, count) ? box_tree_leaves(&sieve->tree, count) : NULL;
    if (!boxes)
        return false;
    for (size_t i = 0; i < count; i++)
        boxes[i] = EMPTY_BOX;
    box_tree_build(&sieve->tree);
    return true;
}

/* The span of a leg's chord along which the chord from a to b runs. It is empty where they only
 * touch. */
static Span chord_overlap(const Leg *leg, Point a, Point b, double reach)
{
    const double length = point_distance(leg->from, leg->to);
    const Point x = point_scale(point_sub(leg->to, leg->from), 1 / length);
    const Point p = point_sub(a, leg->from), q = point_sub(b, leg->from);
    const double from = point_dot(x, p), to = point_dot(x, q);
    const double low = greater(lesser(from, to), 0), high = lesser(greater(from, to), length);
    const double side = point_cross(x, p), slope = (point_cross(x, q) - side) / (to - from);
    const bool along = high - low > lesser(reach, length / 2) &&
                       fabs(side + (low - from) * slope) <= reach / 2 &&
                       fabs(side + (high - from) * slope) <= reach / 2;
    if (!along)
        return (Span){0, 0};
    return (Span){low <= reach / 2 ? 0 : low / length,
                  high >= length - reach / 2 ? 1 : high / length};
}

/* Up to half a turn, moving the ends of an arc moves no other point by more than 1.5 times that. */
static bool same_arc(const Leg *a, const Leg *b, double reach)
{
    const bool opposed = a->arc.turn * b->arc.turn < 0;
    const double ends = greater(point_distance(a->to, opposed ? b->from : b->to),
                                point_distance(a->from, opposed ? b->to : b->from));
    const double height =
        fabs(fabs(a->arc.turn) - fabs(b->arc.turn)) * point_distance(a->from, a->to) / 4;
    return 1.5 * ends + height <= reach;
}

static Point leg_point(const Leg *leg, double u)
{
    return u == 1 ? leg->to : point_lerp(leg->from, leg->to, u);
}

static Span overlap(const Leg *leg, const Leg *rival, Span part, double reach)
{
    if (leg->arc.turn == 0 && rival->arc.turn == 0)
        return chord_overlap(leg, leg_point(rival, part.from), leg_point(rival, part.to), reach);
    return (Span){0, leg->arc.turn != 0 && rival->arc.turn != 0 && same_arc(leg, rival, reach)};
}

/* Takes a span out of those that are open. Rivals come in order, so the search starts at the end
 * that the leg in hand reaches last. */
static void close_span(Sieve *sieve, Span covered)
{
    size_t last = sieve->open.count;
    while (last > 0 && sieve->open.items[last - 1].from >= covered.to)
        last--;
    size_t first = last;
    while (first > 0 && sieve->open.items[first - 1].to > covered.from)
        first--;
    if (first == last || !ARRAY_RESERVE(sieve->open, 1))
        return;
    Span *open = sieve->open.items;
    const Span before = {open[first].from, covered.from}, after = {covered.to, open[last - 1].to};
    const size_t left = (size_t)(before.from < before.to) + (after.from < after.to);
    memmove(open + first + left, open + last, (sieve->open.count - last) * sizeof *open);
    sieve->open.count = sieve->open.count + left - (last - first);
    if (before.from < before.to)
        open[first++] = before;
    if (after.from < after.to)
        open[first] = after;
}

typedef struct {
    Leg leg;
    Box fence, box;
    size_t direction;
    bool backwards;
} Query;

static void yield_to(Sieve *sieve, const Query *query, const Suspect *suspect)
{
    const Leg rival = trails_leg(sieve->trails, suspect->leg);
    for (size_t i = 0; i < suspect->kept_count; i++) {
        const KeptSpan *part = &sieve->kept.items[suspect->first_kept + i];
        const Span covered = overlap(&query->leg, &rival, part->span, sieve->reach);
        if (covered.from < covered.to) {
            Box *fence = &sieve->single->list.items[part->trail].fence;
            *fence = box_union(*fence, query->fence);
            close_span(sieve, covered);
        }
    }
}

/* For the node whose leaves are the `width` from `first` on. */
static void find_rivals(Sieve *sieve, const Query *query, size_t node, size_t first, size_t width)
{
    const Suspect *suspects = sieve->suspects;
    if (sieve->open.count == 0 || !box_meets(sieve->tree.nodes[node], query->box) ||
        suspects[first].direction > query->direction ||
        (first + width <= sieve->tree.count &&
         suspects[first + width - 1].direction < query->direction))
        return;
    if (width == 1)
        yield_to(sieve, query, &suspects[first]);
    for (size_t i = 0; i < 2 && width > 1; i++) {
        const size_t side = i ^ query->backwards;
        find_rivals(sieve, query, 2 * node + side, first + side * width / 2, width / 2);
    }
}

static void find_open_spans(Sieve *sieve, const Trail *trail, const Suspect *suspect)
{
    const size_t next = (suspect->direction + (suspect->below ? DIRECTIONS - 1U : 1U)) % DIRECTIONS;
    Query query = {.leg = trails_leg(sieve->trails, suspect->leg),
                   .fence = trail->fence,
                   .backwards = suspect->backwards};
    sieve->open.items[0] = (Span){0, 1};
    sieve->open.count = 1;
    for (int i = 0; i < 2; i++) {
        query.direction = i == 0 ? suspect->direction : next;
        query.box = box_padded(turned_box(&query.leg, query.direction), sieve->reach);
        find_rivals(sieve, &query, 1, 0, sieve->tree.leaves);
    }
}

/* Keeps what is open of a leg, and says whether the pen is then still down. */
static bool keep_open_spans(Sieve *sieve, const Trail *trail, size_t leaf, bool down)
{
    Suspect *suspect = &sieve->suspects[leaf];
    const Leg leg = trails_leg(sieve->trails, suspect->leg);
    double reached = -1;
    suspect->first_kept = (uint32_t)sieve->kept.count;
    for (size_t i = 0; i < sieve->open.count; i++) {
        const Span span = sieve->open.items[i];
        if (!down || span.from > 0)
            trails_start(sieve->single, leg_point(&leg, span.from), trail);
        trails_extend(sieve->single, leg_point(&leg, reached = span.to), &leg.arc);
        if (sieve->single->fault == FAULT_NONE)
            suspect->kept_count += ARRAY_PUSH(
                sieve->kept, (KeptSpan){.span = span, .trail = sieve->single->list.count - 1});
    }
    if (suspect->kept_count > 0)
        box_tree_widen(&sieve->tree, leaf, turned_box(&leg, suspect->direction));
    return reached == 1;
}

/* Says whether the pen is then still down. */
static bool sift_leg(Sieve *sieve, const Trail *trail, size_t index, bool down)
{
    if (sieve->suspected[index]) {
        find_open_spans(sieve, trail, &sieve->suspects[sieve->leaf_of[index]]);
        return keep_open_spans(sieve, trail, sieve->leaf_of[index], down);
    }
    const Leg leg = trails_leg(sieve->trails, index);
    if (!down)
        trails_start(sieve->single, leg.from, trail);
    trails_extend(sieve->single, leg.to, &leg.arc);
    return true;
}

static void sift_trail(Sieve *sieve, const Trail *trail)
{
    bool down = false;
    if (trail->count == 1)
        trails_start(sieve->single, sieve->trails->points.items[trail->first], trail);
    for (size_t i = 1; i < trail->count; i++)
        down = sift_leg(sieve, trail, trail->first + i, down);
}

void drop_doubles(Trails *single, const Trails *trails, double reach)
{
    Sieve sieve = {.trails = trails, .single = single, .reach = reach};
    Ranked *order = calloc(trails->list.count, sizeof *order);
    if (order && index_suspects(&sieve) && ARRAY_RESERVE(sieve.open, 1)) {
        for (size_t i = 0; i < trails->list.count; i++)
            order[i] = (Ranked){.keys = {-trail_length(trails, i)}, .index = i};
        sort_ranked(order, trails->list.count);
        for (size_t i = 0; i < trails->list.count; i++)
            sift_trail(&sieve, &trails->list.items[order[i].index]);
    } else {
        single->fault = FAULT_MEMORY;
    }
    free(order);
    free(sieve.suspected);
    free(sieve.leaf_of);
    free(sieve.suspects);
    free(sieve.kept.items);
    free(sieve.open.items);
    box_tree_free(&sieve.tree);
}
