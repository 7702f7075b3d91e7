#include "geometry/flatten/cubic_chain.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/bezier.h"
#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"

#include <stdlib.h>

enum { MAX_HALVINGS = 52, MAX_LINKS = MAX_PATH_POINTS };

/* Hermite interpolation over an angle h errs by at most h^4 / 384 times the fourth derivative, in
 * any direction, and an ellipse's fourth derivative is no longer than its major radius. */
static double arc_hermite(const Segment *arc, Span part, Point c[4])
{
    const Jet from = arc_jet(arc, part.from), to = arc_jet(arc, part.to);
    const double width = part.to - part.from, h = width * arc->sweep;
    c[0] = from.at;
    c[1] = point_step(from.at, from.velocity, width / 3);
    c[2] = point_step(to.at, to.velocity, -width / 3);
    c[3] = to.at;
    return h * h * h * h / 384 * affine_max_stretch(arc_frame(arc));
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

static double bezier_hermite(const Segment *segment, Span part, Point c[4])
{
    const size_t n = segment->degree;
    Weighted h[MAX_DEGREE + 1];
    bezier_lift(segment, h);
    bezier_trim(h, n, part.from, part.to);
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
    return segment->verb == VERB_ARC ? arc_hermite(segment, part, cubic)
                                     : bezier_hermite(segment, part, cubic);
}

static void add_link(Chain *chain, const Link *link)
{
    if (chain->links.count == MAX_LINKS)
        chain->fault = FAULT_TOO_LONG;
    else if (!ARRAY_PUSH(chain->links, *link))
        chain->fault = FAULT_MEMORY;
}

static void approximate(Chain *chain, const Segment *segment, Span part, double accuracy, int depth)
{
    if (chain->fault != FAULT_NONE)
        return;
    Link link = {.part = part, .source = (uint32_t)chain->sources.count};
    const double error = hermite_cubic(segment, part, link.c), middle = (part.from + part.to) / 2;
    if (error <= accuracy) {
        chain->error = greater(chain->error, error);
        add_link(chain, &link);
    } else if (depth == MAX_HALVINGS) {
        chain->fault = FAULT_TOO_FINE;
    } else {
        approximate(chain, segment, (Span){part.from, middle}, accuracy, depth + 1);
        approximate(chain, segment, (Span){middle, part.to}, accuracy, depth + 1);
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
    } else if (ARRAY_PUSH(chain->sources, *segment)) {
        approximate(chain, segment, (Span){0, 1}, accuracy, 0);
    } else {
        chain->fault = FAULT_MEMORY;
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
