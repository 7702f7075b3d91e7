/* A chord over a short step h of the parameter strays by about h^2 |B' x B''| / (8 |B'|). The
 * square root of that, over the tolerance, is a density whose integral counts the chords that are
 * needed. That is only a guess: each chord is then verified.
 *
 * Loops over blocks of a fixed size, with no branches, are what compilers turn into vector code.
 * They work in single precision, and allow for its rounding. Loops over the nodes are unrolled, so
 * that their values stay in registers. */
#include "geometry/flatten/chords_by_curvature.h"

#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"
#include "geometry/flatten/straddle.h"

#include <string.h>

enum {
    NODES = 12,
    BLOCK = 4,
    USUAL_CHORDS = 32,
    ROOM = MOST_EVEN_CHORDS + 2 * BLOCK,
    CORRECTIONS = 3
};

static const float STEP = 1.F / (NODES - 1);
/* A few chords can cut across a sharp turn, which the integral does not know. */
enum { FEWEST_IF_SHARP = 16 };

/* The integral is a little high for few chords, and many chords need some slack for their placing.
 */
static const float SLACK = 0.003F, SPARE = -0.03F;
/* Of the largest term: more than all the rounding in any one of the sums below. */
static const float ROUNDING = 0x1p-20F;
/* In tolerances. Within this, no product overflows. */
static const double LARGEST_CURVE = 1e8;

/* How much of the integral a chord can cover, and by what share the first and the last fall short
 * of that. */
typedef struct {
    float reach, shortfall;
} Spacing;

/* Between straddling vertices the curve may bow by twice the tolerance. With one end on the curve,
 * it may by ((1 + sqrt(2)) / 2)^2 times. */
static const Spacing ON_CURVE = {.reach = 1}, STRADDLING = {.reach = 1.4138F, .shortfall = 0.1464F};

/* B(u) - B(0) = a u + b u^2 + c u^3 */
typedef struct {
    Point a, b, c;
} Power;

/* The same in units of the tolerance, with the cross products of a, b and c. */
typedef struct {
    float ax, ay, bx, by, cx, cy, ab, ac, bc;
    float cross_error, square_error;
} Scaled;

static bool scale_curve(const Power *p, double tolerance, Scaled *scaled)
{
    const double factor = (1 + 8 * ROUNDING) / tolerance;
    const Point a = point_scale(p->a, factor), b = point_scale(p->b, factor),
                c = point_scale(p->c, factor);
    const double size =
        fabs(a.x) + fabs(a.y) + 2 * (fabs(b.x) + fabs(b.y)) + 3 * (fabs(c.x) + fabs(c.y));
    const double ab = point_cross(a, b), ac = point_cross(a, c), bc = point_cross(b, c);
    if (!(size < LARGEST_CURVE))
        return false;
    const double crosses = fabs(ab) + 3 * (fabs(ac) + fabs(bc)) + 1e-6 * size * size;
    *scaled = (Scaled){.ax = (float)a.x,
                       .ay = (float)a.y,
                       .bx = (float)b.x,
                       .by = (float)b.y,
                       .cx = (float)c.x,
                       .cy = (float)c.y,
                       .ab = (float)ab,
                       .ac = (float)ac,
                       .bc = (float)bc,
                       .cross_error = (float)(ROUNDING * crosses + 1e-9),
                       .square_error = (float)(4 * ROUNDING * size * size)};
    return true;
}

/* The density at equal steps of u, and its integral up to each. */
typedef struct {
    float at[NODES + 1], sum[NODES];
} Density;

/* False if the curve bends both ways: a chord across an inflection can be far longer than this
 * says. */
static bool find_density(const Scaled *s, Density *density)
{
    float at[NODES], total = 0;
    int left = 0, right = 0;
#pragma GCC unroll 3
    for (int i = 0; i < NODES; i++) {
        const float u = (float)i * STEP, turn = s->ab + 3 * u * (s->ac + u * s->bc);
        const float x = s->ax + u * (2 * s->bx + 3 * s->cx * u),
                    y = s->ay + u * (2 * s->by + 3 * s->cy * u);
        at[i] = sqrtf(fabsf(turn) / sqrtf(x * x + y * y + 1e-6F)) * (STEP / 4) + 1e-6F;
        left |= turn > s->cross_error;
        right |= turn < -s->cross_error;
    }
    memcpy(density->at, at, sizeof at);
    density->at[NODES] = 1;
    density->sum[0] = 0;
#pragma GCC unroll 12
    for (int i = 1; i < NODES; i++)
        density->sum[i] = total += at[i - 1] + at[i];
    return !(left && right);
}

/* Chord k runs from u[k] to u[k + 1]. Chords of no length fill the last block. */
typedef struct {
    int count;
    float u[ROOM];
    int doubtful[ROOM];
} Chords;

static void end_chords(Chords *chords)
{
    chords->u[0] = 0;
    for (int k = 0; k <= BLOCK; k++)
        chords->u[chords->count + k] = 1;
}

/* Gives each chord its share of the integral. The density is taken as linear between nodes. */
static void place_chords(const Density *density, float shortfall, Chords *chords)
{
    const float shares = (float)chords->count - 2 * shortfall;
    const float scale = shares / density->sum[NODES - 1], share = density->sum[NODES - 1] / shares;
    float start[NODES], base[NODES], slope[NODES], bend[NODES], place = 1;
    int first[NODES];
    uint8_t node_of[ROOM];
#pragma GCC unroll 3
    for (int i = 0; i < NODES; i++) {
        const float inverse = 1 / (density->at[i] + density->at[i + 1]), rate = inverse * share;
        const float tilt = (density->at[i + 1] - density->at[i]) * inverse;
        start[i] = density->sum[i] * scale + shortfall;
        first[i] = (int)start[i] + 1;
        base[i] = (float)i * STEP;
        slope[i] = (1 + tilt) * STEP * rate;
        bend[i] = tilt * STEP * (rate * rate);
    }
    memset(node_of, 0, USUAL_CHORDS); /* of a fixed size, it is not a call */
    if (chords->count > USUAL_CHORDS)
        memset(node_of, 0, (size_t)chords->count);
#pragma GCC unroll 12
    for (int i = 0; i < NODES - 1; i++)
        node_of[first[i]] = (uint8_t)i;
    for (int k = 1, i = 0; k < chords->count; k++) {
        i = node_of[k] > i ? node_of[k] : i;
        const float along = place++ - start[i];
        chords->u[k] = base[i] + along * (slope[i] - along * bend[i]);
    }
    end_chords(chords);
}

/* At x from -1 to 1 along a chord of half-width h, the curve is h^2 (x^2 - 1) (H + c h x) away from
 * it, where H = B''/2 and the chord's direction is D = B' + c h^2, both taken at its middle.
 * Sideways that is at most h^2 (1 - x^2) (bow + twist |x|) / |D|, and the curve passes neither end
 * if pull < |D|^2. */
typedef struct {
    float h, square, bow, twist, pull;
} Fit;

static inline Fit fit_chord(Scaled s, float from, float to)
{
    const float m = (from + to) / 2, h = (to - from) / 2, k = 3 * m * m + h * h;
    const float dx = s.ax + m * (2 * s.bx) + k * s.cx, dy = s.ay + m * (2 * s.by) + k * s.cy;
    const float along = dx * s.cx + dy * s.cy;
    return (Fit){.h = h,
                 .square = dx * dx + dy * dy - s.square_error,
                 .bow = fabsf(s.ab + m * (3 * s.ac) + (3 * m * m - h * h) * s.bc) + s.cross_error,
                 .twist = h * (fabsf(s.ac + m * (2 * s.bc)) + s.cross_error),
                 .pull = 2 * h * (fabsf(dx * s.bx + dy * s.by + 3 * m * along) + h * fabsf(along)) +
                         s.square_error};
}

/* The quick test, by (1 - x^2) (bow + twist x) <= bow + twist^2 / (4 bow). */
static bool all_surely_fit(Scaled s, Chords *chords)
{
    int any[BLOCK] = {0};
    for (int first = 0; first < chords->count; first += BLOCK) {
        const float *u = chords->u + first;
        int doubtful[BLOCK];
        for (int k = 0; k < BLOCK; k++) {
            const Fit f = fit_chord(s, u[k], u[k + 1]);
            const float most = f.h * f.h * (f.bow + 0.25F * f.twist * (f.twist / f.bow));
            doubtful[k] =
                ((most * most >= f.square) | (f.pull >= f.square) | (f.h < 0)) & (f.h != 0);
            any[k] |= doubtful[k];
        }
        memcpy(chords->doubtful + first, doubtful, sizeof doubtful);
    }
    return !(any[0] | any[1] | any[2] | any[3]);
}

static double exact_deviation(const Point cubic[4], const Chords *chords, int k)
{
    Point part[4];
    cubic_part(cubic, chords->u[k], chords->u[k + 1], part);
    return chord_deviation(part, part[0], part[3]);
}

static bool doubtful_ones_fit(const Point cubic[4], double tolerance, const Chords *chords)
{
    for (int k = 0; k < chords->count; k++)
        if (chords->doubtful[k] &&
            (chords->u[k + 1] < chords->u[k] || exact_deviation(cubic, chords, k) > tolerance))
            return false;
    return true;
}

/* The square root of each chord's sideways distance is the share of the integral that it really
 * has. */
static void correct_chords(Scaled s, Spacing spacing, Chords *chords, int round)
{
    float share[ROOM], old[ROOM], total = 0, before = 0;
    const int count = chords->count;
    for (int k = 0; k < count; k++) {
        const Fit f = fit_chord(s, old[k] = chords->u[k], old[k + 1] = chords->u[k + 1]);
        const float ratio = f.twist / (f.twist + f.bow),
                    x = ratio / (1 - ratio + sqrtf((1 - ratio) * (1 - ratio) + 3 * ratio * ratio));
        total += share[k] = fabsf(f.h) * sqrtf((1 - x * x) * (f.bow + f.twist * x) /
                                               sqrtf(fabsf(f.square + s.square_error) + 1e-6F)) +
                            1e-3F;
    }
    chords->count += total * (1 + SLACK * (float)round) >
                         spacing.reach * ((float)count - 2 * spacing.shortfall) &&
                     count < MOST_EVEN_CHORDS;
    for (int k = 1, i = 0; k < chords->count && count > 0; k++) {
        const float goal =
            total * ((float)k - spacing.shortfall) / ((float)chords->count - 2 * spacing.shortfall);
        while (i + 1 < count && before + share[i] < goal)
            before += share[i++];
        chords->u[k] = old[i] + (old[i + 1] - old[i]) * (goal - before) / share[i];
    }
    end_chords(chords);
}

static void add_chords(Path *flat, const Point cubic[4], Power p, const Chords *chords,
                       const Flattening *how)
{
    Point *points = path_extend(flat, VERB_LINE, (size_t)chords->count, (size_t)chords->count);
    const Point start = cubic[0];
    if (!points)
        return;
    for (int k = 1; k < chords->count; k++) {
        const double u = chords->u[k];
        points[k - 1] = point_step(start, point_step(p.a, point_step(p.b, p.c, u), u), u);
    }
    points[chords->count - 1] = cubic[3];
    for (int k = 0; how->worst && k < chords->count; k++)
        *how->worst = greater(*how->worst, exact_deviation(cubic, chords, k));
    for (int k = 1; how->parameters && k <= chords->count; k++)
        if (!ARRAY_PUSH(*how->parameters, chords->u[k]))
            path_fail(flat, FAULT_MEMORY);
}

static Power power_of(const Point cubic[4])
{
    const Point first = point_sub(cubic[1], cubic[0]), middle = point_sub(cubic[2], cubic[1]);
    const Point bend = point_sub(middle, first);
    return (Power){.a = point_scale(first, 3),
                   .b = point_scale(bend, 3),
                   .c = point_sub(point_sub(point_sub(cubic[3], cubic[2]), middle), bend)};
}

static bool is_sharp(const Point cubic[4])
{
    const Point middle = point_sub(cubic[2], cubic[1]);
    return point_dot(point_sub(cubic[1], cubic[0]), middle) < 0 ||
           point_dot(middle, point_sub(cubic[3], cubic[2])) < 0;
}

/* The count is the next whole number above this. */
static float chords_needed(const Density *density, Spacing spacing)
{
    return density->sum[NODES - 1] * (1 + SLACK) / spacing.reach + (2 * spacing.shortfall + SPARE);
}

/* Vertices leave the curve only where that saves a chord. */
static bool straddling_saves(const Density *density)
{
    const int straddling = (int)chords_needed(density, STRADDLING);
    return straddling > 0 && straddling < (int)chords_needed(density, ON_CURVE);
}

/* By the sign of the mean of B' x B''. */
static double turning_side(const Scaled *s)
{
    return s->ab + 1.5F * s->ac + s->bc > 0 ? 1 : -1;
}

bool chords_by_curvature(Path *flat, const Point cubic[4], const Flattening *how)
{
    const Power power = power_of(cubic);
    Scaled scaled;
    Density density;
    Chords chords;
    if (!scale_curve(&power, how->tolerance, &scaled) || !find_density(&scaled, &density))
        return false;
    const float needed = chords_needed(&density, ON_CURVE);
    if (!(needed < MOST_EVEN_CHORDS) || (is_sharp(cubic) && needed < FEWEST_IF_SHARP))
        return false;
    const bool straddle = how->straddle && straddling_saves(&density);
    const Spacing spacing = straddle ? STRADDLING : ON_CURVE;
    chords.count = (int)(straddle ? chords_needed(&density, STRADDLING) : needed) + 1;
    place_chords(&density, spacing.shortfall, &chords);
    for (int round = 0;; round++) {
        if (straddle &&
            straddle_cubic(flat, cubic, turning_side(&scaled), chords.u, (size_t)chords.count, how))
            return true;
        if (!straddle && (all_surely_fit(scaled, &chords) ||
                          doubtful_ones_fit(cubic, how->tolerance, &chords))) {
            add_chords(flat, cubic, power, &chords, how);
            return true;
        }
        if (round == CORRECTIONS)
            return false;
        correct_chords(scaled, spacing, &chords, round);
    }
}
