/* Clips, overlays, strokes and dashes, against tests of single points. */
#include "brute.h"

#include "geometry/curve/measure.h"
#include "geometry/region/boolean.h"
#include "geometry/region/cut_lines.h"
#include "geometry/region/stroke.h"

static const double TOLERANCE = 0.02, NEAR = 0.2;

static Path a, b, result, dense_a, dense_b, dense_result;

static bool inside(const Path *dense, FillRule rule, Point p)
{
    return rule == FILL_EVENODD ? brute_winding(dense, p) % 2 != 0 : brute_winding(dense, p) != 0;
}

static double distance_to(const Path *dense, Point p)
{
    return brute_to_lines(p, dense, 0, &(size_t){0});
}

/* Some are rectangles, and some have their corners on a coarse grid, so that edges touch and
 * overlap. */
static void make_shape(Path *shape, Path *dense, int round)
{
    random_path(shape, 2 + random_below(6), true);
    if (round % 5 == 0) {
        const Point corner = random_point(100);
        path_clear(shape);
        path_rectangle(shape, box_between(corner, random_point(100)));
    }
    for (Point *p = shape->points.items;
         round % 3 == 0 && p < shape->points.items + shape->points.count; p++)
        *p = (Point){40 * floor(p->x / 40), 40 * floor(p->y / 40)};
    brute_sample(dense, shape, 100);
}

static void check_combined(FillRule rule_a, FillRule rule_b, OverlayMode mode, FillRule rule)
{
    CHECK(result.fault == FAULT_NONE, "fault %d", result.fault);
    brute_sample(&dense_result, &result, path_is_flat(&result) ? 1 : 60);
    for (int i = 0; i < 60; i++) {
        const Point p = random_point(110);
        const bool in_a = inside(&dense_a, rule_a, p), in_b = inside(&dense_b, rule_b, p);
        const bool wanted[] = {in_a && in_b, in_a || in_b, in_a && !in_b};
        CHECK(inside(&dense_result, rule, p) == wanted[mode] ||
                  lesser(distance_to(&dense_a, p), distance_to(&dense_b, p)) < NEAR,
              "at %g %g", p.x, p.y);
    }
}

static void overlays(void)
{
    for (int round = 0; round < 150; round++) {
        const FillRule rule_a = (FillRule)random_below(2), rule_b = (FillRule)random_below(2);
        make_shape(&a, &dense_a, round);
        make_shape(&b, &dense_b, 2 * round);
        path_clear(&result);
        const OverlayMode mode = (OverlayMode)random_below(3);
        overlay_fills(&result, (Fill){&a, rule_a}, (Fill){&b, rule_b}, mode, TOLERANCE);
        check_combined(rule_a, rule_b, mode, (FillRule)random_below(2));
    }
}

static void check_cut_lines(FillRule rule)
{
    brute_sample(&dense_result, &result, 100);
    for (size_t i = 0; i < dense_a.points.count; i += 7) {
        const Point p = dense_a.points.items[i];
        CHECK((distance_to(&dense_result, p) < NEAR) == inside(&dense_b, rule, p) ||
                  distance_to(&dense_b, p) < 2 * NEAR,
              "at %g %g", p.x, p.y);
    }
}

static void clips(void)
{
    for (int round = 0; round < 150; round++) {
        const FillRule rule_a = (FillRule)random_below(2), rule_b = (FillRule)random_below(2);
        Region region;
        make_shape(&a, &dense_a, round / 2);
        make_shape(&b, &dense_b, round);
        CHECK(region_init(&region, (Fill){&b, rule_b}, TOLERANCE) == FAULT_NONE, "no region");
        path_clear(&result);
        region_cut_fill(&result, (Fill){&a, rule_a}, &region, TOLERANCE);
        check_combined(rule_a, rule_b, OVERLAY_INTERSECTION, rule_a);
        path_clear(&result);
        region_cut_lines(&result, &a, &region, TOLERANCE);
        check_cut_lines(rule_b);
        region_free(&region);
    }
}

/* With round caps and joins, a stroke is all that lies within half its width of the path. */
static void strokes(void)
{
    for (int round = 0; round < 60; round++) {
        const Pen pen = {.matrix = IDENTITY,
                         .width = random_between(2, 60),
                         .cap = CAP_ROUND,
                         .join = JOIN_ROUND};
        random_path(&a, 3, round % 2);
        brute_sample(&dense_a, &a, 200);
        path_clear(&result);
        stroke_outline(&result, &a, &pen, TOLERANCE);
        for (int i = 0; i < 100; i++) {
            const Point p = random_point(130);
            const double beyond = distance_to(&dense_a, p) - pen.width / 2;
            CHECK(fabs(beyond) < NEAR || inside(&result, FILL_NONZERO, p) == (beyond < 0),
                  "%g beyond the edge", beyond);
        }
    }
}

static void dashes(void)
{
    for (int round = 0; round < 60; round++) {
        const double on = random_between(1, 20), off = random_between(1, 20);
        random_path(&a, 3, false);
        path_clear(&result);
        dash_path(&result, &a,
                  &(Pen){.matrix = IDENTITY, .dashes = (const double[]){on, off}, .dash_count = 2});
        const double length = path_length(&a),
                     wanted = on * floor(length / (on + off)) + lesser(on, fmod(length, on + off));
        CHECK(fabs(path_length(&result) - wanted) < 1e-6, "%.9g is drawn of %.9g",
              path_length(&result), wanted);
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"overlays", overlays}, {"clips", clips}, {"strokes", strokes}, {"dashes", dashes}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
