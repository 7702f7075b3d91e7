#include "geometry/flatten/chords_by_search.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"
#include "geometry/flatten/straddle.h"

enum { MAX_TRIALS = 200, SURE_TO_SAVE = 7 };

/* A chord is long enough when it uses this much of the tolerance, or when the shortest chord that
 * failed is within this share of its length. The search aims between. */
static const double FULL_ENOUGH = 0.992, AIM = 0.997, NARROW_ENOUGH = 0.004;
static const double ARC_FULL_ENOUGH = 0.93, ARC_AIM = 0.97;

static const double SLIVER = 0.4, FIRST_STRIDE = 0.016;

typedef struct {
    const Chain *chain;
    double tolerance, end;
    bool straddle;
    const ArcRules *arcs;
} Search;

typedef struct {
    double position;
    Point at;
    double deviation; /* of the chord that ends here */
    Bend bend;        /* if that is an arc */
} Vertex;

/* Moves a vertex outward from the bend around it: by the tolerance where the bend is full, and by
 * less towards an inflection, where neither side is better. */
static Point straddled(const Search *search, Point on_curve, double position, double step)
{
    const double reach = lesser(step / 2, search->end - position);
    const Point before = chain_point(search->chain, position - reach);
    const Point after = chain_point(search->chain, position + reach);
    const Point normal = point_perp(point_unit(point_sub(after, before)));
    const double bulge =
        point_dot(point_sub(on_curve, before), normal) * step * step / (4 * reach * reach);
    const double most = STRADDLE_SHARE * search->tolerance;
    return point_step(on_curve, normal, clamp(2 * bulge, -most, most));
}

static double link_deviation(const Link *link, double from, double to, Point a, Point b)
{
    /* The distance from a segment is convex, so along a line it peaks at an end. */
    if (link->straight)
        return chord_distance(link->c[3], a, b);
    Point part[4];
    cubic_part(link->c, from, to, part);
    return chord_deviation(part, a, b);
}

/* Within one cubic, with both ends on it. */
static Vertex try_plain_chord(const Link *link, double offset, Vertex from, double position)
{
    const double low = from.position - offset, high = position - offset, third = (high - low) / 3;
    const Point end = high < 1 ? cubic_at(link->c, high) : link->c[3];
    const Point part[4] = {from.at, point_step(from.at, cubic_velocity(link->c, low), third),
                           point_step(end, cubic_velocity(link->c, high), -third), end};
    return (Vertex){
        .position = position, .at = end, .deviation = chord_deviation(part, from.at, end)};
}

static Vertex try_chord(const Search *search, Vertex from, double position)
{
    const Link *links = search->chain->links.items;
    const size_t first = chain_link_at(search->chain, from.position);
    if (!search->straddle && !links[first].straight && position <= (double)first + 1)
        return try_plain_chord(&links[first], (double)first, from, position);
    const Point on_curve = chain_point(search->chain, position);
    const double step = position - from.position;
    Vertex to = {.position = position, .at = on_curve};
    if (search->straddle && position < search->end && !(links[first].straight && step <= 1)) {
        to.at = straddled(search, on_curve, position, step);
        to.deviation = point_distance(to.at, on_curve);
    }
    for (size_t i = first; (double)i < position; i++) {
        const double low = greater(from.position - (double)i, 0),
                     high = lesser(position - (double)i, 1);
        to.deviation = greater(to.deviation, link_deviation(&links[i], low, high, from.at, to.at));
    }
    return to;
}

/* The arc, or the chord where that does better. */
static Vertex try_step(const Search *search, Vertex from, double position)
{
    const Link *link = &search->chain->links.items[chain_link_at(search->chain, from.position)];
    if (!search->arcs || (link->straight && position - from.position <= 1))
        return try_chord(search, from, position);
    Vertex arc = {.position = position, .at = chain_point(search->chain, position)};
    arc.deviation = fit_arc(search->chain, (Span){from.position, position}, from.at, arc.at,
                            search->arcs, &arc.bend);
    if (arc.deviation <= search->tolerance)
        return arc;
    const Vertex chord = try_chord(search, from, position);
    return chord.deviation < arc.deviation ? chord : arc;
}

/* An arc that is nearly straight gives way to its chord. */
static Vertex straightened(const Search *search, Vertex from, Vertex to)
{
    const Vertex chord = to.bend.side != 0 ? try_chord(search, from, to.position) : to;
    return chord.deviation <= search->tolerance ? chord : to;
}

/* Chords end at the joints of lines, never inside one. */
static double allowed_end(const Search *search, double position, double low)
{
    if (position >= search->end)
        return search->end;
    if (!search->chain->links.items[chain_link_at(search->chain, position)].straight)
        return position;
    return floor(position) > low ? floor(position) : floor(position) + 1;
}

/* A chord's deviation grows with the square of its length, and an arc's with the cube. That law
 * says nothing where a straddling vertex sets the deviation, so there, and after a few misses, the
 * step gallops away from the guess until the bracket has both ends, and the bracket is then halved.
 */
static double next_step(const Search *search, double step, double deviation, Span bracket,
                        int trial)
{
    const bool by_law = !search->straddle && trial < 5;
    const double stride = 1 + FIRST_STRIDE * (1 << 2 * (trial < 3 ? trial : 3));
    double factor = deviation <= search->tolerance ? stride : 1 / stride;
    if (by_law) {
        const double room = search->tolerance / deviation;
        factor = clamp(search->arcs ? cbrt(ARC_AIM * room) : sqrt(AIM * room), 0.1, 4);
    }
    const double guess = step * factor;
    const bool one_ended = bracket.from == 0 || bracket.to == HUGE_VAL;
    return (by_law || one_ended) && guess > bracket.from && guess < bracket.to
               ? guess
               : (bracket.from + bracket.to) / 2;
}

/* Returns `from` itself when no chord fits. */
static Vertex longest_chord(const Search *search, Vertex from, double step)
{
    Vertex best = from;
    Span bracket = {0, HUGE_VAL}; /* a step that fits, and one that does not */
    const double rest = search->end - from.position;
    if (rest < 1.6 * step) {
        const Vertex last = try_step(search, from, search->end);
        if (last.deviation <= search->tolerance)
            return last;
        bracket.to = rest;
        step = step < rest ? step : next_step(search, rest, last.deviation, bracket, 0);
    }
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        const double position = allowed_end(search, from.position + step, best.position);
        step = position - from.position;
        if (step <= bracket.from || step >= bracket.to)
            break;
        const Vertex tried = try_step(search, from, position);
        if (tried.deviation <= search->tolerance) {
            best = tried;
            bracket.from = step;
            if (!search->straddle &&
                tried.deviation >=
                    (search->arcs ? ARC_FULL_ENOUGH : FULL_ENOUGH) * search->tolerance)
                break;
        } else {
            bracket.to = step;
        }
        if (bracket.to - bracket.from <= NARROW_ENOUGH * bracket.from)
            break;
        step = next_step(search, step, tried.deviation, bracket, trial);
    }
    return best;
}

/* The longest chord may leave a sliver for the last. Two of equal steps are kinder to a machine. */
static Vertex without_sliver(const Search *search, Vertex from, Vertex to)
{
    const double rest = search->end - to.position;
    if (rest == 0 || rest > SLIVER * (to.position - from.position) || search->straddle ||
        search->chain->links.items[chain_link_at(search->chain, to.position)].straight)
        return to;
    const double middle = allowed_end(search, (from.position + search->end) / 2, from.position);
    const Vertex half = try_step(search, from, middle);
    return half.deviation <= search->tolerance &&
                   try_step(search, half, search->end).deviation <= search->tolerance
               ? half
               : to;
}

static void add_vertex(Path *flat, const Chain *chain, Vertex vertex, Flattening how)
{
    /* A vertex moves by at most the chain's error on its way to the true curve. */
    const bool inner = vertex.position < (double)chain->links.count;
    const bool refine = inner && !how.straddle && chain->sources.count > 0;
    if (how.arcs)
        add_bend(flat, vertex.bend, vertex.at, how.arcs);
    else
        path_line(flat, refine ? chain_true_point(chain, vertex.position) : vertex.at);
    if (how.parameters && !ARRAY_PUSH(*how.parameters, chain_parameter(chain, vertex.position)))
        path_fail(flat, FAULT_MEMORY);
    if (how.worst)
        *how.worst = greater(*how.worst, vertex.deviation + 2 * chain->error);
}

static void greedy_chords(Path *flat, const Chain *chain, Flattening how)
{
    const Search search = {.chain = chain,
                           .tolerance = how.tolerance - 2 * chain->error,
                           .end = (double)chain->links.count,
                           .straddle = how.straddle,
                           .arcs = how.arcs};
    Vertex at = {.at = chain->links.items[0].c[0]};
    for (double step = search.end, trend = 1;
         at.position < search.end && flat->fault == FAULT_NONE;) {
        const Vertex next = without_sliver(&search, at, longest_chord(&search, at, step * trend));
        trend = at.position > 0 ? clamp((next.position - at.position) / step, 0.8, 1.25) : 1;
        step = next.position - at.position;
        if (step > 0)
            add_vertex(flat, chain, straightened(&search, at, next), how);
        else
            path_fail(flat, FAULT_TOO_FINE);
        at = next;
    }
}

/* Makes `trial` the chords, after a move to the chain's start, and returns how many there are. */
static size_t try_chords(Path *trial, const Chain *chain, Flattening how, double *worst)
{
    path_move(trial, point_on_grid(chain->links.items[0].c[0], how.arcs ? how.arcs->steps : 0));
    how.worst = worst;
    greedy_chords(trial, chain, how);
    return trial->fault == FAULT_NONE ? trial->verbs.count - 1 : SIZE_MAX;
}

static bool runs_backwards(const Chain *chain)
{
    const Point start = chain->links.items[0].c[0];
    const Point end = chain->links.items[chain->links.count - 1].c[3];
    return end.x < start.x || (end.x == start.x && end.y < start.y);
}

static void continue_along(Path *flat, const Path *trial, bool backwards)
{
    Path turned = {0};
    if (backwards)
        path_append_reversed(&turned, trial);
    const Path *path = backwards ? &turned : trial;
    path_fail(flat, path->fault);
    for (PathCursor c = path_cursor(path); flat->fault == FAULT_NONE && path_next(&c);)
        if (c.segment.verb == VERB_ARC)
            path_circular_arc(flat, c.segment.p[1], c.segment.p[3], arc_turn(&c.segment));
        else if (c.segment.verb == VERB_LINE)
            path_line(flat, c.segment.p[1]);
    path_free(&turned);
}

/* Vertices leave the curve only where that saves a chord. With many chords it does. */
void chords_by_search(Path *flat, Chain *chain, Flattening how)
{
    path_fail(flat, chain->fault);
    if (chain->links.count == 0 || flat->fault != FAULT_NONE)
        return;
    const bool backwards = how.reversible && runs_backwards(chain);
    if (!backwards && !how.straddle) {
        greedy_chords(flat, chain, how);
        return;
    }
    if (backwards)
        chain_reverse(chain);
    Path trials[2] = {{.start = 0}, {.start = 0}};
    double worst[2] = {0, 0};
    const size_t count = try_chords(&trials[0], chain, how, &worst[0]);
    const bool doubtful =
        how.straddle && (count < SURE_TO_SAVE || count == SIZE_MAX || chain->links.count > 1);
    how.straddle = false;
    const size_t best = doubtful && try_chords(&trials[1], chain, how, &worst[1]) <= count;
    continue_along(flat, &trials[best], backwards);
    if (how.worst)
        *how.worst = greater(*how.worst, worst[best]);
    path_free(&trials[0]);
    path_free(&trials[1]);
}
