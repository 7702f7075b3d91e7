/* The textbook laws, for every kind of curve. */
#include "brute.h"

#include "geometry/curve/measure.h"
#include "geometry/flatten/flatten.h"
#include "geometry/spline/cubics.h"
#include "geometry/spline/fit.h"
#include "geometry/spline/spline.h"

enum { COUNT = 7, ROUNDS = 12 };
enum { ENDS = 1, THROUGH = 2, HULL = 4, AFFINE = 8, WEIGHTED = 16, CLOSED = 32 };

typedef struct {
    void (*build)(Path *path, Controls controls, const SplineShape *shape);
    SplineShape shape;
    unsigned laws;
    int parametric, geometric; /* the least continuity */
} Kind;

static const double KNOTS[] = {0, 0, 0, 0, 0.5, 2, 2, 5, 5, 5, 5};

static const Kind KINDS[] = {
    {spline_bezier, {.degree = 0}, ENDS | HULL | AFFINE, 2, 2},
    {spline_bezier, {.degree = 2}, ENDS | HULL | AFFINE | WEIGHTED, 0, 0},
    {spline_bspline, {.degree = 3}, ENDS | HULL | AFFINE, 2, 2},
    {spline_bspline, {.degree = 5}, ENDS | HULL | AFFINE | WEIGHTED, 2, 2},
    {spline_bspline, {.degree = 2, .ends = ENDS_OPEN}, HULL | AFFINE, 1, 1},
    {spline_bspline, {.degree = 3, .ends = ENDS_PHANTOM}, ENDS | AFFINE, 2, 2},
    {spline_bspline, {.degree = 3, .ends = ENDS_TRIPLE}, ENDS | HULL | AFFINE, 2, 1},
    {spline_bspline, {.degree = 3, .knots = KNOTS, .knot_count = 11}, ENDS | HULL | AFFINE, 1, 1},
    {spline_bspline, {.degree = 4}, CLOSED | HULL | AFFINE, 2, 2},
    {spline_catmull_rom, {.ends = ENDS_PHANTOM}, ENDS | THROUGH | AFFINE, 1, 1},
    {spline_catmull_rom, {.ends = ENDS_PHANTOM, .alpha = 0.5}, CLOSED | THROUGH, 0, 1},
    {spline_hermite, {.degree = 0}, ENDS | THROUGH | AFFINE, 1, 1},
    {spline_natural, {.degree = 0}, ENDS | THROUGH | AFFINE, 2, 2},
    {spline_natural, {.alpha = 1}, CLOSED | THROUGH, 0, 2},
    {spline_lagrange, {.degree = 0}, ENDS | THROUGH | AFFINE, 2, 2},
    {spline_monotone, {.degree = 0}, ENDS | THROUGH, 0, 1},
    {spline_hobby, {.tension = 1}, ENDS | THROUGH, 0, 1},
    {spline_hobby, {.tension = 1.5}, CLOSED | THROUGH, 0, 1},
    {spline_power, {.degree = 0}, 0, 2, 2},
};

static const Kind *kind;
static Point points[COUNT], tangents[COUNT];
static double weights[COUNT];
static Path curve, other, dense, dense_other;

static void build(Path *path)
{
    path_clear(path);
    kind->build(path,
                (Controls){points, kind->laws & WEIGHTED ? weights : NULL, tangents, NULL, COUNT,
                           kind->laws & CLOSED},
                &kind->shape);
    CHECK(path->fault == FAULT_NONE && path->verbs.count > 1, "kind %td builds nothing",
          kind - KINDS);
}

static void for_each_curve(unsigned law, void (*check)(void))
{
    for (kind = KINDS; kind < KINDS + sizeof KINDS / sizeof *KINDS; kind++)
        for (int round = 0; round < ROUNDS && (kind->laws & law) == law; round++) {
            for (int i = 0; i < COUNT; i++) {
                points[i] = random_point(50);
                points[i].x =
                    kind->build == spline_monotone ? 20 * i + points[i].x / 10 : points[i].x;
                tangents[i] = random_point(50);
                weights[i] = random_between(0.5, 2);
            }
            build(&curve);
            brute_sample(&dense, &curve, 2400 / (int)curve.verbs.count);
            check();
        }
}

static void check_ends(void)
{
    CHECK(point_distance(curve.points.items[0], points[0]) +
                  point_distance(path_end(&curve), points[COUNT - 1]) <
              1e-9,
          "kind %td", kind - KINDS);
}

static void check_through(void)
{
    for (size_t i = 0, hint = 0; i < COUNT; i++)
        CHECK(brute_to_lines(points[i], &dense, 0, &hint) < 0.01, "kind %td misses point %zu",
              kind - KINDS, i);
}

/* A curve is within the hull if it goes no further than its points in any direction. */
static void check_hull(void)
{
    for (int turn = 0; turn < 40; turn++) {
        const Point direction = {cos(turn), sin(turn)};
        double most = -HUGE_VAL;
        for (size_t i = 0; i < COUNT; i++)
            most = greater(most, point_dot(points[i], direction));
        for (size_t i = 0; i < dense.points.count; i++)
            CHECK(point_dot(dense.points.items[i], direction) <= most + 1e-9, "kind %td",
                  kind - KINDS);
    }
}

static void check_affine(void)
{
    const Affine map = {2, 0.5, -1, 0.7, 30, -8};
    for (size_t i = 0; i < COUNT; i++) {
        points[i] = affine_point(map, points[i]);
        tangents[i] = affine_vector(map, tangents[i]);
    }
    build(&other);
    CHECK(other.points.count == curve.points.count, "kind %td", kind - KINDS);
    for (size_t i = 0; i < curve.points.count; i++)
        CHECK(point_distance(affine_point(map, curve.points.items[i]), other.points.items[i]) <
                  1e-8,
              "kind %td", kind - KINDS);
}

static void check_joins(const Path *path, int parametric, int geometric)
{
    Segment before = {0};
    for (PathCursor c = path_cursor(path); path_next(&c); before = c.segment)
        if (c.piece > 1 && c.segment.verb != VERB_CLOSE) {
            const Continuity join = join_continuity(&before, &c.segment);
            CHECK(join.parametric >= parametric && join.geometric >= geometric,
                  "kind %td is C%d G%d", kind - KINDS, join.parametric, join.geometric);
        }
}

static void check_continuity(void)
{
    check_joins(&curve, kind->parametric, kind->geometric);
}

static void check_flattened(void)
{
    path_clear(&other);
    flatten_path(&other, &curve, &(Flattening){.tolerance = 0.2});
    CHECK(brute_distance(&dense, &other, 0.2) <= 0.201, "kind %td", kind - KINDS);
}

static void check_cubics(void)
{
    path_clear(&other);
    cubics_of_path(&other, &curve, 0.1);
    CHECK(other.numbers.count == 0 && other.verbs.count < 30, "kind %td takes %zu pieces",
          kind - KINDS, other.verbs.count);
    brute_sample(&dense_other, &other, 200);
    CHECK(brute_distance(&dense, &dense_other, 0.1) <= 0.105, "kind %td", kind - KINDS);
    check_joins(&other, 0, kind->geometric > 0);
}

static void check_measures(void)
{
    const Point *p = dense.points.items;
    const Box box = path_box(&curve), sampled = box_of_points(p, dense.points.count);
    double length = 0, area = 0;
    for (size_t i = 1; i < dense.points.count; i++) {
        length += point_distance(p[i - 1], p[i]);
        area += point_cross(point_sub(p[i - 1], p[0]), point_sub(p[i], p[0])) / 2;
    }
    CHECK(box_holds(box_padded(box, 1e-9), sampled) && box_holds(box_padded(sampled, 0.01), box),
          "the box of kind %td", kind - KINDS);
    CHECK(path_length(&curve) > length - 1e-9 && path_length(&curve) < length * 1.0001,
          "the length of kind %td", kind - KINDS);
    CHECK(fabs(path_area(&curve) - area) < 1e-5 * length * length, "the area of kind %td",
          kind - KINDS);
}

static void check_fitted(void)
{
    Path noisy = {0};
    brute_sample(&noisy, &curve, 600 / (int)curve.verbs.count);
    for (size_t i = 0; i < noisy.points.count; i++)
        noisy.points.items[i] = point_add(noisy.points.items[i], random_point(0.03));
    path_clear(&other);
    fair_path(&other, &noisy, 0.3);
    brute_sample(&dense_other, &other, 600);
    CHECK(brute_distance(&noisy, &dense_other, 0.3) <= 0.305, "kind %td", kind - KINDS);
    CHECK(other.verbs.count < 60, "kind %td takes %zu pieces", kind - KINDS, other.verbs.count);
    path_free(&noisy);
}

static void ends(void)
{
    for_each_curve(ENDS, check_ends);
}
static void through(void)
{
    for_each_curve(THROUGH, check_through);
}
static void hull(void)
{
    for_each_curve(HULL, check_hull);
}
static void affine(void)
{
    for_each_curve(AFFINE, check_affine);
}
static void continuity(void)
{
    for_each_curve(0, check_continuity);
}
static void flattened(void)
{
    for_each_curve(0, check_flattened);
}
static void as_cubics(void)
{
    for_each_curve(0, check_cubics);
}
static void measures(void)
{
    for_each_curve(0, check_measures);
}
static void fitted(void)
{
    for_each_curve(0, check_fitted);
}

static void bernstein(void)
{
    static Point p[1201];
    for (size_t degree = 1; degree <= 1200; degree += 1 + degree / 3) {
        for (size_t i = 0; i <= degree; i++)
            p[i] = random_point(100);
        const Segment s = {.verb = VERB_BEZIER, .degree = degree, .p = p};
        const double u = random_between(0, 1);
        CHECK(point_distance(segment_at(&s, u), brute_at(&s, u)) < 1e-8, "degree %zu", degree);
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"ends", ends},          {"through", through},       {"hull", hull},
        {"affine", affine},      {"continuity", continuity}, {"flattened", flattened},
        {"cubics", as_cubics},   {"measures", measures},     {"fitted", fitted},
        {"bernstein", bernstein}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
