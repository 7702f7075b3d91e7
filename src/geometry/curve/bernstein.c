#include "geometry/curve/bernstein.h"

#include <string.h>

enum { MAX_DEPTH = 50, MAX_REFINEMENTS = 100 };

/* Two roots this close are the two sides of one touch: about the square root of the noise. */
static const double SAME_ROOT = 1e-7;

/* Terms this far below the largest count for nothing, whatever the points and their weights. */
static const double NEGLIGIBLE = 1e-100;

/* Works outward from the largest term, taken as 1, so nothing overflows at any degree. */
void bernstein_basis(size_t degree, double u, double *basis)
{
    const size_t peak = (size_t)clamp(u * (double)(degree + 1), 0, (double)degree);
    double sum = basis[peak] = 1;
    size_t low = peak, high = peak;
    for (double term = 1; high < degree && fabs(term) > NEGLIGIBLE; high++)
        sum += basis[high + 1] = term *=
            (double)(degree - high) * u / ((double)(high + 1) * (1 - u));
    for (double term = 1; low > 0 && fabs(term) > NEGLIGIBLE; low--)
        sum += basis[low - 1] = term *= (double)low * (1 - u) / ((double)(degree - low + 1) * u);
    for (size_t i = 0; i <= degree; i++)
        basis[i] = i >= low && i <= high ? basis[i] / sum : 0;
}

static double value_at(const double *c, size_t degree, double u)
{
    double basis[MAX_DEGREE + 1], sum = 0;
    bernstein_basis(degree, u, basis);
    for (size_t i = 0; i <= degree; i++)
        sum += basis[i] * c[i];
    return sum;
}

/* False position with the Illinois rule, for a polynomial whose ends differ in sign. */
static double only_root(const double *c, size_t degree)
{
    double old = 0, at_old = c[0], u = 1, at_u = c[degree];
    for (int i = 0; i < MAX_REFINEMENTS && at_u != 0 && fabs(u - old) > 0x1p-52; i++) {
        const double next = clamp(u - at_u * (u - old) / (at_u - at_old), 0, 1);
        if (next == u)
            break;
        const double at_next = value_at(c, degree, next);
        if ((at_next < 0) != (at_u < 0)) {
            old = u;
            at_old = at_u;
        } else {
            at_old /= 2;
        }
        u = next;
        at_u = at_next;
    }
    return u;
}

typedef struct {
    size_t degree, count;
    double noise, *roots;
    double run_from, run_to; /* the stretch of zeros that the last root stands for */
} RootSearch;

static void add_root(RootSearch *search, double from, double to)
{
    if (search->count == 0 || from - search->run_to > SAME_ROOT) {
        if (search->count == search->degree)
            return;
        search->count++;
        search->run_from = from;
    }
    search->run_to = to;
    const double root = to == 1 ? 1 : (search->run_from + to) / 2;
    search->roots[search->count - 1] = search->run_from == 0 ? 0 : root;
}

static void add_monotone_root(RootSearch *search, const double *c, double from, double to)
{
    const size_t n = search->degree;
    double u = 0;
    if (fabs(c[0]) > search->noise)
        u = fabs(c[n]) <= search->noise ? 1 : only_root(c, n);
    add_root(search, from + (to - from) * u, from + (to - from) * u);
}

/* Halves until the coefficients show no root or, being monotone, one. Overwrites `c`. */
static void isolate(RootSearch *search, double *c, double from, double to, int depth)
{
    const size_t n = search->degree;
    double low = c[0], high = c[0], left[MAX_DEGREE + 1];
    bool rises = false, falls = false;
    for (size_t i = 1; i <= n; i++) {
        low = lesser(low, c[i]);
        high = greater(high, c[i]);
        rises |= c[i] > c[i - 1];
        falls |= c[i] < c[i - 1];
    }
    if (!(low <= search->noise && high >= -search->noise))
        return;
    if (high - low <= search->noise || depth == MAX_DEPTH) {
        add_root(search, from, to);
    } else if (!rises || !falls) {
        add_monotone_root(search, c, from, to);
    } else {
        for (size_t level = 0; level <= n; level++) {
            left[level] = c[0];
            for (size_t i = 0; i + level < n; i++)
                c[i] = (c[i] + c[i + 1]) / 2;
        }
        isolate(search, left, from, (from + to) / 2, depth + 1);
        isolate(search, c, (from + to) / 2, to, depth + 1);
    }
}

size_t bernstein_roots(const double *c, size_t degree, double noise, double *roots)
{
    double copy[MAX_DEGREE + 1];
    memcpy(copy, c, (degree + 1) * sizeof *c);
    RootSearch search = {.degree = degree, .noise = noise, .roots = roots};
    isolate(&search, copy, 0, 1, 0);
    return search.count;
}

void bernstein_horner_step(Point *c, size_t degree, double at0, double at1, Point constant)
{
    c[degree + 1] = point_step(constant, c[degree], at1);
    for (size_t i = degree; i > 0; i--) {
        const double share = (double)i / (double)(degree + 1);
        c[i] = point_step(point_step(constant, c[i], at0 * (1 - share)), c[i - 1], at1 * share);
    }
    c[0] = point_step(constant, c[0], at0);
}

/* The coefficient of t^k is the k-th forward difference times "n choose k". */
void bernstein_to_power(Point *c, size_t degree)
{
    for (size_t k = 1; k <= degree; k++)
        for (size_t i = degree; i >= k; i--)
            c[i] = point_scale(point_sub(c[i], c[i - 1]), (double)(degree - k + 1) / (double)k);
}
