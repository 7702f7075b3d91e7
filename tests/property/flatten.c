/* The flattener's guarantee and its economy, by brute force. */
#include "brute.h"

#include "geometry/curve/projective.h"
#include "geometry/flatten/flatten.h"

static Path curve, flat, dense, dense_flat;

/* A dense polyline is itself a little off its curve, which the margin allows for. */
static size_t check_guarantee(Flattening how)
{
    double worst = 0;
    how.worst = &worst;
    path_clear(&flat);
    flatten_path(&flat, &curve, &how);
    CHECK(flat.fault == FAULT_NONE, "fault %d", flat.fault);
    CHECK(point_equal(flat.points.items[0], curve.points.items[0]) &&
              point_equal(path_end(&flat), path_end(&curve)),
          "the ends moved");
    brute_sample(&dense, &curve, 2000 / (int)(curve.verbs.count - 1) + 1);
    brute_sample(&dense_flat, &flat, 6);
    const double distance = brute_distance(&dense, &dense_flat, worst);
    CHECK(worst <= how.tolerance, "it reports %g for %g", worst, how.tolerance);
    CHECK(distance <= worst + 0.005 * how.tolerance, "it strays %g and reports %g", distance,
          worst);
    return flat.points.count - 1;
}

enum { ANY, CUSP, LOOP, OVERSHOOT, NO_HANDLE, NO_HANDLES, SPECK, FAR_AWAY, GENTLE, KINDS };

static void make_cubic(int kind)
{
    Point p[4];
    for (int i = 0; i < 4; i++) {
        p[i] = random_point(kind == SPECK ? 0.02 : 100);
        p[i].y = kind == OVERSHOOT ? 0.3 * p[i].x : p[i].y;
        p[i] = kind == FAR_AWAY ? point_add(p[i], (Point){1e9, -1e9}) : p[i];
        p[i] = kind == GENTLE
                   ? point_step(point_scale((Point){cos(i * 0.5), sin(i * 0.5)}, 200), p[i], 0.1)
                   : p[i];
    }
    p[3] = kind == CUSP ? point_add(p[0], point_sub(p[1], p[2])) : kind == LOOP ? p[0] : p[3];
    p[1] = kind == NO_HANDLE || kind == NO_HANDLES ? p[0] : p[1];
    p[2] = kind == NO_HANDLES ? p[3] : p[2];
    path_clear(&curve);
    path_move(&curve, p[0]);
    path_cubic(&curve, p[1], p[2], p[3]);
}

static void check_cubics(bool straddle)
{
    for (int i = 0; i < 100 * KINDS; i++) {
        make_cubic(i % KINDS);
        check_guarantee(
            (Flattening){.tolerance = pow(10, random_between(-1.5, 1)), .straddle = straddle});
    }
}

static void cubics(void)
{
    check_cubics(false);
}
static void straddled(void)
{
    check_cubics(true);
}

static void vertices_on_curve(void)
{
    for (int i = 0; i < 50 * KINDS; i++) {
        Parameters ends = {0};
        make_cubic(i % KINDS);
        path_clear(&flat);
        flatten_path(&flat, &curve, &(Flattening){.tolerance = 0.05, .parameters = &ends});
        const Segment s = {.verb = VERB_CUBIC, .degree = 3, .p = curve.points.items};
        CHECK(ends.count + 1 == flat.points.count, "%zu parameters", ends.count);
        for (size_t k = 0; k < ends.count; k++)
            CHECK(point_distance(brute_at(&s, ends.items[k]), flat.points.items[k + 1]) < 1e-6,
                  "vertex %zu is off the curve", k);
        free(ends.items);
    }
}

static void other_pieces(void)
{
    for (int i = 0; i < 150; i++) {
        Point p[13];
        double weights[13];
        for (int k = 0; k < 13; k++) {
            p[k] = random_point(100);
            weights[k] = random_between(0.3, 3);
        }
        path_clear(&curve);
        path_move(&curve, p[0]);
        if (i % 3 == 0)
            path_arc_to(&curve, i % 2 ? p[2] : (Point){p[2].x, p[2].x}, p[3].x, p[3].y > 0,
                        p[4].x > 0, p[1]);
        else
            path_bezier(&curve, p, i % 3 == 1 ? weights : NULL, 2 + random_below(11));
        check_guarantee((Flattening){.tolerance = random_between(0.1, 1), .straddle = i % 4 == 0});
    }
}

static void high_degrees(void)
{
    enum { MOST = 150 };
    for (int i = 0; i < 4; i++) {
        Point p[MOST + 1];
        double weights[MOST + 1];
        for (int k = 0; k <= MOST; k++) {
            p[k] = random_point(100);
            weights[k] = random_between(0.3, 3);
        }
        path_clear(&curve);
        path_move(&curve, p[0]);
        path_bezier(&curve, p, i % 2 ? weights : NULL, MOST - random_below(MOST / 2));
        path_clear(&flat);
        flatten_path(&flat, &curve, &(Flattening){.tolerance = 0.1});
        brute_sample(&dense, &curve, 10000);
        CHECK(brute_distance(&dense, &flat, 0.1) <= 0.1, "curve %d strays", i);
    }
}

static void simplified(void)
{
    for (int i = 0; i < 60; i++) {
        Path smooth = {0};
        random_path(&smooth, 3, i % 2);
        if (i % 3 == 0)
            path_copy(&curve, &smooth);
        else
            brute_sample(&curve, &smooth, 200);
        const size_t count = check_guarantee(
            (Flattening){.tolerance = 0.5, .simplify = true, .straddle = i % 4 == 0});
        CHECK(count < 90, "%zu chords", count);
        path_free(&smooth);
    }
}

/* Each chord goes to the last of the dense points that it can reach. */
static size_t greedy_count(double tolerance)
{
    const Point *p = dense.points.items;
    size_t count = 0;
    for (size_t from = 0, to; from + 1 < dense.points.count; from = to, count++) {
        to = from + 1;
        for (size_t step = 2048; step > 0; step /= 2) {
            const size_t tried =
                to + step < dense.points.count ? to + step : dense.points.count - 1;
            size_t i = from;
            while (i < tried && brute_to_line(p[i], p[from], p[tried]) <= tolerance)
                i++;
            to = i == tried ? tried : to;
        }
    }
    return count;
}

static void fewest(void)
{
    size_t greedy = 0, plain = 0, straddling = 0;
    for (int i = 0; i < 200; i++) {
        make_cubic(i % 2 ? ANY : GENTLE);
        plain += check_guarantee((Flattening){.tolerance = 0.1});
        straddling += check_guarantee((Flattening){.tolerance = 0.1, .straddle = true});
        brute_sample(&dense, &curve, 8000);
        greedy += greedy_count(0.1);
    }
    printf("segments over a greedy search: %.3f, or %.3f straddling\n",
           (double)plain / (double)greedy, (double)straddling / (double)greedy);
    CHECK((double)plain <= 1.015 * (double)greedy, "%zu chords, and greedy has %zu", plain, greedy);
    CHECK((double)straddling <= 0.8 * (double)greedy, "%zu straddling, and greedy has %zu",
          straddling, greedy);
}

/* To the nearest line or circular arc of `flat`. */
static double distance_to_moves(Point p)
{
    double least = HUGE_VAL;
    for (PathCursor c = path_cursor(&flat); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb != VERB_ARC) {
            least = lesser(least, brute_to_line(p, s->p[0], segment_end(s)));
            continue;
        }
        const Point a = point_sub(s->p[0], s->p[1]), b = point_sub(s->p[2], s->p[1]);
        const Point radial = point_sub(p, s->p[1]);
        const double angle = atan2(point_dot(radial, b), point_dot(radial, a));
        least = lesser(least, lesser(point_distance(p, s->p[0]), point_distance(p, s->p[3])));
        if (fmod(angle + 2 * PI, 2 * PI) <= s->sweep)
            least = lesser(least, fabs(point_length(radial) - point_length(a)));
    }
    return least;
}

/* Points are rounded to whole units, which the tolerance does not count. */
static size_t check_arcs(Flattening how, bool centers_on_grid)
{
    const double rounding = sqrt(0.5), limit = 1.003 * how.tolerance + rounding;
    const ArcRules rules = {.steps = 1,
                            .allowance = rounding,
                            .least_chord = 4,
                            .largest_radius = 1e9,
                            .centers_on_grid = centers_on_grid,
                            .farthest_center = HUGE_VAL};
    how.arcs = &rules;
    path_clear(&flat);
    flatten_path(&flat, &curve, &how);
    CHECK(flat.fault == FAULT_NONE, "fault %d", flat.fault);
    brute_sample(&dense, &curve, 1500 / (int)(curve.verbs.count - 1) + 1);
    brute_sample(&dense_flat, &flat, 12);
    for (size_t i = 0; i < dense.points.count; i += 5)
        CHECK(distance_to_moves(dense.points.items[i]) <= limit, "the curve strays");
    for (size_t i = 0, hint = 0; i < dense_flat.points.count; i++)
        CHECK(brute_to_lines(dense_flat.points.items[i], &dense, limit, &hint) <= limit,
              "an arc strays");
    return flat.verbs.count - 1;
}

static void arcs(void)
{
    size_t moves = 0, chords = 0;
    for (int i = 0; i < 20 * KINDS; i++) {
        make_cubic(i % KINDS);
        check_arcs((Flattening){.tolerance = 0.7, .reversible = i % 2}, true);
        path_transform(&curve, affine_scaling(1000, 1000));
        moves += check_arcs((Flattening){.tolerance = 100}, false);
        chords += check_guarantee((Flattening){.tolerance = 100});
    }
    CHECK((double)moves <= 0.38 * (double)chords, "%zu moves for %zu chords", moves, chords);
    for (int i = 0; i < 40; i++) {
        Path smooth = {0};
        random_path(&smooth, 2, false);
        path_arc_to(&smooth, (Point){70, i % 3 ? 70 : 40}, 0, i % 5 == 0, true, random_point(100));
        path_copy(&curve, &smooth);
        if (i % 2)
            brute_sample(&curve, &smooth, 100);
        check_arcs((Flattening){.tolerance = 0.7, .simplify = true}, i % 4 < 2);
        path_free(&smooth);
    }
}

static void perspective(void)
{
    for (int i = 0; i < 50; i++) {
        const Projective map = {
            {{1, 0.2, 3},
             {-0.1, 1, 5},
             {random_between(-0.003, 0.003), random_between(-0.003, 0.003), 1}}};
        Path image = {0};
        random_path(&curve, 2, false);
        CHECK(projective_path(&image, &curve, map), "it meets infinity");
        path_clear(&flat);
        flatten_path(&flat, &image, &(Flattening){.tolerance = 0.2});
        brute_sample(&dense, &curve, 1000);
        for (Point *p = dense.points.items; p < dense.points.items + dense.points.count; p++)
            *p = point_scale((Point){p->x + 0.2 * p->y + 3, p->y - 0.1 * p->x + 5},
                             1 / (map.m[2][0] * p->x + map.m[2][1] * p->y + 1));
        CHECK(brute_distance(&dense, &flat, 0.2) <= 0.201, "the image strays");
        path_free(&image);
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"cubics", cubics},       {"straddled", straddled},   {"vertices", vertices_on_curve},
        {"pieces", other_pieces}, {"simplified", simplified}, {"fewest", fewest},
        {"arcs", arcs},           {"degrees", high_degrees},  {"perspective", perspective}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
