/* A part of the curve is halved until a cubic fits its parallel, or a chord does. */
#include "geometry/region/parallel.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/cubic.h"

#include <stdlib.h>

enum { STEPS = 8, FIT_ROUNDS = 3, MAX_HALVINGS = 40 };

/* Radians: the most that a part may turn between two samples, for them to speak for it. */
static const double WIDEST_TURN = 0.3;

/* The share of the tolerance that the samples may use; the rest is for what lies between them. */
static const double SAMPLED_SHARE = 0.7;

/* What a miss along the curve counts for in the least squares, beside one across it. */
static const double SLIDE_WEIGHT = 0.003;

/* Two normals that cross before they reach the parallel. */
typedef struct {
    Point start, crossing;
} Fold;

typedef struct {
    const Parallel *parallel;
    const Segment *curve;
    ARRAY(Fold) folds; /* a run of them, not yet drawn */
} Follower;

typedef struct {
    Heading on[STEPS + 1];
    Point beside[STEPS + 1];
    double length, turn, widest_turn;
    bool forward; /* the parallel runs the way that the curve does */
} Samples;

Fault parallel_check(const Parallel *parallel, const Path *path, double tolerance)
{
    const double magnitude = path_is_flat(path) ? 0 : box_magnitude(path_control_box(path));
    return parallel->tolerance > 0x1p-42 * parallel->distance && tolerance > 0x1p-50 * magnitude
               ? path->fault
               : FAULT_TOO_FINE;
}

void parallel_line_to(const Parallel *parallel, Point to)
{
    if (parallel->out->fault == FAULT_NONE &&
        point_magnitude(point_sub(to, path_end(parallel->out))) > 1e-7 * parallel->tolerance)
        path_line(parallel->out, to);
}

void parallel_turn(const Parallel *parallel, Heading from, Point direction)
{
    const double angle = point_angle(from.direction, direction);
    parallel_line_to(parallel, parallel_point(parallel, from));
    if (parallel->distance > 0)
        path_arc(parallel->out, from.at, point_step(from.at, from.direction, parallel->distance),
                 parallel_point(parallel, (Heading){.at = from.at, .direction = direction}),
                 angle < 0 ? angle + 2 * PI : angle);
}

/* At a cusp, the direction is the one in which it sets off again. */
static Heading heading_at(const Segment *curve, double u)
{
    if (u == 0)
        return (Heading){.at = curve->p[0], .direction = segment_start_direction(curve)};
    if (u == 1)
        return (Heading){.at = segment_end(curve), .direction = segment_end_direction(curve)};
    const Jet jet = segment_jet(curve, u);
    const bool still = point_equal(jet.velocity, (Point){0, 0});
    return (Heading){.at = jet.at,
                     .direction = point_unit(still ? jet.acceleration : jet.velocity)};
}

static void take_samples(const Follower *f, Span part, Samples *s)
{
    s->length = s->turn = s->widest_turn = 0;
    s->forward = true;
    for (int i = 0; i <= STEPS; i++) {
        s->on[i] = heading_at(f->curve,
                              i == STEPS ? part.to : part.from + (part.to - part.from) * i / STEPS);
        s->beside[i] = parallel_point(f->parallel, s->on[i]);
        if (i == 0)
            continue;
        const double turn = point_distance(s->on[i].direction, s->on[i - 1].direction);
        s->length += point_distance(s->on[i].at, s->on[i - 1].at);
        s->turn += turn;
        s->widest_turn = greater(s->widest_turn, turn);
        s->forward &= point_dot(point_sub(s->beside[i], s->beside[i - 1]), s->on[i].direction) > 0;
    }
}

/* Sets the lengths of the handles by least squares, with sample i at u[i] of the cubic. */
static void fit_handles(Point c[4], const Samples *s, const double *u)
{
    const Point first = s->on[0].direction, last = s->on[STEPS].direction;
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
    for (int i = 1; i < STEPS; i++) {
        const double t = u[i], v = 1 - t;
        const Point along = s->on[i].direction;
        const Point a = point_scale(first, 3 * t * v * v), b = point_scale(last, -3 * t * t * v);
        const Point r = point_sub(s->beside[i], point_lerp(c[0], c[3], t * t * (3 - 2 * t)));
        const double ta = point_dot(a, along), tb = point_dot(b, along), tr = point_dot(r, along);
        aa += point_dot(a, a) - (1 - SLIDE_WEIGHT) * ta * ta;
        ab += point_dot(a, b) - (1 - SLIDE_WEIGHT) * ta * tb;
        bb += point_dot(b, b) - (1 - SLIDE_WEIGHT) * tb * tb;
        ar += point_dot(a, r) - (1 - SLIDE_WEIGHT) * ta * tr;
        br += point_dot(b, r) - (1 - SLIDE_WEIGHT) * tb * tr;
    }
    const double det = aa * bb - ab * ab, chord = point_distance(c[0], c[3]);
    c[1] = point_step(c[0], first, clamp((ar * bb - br * ab) / det, chord / 64, chord));
    c[2] = point_step(c[3], last, -clamp((br * aa - ar * ab) / det, chord / 64, chord));
}

/* Moves each u towards the point nearest its sample, and returns the largest distance left. */
static double slide_samples(const Point c[4], const Samples *s, double *u)
{
    double worst = 0;
    for (int i = 1; i < STEPS; i++) {
        for (int step = 0; step < 2; step++) {
            const Point velocity = cubic_velocity(c, u[i]);
            const double move = point_dot(point_sub(s->beside[i], cubic_at(c, u[i])), velocity) /
                                point_dot(velocity, velocity);
            u[i] = clamp(u[i] + clamp(move, -0.5 / STEPS, 0.5 / STEPS), 0, 1);
        }
        worst = greater(worst, point_distance(cubic_at(c, u[i]), s->beside[i]));
    }
    return worst;
}

/* The samples must stay spread over the cubic, or some of it would go unchecked. */
static bool are_spread(const double *u)
{
    for (int i = 1; i <= STEPS; i++)
        if (u[i] < u[i - 1] || u[i] - u[i - 1] > 2.0 / STEPS)
            return false;
    return true;
}

static bool fit_cubic(Point c[4], const Samples *s, double tolerance)
{
    double u[STEPS + 1];
    for (int i = 0; i <= STEPS; i++)
        u[i] = (double)i / STEPS;
    c[0] = s->beside[0];
    c[3] = s->beside[STEPS];
    for (int round = 0; round < FIT_ROUNDS; round++) {
        fit_handles(c, s, u);
        const double miss = slide_samples(c, s, u) / (SAMPLED_SHARE * tolerance);
        if (miss <= 1 || miss > 8)
            return miss <= 1 && are_spread(u);
    }
    return false;
}

/* The crossings trace the evolute. Going along it bounds what the normals sweep on this side of it;
 * going round once more, back by the parallel, adds what they sweep beyond. */
static void draw_folds(Follower *f, Point end)
{
    const Fold *folds = f->folds.items;
    const size_t count = f->folds.count;
    for (int pass = 0; pass < 2 && count > 0; pass++) {
        for (size_t i = 0; i < count; i++)
            parallel_line_to(f->parallel, folds[i].crossing);
        parallel_line_to(f->parallel, end);
        for (size_t i = count; pass == 0 && i-- > 0;)
            parallel_line_to(f->parallel, folds[i].start);
    }
    f->folds.count = 0;
}

static void add_chord(Follower *f, const Samples *s)
{
    const Heading from = s->on[0], to = s->on[STEPS];
    const double reach = point_dot(point_sub(to.at, from.at), to.direction) /
                         -point_cross(from.direction, to.direction);
    if (reach > 0 && reach < f->parallel->distance) {
        const Point crossing = point_step(from.at, point_perp(from.direction), -reach);
        if (!ARRAY_PUSH(f->folds, (Fold){.start = s->beside[0], .crossing = crossing}))
            path_fail(f->parallel->out, FAULT_MEMORY);
    } else {
        draw_folds(f, s->beside[0]);
        parallel_line_to(f->parallel, s->beside[STEPS]);
    }
}

/* A turn on the spot. Rounding hides which way a cusp turns, so both of its sides go round. */
static void add_corner(Follower *f, const Samples *s)
{
    const Heading from = s->on[0], to = s->on[STEPS];
    draw_folds(f, s->beside[0]);
    if (point_cross(from.direction, to.direction) > 0 ||
        point_dot(from.direction, to.direction) < -0.5)
        parallel_turn(f->parallel, from, to.direction);
    else
        parallel_line_to(f->parallel, from.at);
    parallel_line_to(f->parallel, s->beside[STEPS]);
}

/* A curve of length L that turns by a leaves its chord by L a / 4 at most. */
static void follow(Follower *f, Span part, int depth)
{
    const Parallel *parallel = f->parallel;
    Samples s;
    Point c[4];
    take_samples(f, part, &s);
    const bool gentle = s.widest_turn <= WIDEST_TURN;
    if (gentle && (s.length + parallel->distance * s.turn) * s.turn <= 4 * parallel->tolerance) {
        add_chord(f, &s);
    } else if (gentle && s.forward && fit_cubic(c, &s, parallel->tolerance)) {
        draw_folds(f, c[0]);
        path_cubic(parallel->out, c[1], c[2], c[3]);
    } else if (s.length <= parallel->tolerance / 4 || depth == MAX_HALVINGS) {
        add_corner(f, &s);
    } else if (parallel->out->fault == FAULT_NONE) {
        follow(f, (Span){part.from, (part.from + part.to) / 2}, depth + 1);
        follow(f, (Span){(part.from + part.to) / 2, part.to}, depth + 1);
    }
}

/* That of a circle's arc is another, unless it is past the centre. */
static bool add_concentric(const Parallel *parallel, const Segment *arc)
{
    const Affine frame = arc_frame(arc);
    const double radius = affine_max_stretch(frame);
    const double scale = 1 + copysign(parallel->distance, affine_determinant(frame)) / radius;
    if (!(scale > 0 &&
          (radius - affine_min_stretch(frame)) * fabs(scale - 1) <= parallel->tolerance / 4))
        return false;
    const Point centre = arc->p[1];
    parallel_line_to(parallel, point_lerp(centre, arc->p[0], scale));
    path_arc(parallel->out, centre, point_lerp(centre, arc->p[2], scale),
             point_lerp(centre, arc->p[3], scale), arc->sweep);
    return true;
}

/* Samples could pass over the wiggles of a high degree, so such a curve starts in several parts. */
void parallel_add(const Parallel *parallel, const Segment *curve)
{
    if (parallel->distance == 0) {
        path_add(parallel->out, curve);
        return;
    }
    if (curve->verb == VERB_ARC && add_concentric(parallel, curve))
        return;
    Follower f = {.parallel = parallel, .curve = curve};
    const size_t parts = curve->verb == VERB_ARC ? arc_quarters(curve) : (curve->degree + 2) / 3;
    for (size_t i = 0; i < parts; i++)
        follow(&f, (Span){(double)i / (double)parts, (double)(i + 1) / (double)parts}, 0);
    draw_folds(&f, parallel_point(parallel, heading_at(curve, 1)));
    free(f.folds.items);
}
