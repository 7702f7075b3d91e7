#include "geometry/flatten/cubic_chain.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/bezier.h"
#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"

#include <stdlib.h>

enum { MAX_HALVINGS = 52, MAX_LINKS = MAX_PATH_POINTS, HIGH_DEGREE = 64, MOST_EVEN_LINKS = 64 };

/* The cubic with the ends and the derivatives of a part that spans this much of u. */
static void cubic_between(Jet from, Jet to, double width, Point c[4])
{
    c[0] = from.at;
    c[1] = point_step(from.at, from.velocity, width / 3);
    c[2] = point_step(to.at, to.velocity, -width / 3);
    c[3] = to.at;
}

/* Over a step h, such a cubic errs by at most h^4 / 384 times the fourth derivative. */
static double hermite_error(double h, double fourth_derivative)
{
    return h * h * h * h / 384 * fourth_derivative;
}

/* By the angle, an ellipse's fourth derivative is no longer than its major radius. */
static double arc_hermite(const Segment *arc, Span part, Point c[4])
{
    const double width = part.to - part.from;
    cubic_between(arc_jet(arc, part.from), arc_jet(arc, part.to), width, c);
    return hermite_error(width * arc->sweep, affine_max_stretch(arc_frame(arc)));
}

/* With the curve as N / w, its distance from the cubic C is |N - w C| / w. Written in the Bernstein
 * basis of degree n + 3, that is a convex combination of the ratios of the coefficients.
 * Coefficient k takes c[j] with h[k - j] in the proportion (3 choose j) (n choose k - j), or, after
 * dividing by what all four share, (3 choose j) times j falling factors of k and 3 - j of n + 3 -
 * k. */
static double distance_to_cubic(const Weighted *h, size_t n, const Point c[4])
{
    double worst = 0;
    for (size_t k = 0; k <= n + 3; k++) {
        const double a = (double)k, b = (double)(n + 3 - k);
        const double shares[4] = {b * (b - 1) * (b - 2), 3 * a * b * (b - 1), 3 * a * (a - 1) * b,
                                  a * (a - 1) * (a - 2)};
        Point gap = {0, 0};
        double weight = 0;
        for (size_t j = k > n ? k - n : 0; j <= 3 && j <= k; j++) {
            const Weighted p = h[k - j];
            gap = point_step(gap, point_step((Point){p.x, p.y}, c[j], -p.w), shares[j]);
            weight += shares[j] * p.w;
        }
        worst = greater(worst, point_length(point_scale(gap, 1 / weight)));
    }
    return worst;
}

/* `h` is the part's lifted control points. */
static double lifted_hermite(const Segment *segment, Span part, const Weighted *h, Point c[4])
{
    const size_t n = segment->degree;
    c[0] = weighted_point(h[0]);
    c[3] = weighted_point(h[n]);
    c[1] = point_lerp(c[0], weighted_point(h[1]), (double)n / 3 * h[1].w / h[0].w);
    c[2] = point_lerp(c[3], weighted_point(h[n - 1]), (double)n / 3 * h[n - 1].w / h[n].w);
    const double error = distance_to_cubic(h, n, c);
    for (size_t i = 0; i < 4; i++)
        c[i] = point_add(c[i], segment->p[0]);
    if (part.to == 1)
        c[3] = segment_end(segment);
    return error;
}

double hermite_cubic(const Segment *segment, Span part, Point cubic[4])
{
    if (segment->verb == VERB_ARC)
        return arc_hermite(segment, part, cubic);
    Weighted h[MAX_DEGREE + 1];
    bezier_lift(segment, h);
    bezier_trim(h, segment->degree, part.from, part.to);
    return lifted_hermite(segment, part, h, cubic);
}

static void add_link(Chain *chain, const Link *link)
{
    if (chain->links.count == MAX_LINKS)
        chain->fault = FAULT_TOO_LONG;
    else if (!ARRAY_PUSH(chain->links, *link))
        chain->fault = FAULT_MEMORY;
}

/* Adds the link if it is near enough. False if its part must be halved. */
static bool settles(Chain *chain, const Link *link, double error, double accuracy, int depth)
{
    if (error <= accuracy) {
        chain->error = greater(chain->error, error);
        add_link(chain, link);
    } else if (depth == MAX_HALVINGS) {
        chain->fault = FAULT_TOO_FINE;
    }
    return error <= accuracy || depth == MAX_HALVINGS;
}

static void approximate(Chain *chain, const Segment *segment, Span part, double accuracy, int depth)
{
    Link link = {.part = part, .source = (uint32_t)chain->sources.count};
    const double error = hermite_cubic(segment, part, link.c), middle = (part.from + part.to) / 2;
    if (chain->fault != FAULT_NONE || settles(chain, &link, error, accuracy, depth))
        return;
    approximate(chain, segment, (Span){part.from, middle}, accuracy, depth + 1);
    approximate(chain, segment, (Span){middle, part.to}, accuracy, depth + 1);
}

/* Adds links for equal steps of a part, if few enough are sure to do. */
static bool add_even_links(Chain *chain, const Segment *segment, Span part, const Weighted *h,
                           double accuracy)
{
    const double fourth = bezier_fourth_derivative(h, segment->degree);
    const double count = floor(sqrt(sqrt(hermite_error(1, fourth) / accuracy))) + 1;
    if (!(count <= MOST_EVEN_LINKS))
        return false;
    Link link = {.part.to = part.from, .source = (uint32_t)chain->sources.count};
    Jet to = bezier_jet(segment, part.from);
    for (int i = 1; i <= (int)count; i++) {
        const Jet from = to;
        link.part = (Span){link.part.to, part.to - (part.to - part.from) * (1 - i / count)};
        to = bezier_jet(segment, link.part.to);
        cubic_between(from, to, link.part.to - link.part.from, link.c);
        add_link(chain, &link);
    }
    chain->error = greater(chain->error, hermite_error(1 / count, fourth));
    return true;
}

/* As approximate(), for a degree so high that cutting out a part is all the cost. So it is cut only
 * a few times, each half from its parent's control points, which are overwritten. */
static void approximate_high(Chain *chain, const Segment *segment, Span part, Weighted *h,
                             double accuracy, int depth)
{
    Link link = {.part = part, .source = (uint32_t)chain->sources.count};
    const double error = lifted_hermite(segment, part, h, link.c),
                 middle = (part.from + part.to) / 2;
    if (chain->fault != FAULT_NONE || settles(chain, &link, error, accuracy, depth) ||
        add_even_links(chain, segment, part, h, accuracy))
        return;
    Weighted *first = calloc(segment->degree + 1, sizeof *first);
    if (!first) {
        chain->fault = FAULT_MEMORY;
        return;
    }
    bezier_halve(h, segment->degree, first);
    approximate_high(chain, segment, (Span){part.from, middle}, first, accuracy, depth + 1);
    free(first);
    approximate_high(chain, segment, (Span){middle, part.to}, h, accuracy, depth + 1);
}

static void add_source(Chain *chain, const Segment *segment, double accuracy)
{
    Weighted h[MAX_DEGREE + 1];
    if (!ARRAY_PUSH(chain->sources, *segment)) {
        chain->fault = FAULT_MEMORY;
    } else if (segment->degree < HIGH_DEGREE) {
        approximate(chain, segment, (Span){0, 1}, accuracy, 0);
    } else {
        bezier_lift(segment, h);
        approximate_high(chain, segment, (Span){0, 1}, h, accuracy, 0);
    }
}

void chain_add(Chain *chain, const Segment *segment, double accuracy)
{
    if (segment->degree == 1 || segment->verb == VERB_QUAD || segment->verb == VERB_CUBIC) {
        Link link = {.part = {0, 1}, .straight = segment->degree == 1};
        segment_as_cubic(segment, link.c);
        add_link(chain, &link);
    } else if (!(accuracy > 0x1p-47 * point_magnitude(box_size(segment_control_box(segment))))) {
        chain->fault = segment_is_point(segment) ? chain->fault : FAULT_TOO_FINE;
    } else {
        add_source(chain, segment, accuracy);
    }
}

static Link reversed_link(Link link)
{
    return (Link){.c = {link.c[3], link.c[2], link.c[1], link.c[0]},
                  .part = {link.part.to, link.part.from},
                  .source = link.source,
                  .straight = link.straight};
}

void chain_reverse(Chain *chain)
{
    Link *links = chain->links.items;
    for (size_t i = 0, end = chain->links.count; i < end--; i++) {
        const Link first = links[i];
        links[i] = reversed_link(links[end]);
        links[end] = reversed_link(first);
    }
}

void chain_clear(Chain *chain)
{
    chain->links.count = chain->sources.count = 0;
    chain->error = 0;
}

void chain_free(Chain *chain)
{
    free(chain->links.items);
    free(chain->sources.items);
}

size_t chain_link_at(const Chain *chain, double position)
{
    const size_t index = (size_t)(ptrdiff_t)position;
    return index < chain->links.count ? index : chain->links.count - 1;
}

double chain_parameter(const Chain *chain, double position)
{
    const size_t index = chain_link_at(chain, position);
    const Span part = chain->links.items[index].part;
    return part.from + (part.to - part.from) * (position - (double)index);
}

Point chain_point(const Chain *chain, double position)
{
    const size_t index = chain_link_at(chain, position);
    const Point *c = chain->links.items[index].c;
    const double u = position - (double)index;
    return u == 1 ? c[3] : cubic_at(c, u);
}

Point chain_true_point(const Chain *chain, double position)
{
    const uint32_t source = chain->links.items[chain_link_at(chain, position)].source;
    if (source == 0)
        return chain_point(chain, position);
    return segment_at(&chain->sources.items[source - 1], chain_parameter(chain, position));
}

double part_deviation(const Segment *segment, Span part, Point a, Point b, double accuracy)
{
    SegmentStore store;
    const Segment piece = segment_part(segment, part.from, part.to, &store);
    Chain chain = {0};
    double worst = 0;
    chain_add(&chain, &piece, accuracy);
    for (size_t i = 0; i < chain.links.count; i++)
        worst = greater(worst, chord_deviation(chain.links.items[i].c, a, b));
    chain_free(&chain);
    return worst;
}
