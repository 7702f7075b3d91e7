#include "geometry/curve/bezier.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/bernstein.h"

void bezier_lift(const Segment *segment, Weighted *lifted)
{
    for (size_t i = 0; i <= segment->degree; i++)
        lifted[i] = weighted(point_sub(segment->p[i], segment->p[0]),
                             segment->weights ? segment->weights[i] : 1);
}

void bezier_trim(Weighted *c, size_t degree, double from, double to)
{
    for (size_t level = 1; level <= degree && to < 1; level++)
        for (size_t i = degree; i >= level; i--)
            c[i] = weighted_lerp(c[i - 1], c[i], to);
    const double within = to > 0 ? from / to : 0;
    for (size_t level = 1; level <= degree && within > 0; level++)
        for (size_t i = 0; i + level <= degree; i++)
            c[i] = weighted_lerp(c[i], c[i + 1], within);
}

void bezier_halve(Weighted *c, size_t degree, Weighted *first)
{
    for (size_t level = 0; level <= degree; level++) {
        first[level] = c[0];
        for (size_t i = 0; i + level < degree; i++)
            c[i] = (Weighted){(c[i].x + c[i + 1].x) / 2, (c[i].y + c[i + 1].y) / 2,
                              (c[i].w + c[i + 1].w) / 2};
    }
}

/* The three points that de Casteljau's algorithm has left two levels from its apex. Each is a
 * convex combination, with the Bernstein weights of degree n - 2, so this takes linear time. */
static void last_three(const Weighted *c, size_t degree, double u, Weighted three[3])
{
    double basis[MAX_DEGREE + 1];
    bernstein_basis(degree - 2, u, basis);
    for (size_t k = 0; k < 3; k++) {
        Weighted sum = {0, 0, 0};
        for (size_t i = 0; i + 2 <= degree; i++) {
            sum.x += basis[i] * c[i + k].x;
            sum.y += basis[i] * c[i + k].y;
            sum.w += basis[i] * c[i + k].w;
        }
        three[k] = sum;
    }
}

static Weighted scaled_difference(Weighted a, Weighted b, double factor)
{
    return (Weighted){(a.x - b.x) * factor, (a.y - b.y) * factor, (a.w - b.w) * factor};
}

/* The k-th derivatives of N = w P and of w lie in the hulls of the k-th differences of their
 * coefficients, times n (n - 1) ... By Leibniz's rule, w P^(k) = N^(k) - the sum over j from 1 of
 * (k choose j) w^(j) P^(k - j). P is measured from its start, to keep it small. */
double bezier_fourth_derivative(const Weighted *c, size_t degree)
{
    static const double CHOOSE[5][5] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}};
    Weighted d[MAX_DEGREE + 1];
    double of_curve[5] = {0}, of_weight[5], lightest = HUGE_VAL, factor = 1;
    for (size_t i = 0; i <= degree; i++) {
        const Point p = point_sub(weighted_point(c[i]), weighted_point(c[0]));
        d[i] = weighted(p, c[i].w);
        of_curve[0] = greater(of_curve[0], point_length(p));
        lightest = lesser(lightest, c[i].w);
    }
    for (size_t k = 1; k <= 4; k++) {
        double square = 0, weight = 0;
        for (size_t i = 0; i + k <= degree; i++) {
            d[i] = scaled_difference(d[i + 1], d[i], 1);
            square = greater(square, d[i].x * d[i].x + d[i].y * d[i].y);
            weight = greater(weight, fabs(d[i].w));
        }
        factor *= (double)(degree + 1 - k);
        of_weight[k] = factor * weight;
        of_curve[k] = factor * sqrt(square) / lightest;
        for (size_t j = 1; j <= k; j++)
            of_curve[k] += CHOOSE[k][j] * of_weight[j] * of_curve[k - j] / lightest;
    }
    return of_curve[4];
}

/* From N = w P: P' = (N' - w' P) / w, and P'' = (N'' - 2 w' P' - w'' P) / w. */
static Jet project_jet(Weighted value, Weighted first, Weighted second)
{
    Jet jet = {.at = weighted_point(value)};
    jet.velocity =
        point_scale(point_step((Point){first.x, first.y}, jet.at, -first.w), 1 / value.w);
    const Point bend = point_step((Point){second.x, second.y}, jet.velocity, -2 * first.w);
    jet.acceleration = point_scale(point_step(bend, jet.at, -second.w), 1 / value.w);
    return jet;
}

Jet bezier_jet(const Segment *segment, double u)
{
    const double n = (double)segment->degree;
    Weighted c[MAX_DEGREE + 1], three[3], second = {0, 0, 0};
    bezier_lift(segment, c);
    if (segment->degree > 1) {
        last_three(c, segment->degree, u, three);
        second = scaled_difference(scaled_difference(three[2], three[1], 1),
                                   scaled_difference(three[1], three[0], 1), n * (n - 1));
        c[0] = weighted_lerp(three[0], three[1], u);
        c[1] = weighted_lerp(three[1], three[2], u);
    } else if (segment->degree == 0) {
        c[1] = c[0];
    }
    Jet jet = project_jet(weighted_lerp(c[0], c[1], u), scaled_difference(c[1], c[0], n), second);
    jet.at = u == 1 ? segment_end(segment) : point_add(jet.at, segment->p[0]);
    return jet;
}

static void store_part(const Segment *segment, double from, double to, SegmentStore *store)
{
    const size_t n = segment->degree;
    const double low = lesser(from, to), high = greater(from, to);
    const bool whole = low == 0 && high == 1;
    Weighted c[MAX_DEGREE + 1];
    bezier_lift(segment, c);
    bezier_trim(c, n, low, high);
    for (size_t i = 0; i <= n; i++) {
        const size_t place = from <= to ? i : n - i;
        store->points[place] = whole || (i == n && high == 1)
                                   ? segment->p[i]
                                   : point_add(weighted_point(c[i]), segment->p[0]);
        store->weights[place] = c[i].w;
    }
}

Segment segment_part(const Segment *segment, double from, double to, SegmentStore *store)
{
    Segment part = *segment;
    part.p = store->points;
    part.weights = segment->weights ? store->weights : NULL;
    part.span = (Span){segment_time(segment, from), segment_time(segment, to)};
    if (segment->verb == VERB_ARC) {
        arc_part(segment, from, to, store->points);
        part.sweep *= fabs(to - from);
    } else {
        part.verb = segment->verb == VERB_CLOSE ? VERB_LINE : segment->verb;
        store_part(segment, from, to, store);
    }
    return part;
}
