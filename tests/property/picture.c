/* Unions, hiding, outlines, offsets and hatching, against the winding numbers of single points. */
#include "brute.h"

#include "geometry/flatten/flatten.h"
#include "geometry/region/covers.h"
#include "geometry/region/hatch.h"
#include "geometry/region/offset.h"
#include "geometry/region/tangles.h"
#include "geometry/region/unite.h"

enum { SHAPES = 6, STEPS = 40, PROBES = 40 };

/* NEAR allows for the dense samples too. */
static const double TOLERANCE = 0.01, NEAR = 0.25;

typedef struct {
    Path path, dense;
    FillRule rule;
} Figure;

static Figure figures[SHAPES];
static Path result, dense_result;
static Point origin;

static void sample(Path *dense, const Path *path)
{
    brute_sample(dense, path, path_is_flat(path) ? 1 : STEPS);
}

static void make_ellipse(Path *path)
{
    const Point centre = random_point(60), radius = random_point(40);
    const double squeeze = random_below(2) ? 1 : random_between(-1, 1);
    path_clear(path);
    path_move(path, point_add(centre, radius));
    path_arc(path, centre, point_step(centre, point_perp(radius), squeeze), path_end(path), 2 * PI);
    path_close(path);
}

/* Its corners lie on a coarse grid, or miss it by about the distance at which edges merge. */
static void make_polygon(Path *path, double miss)
{
    path_clear(path);
    for (size_t i = 0, count = 3 + random_below(9); i < count; i++) {
        const Point p = random_point(100);
        const Point corner = {40 * floor(p.x / 40), 40 * floor(p.y / 40)};
        (i == 0 ? path_move : path_line)(path, point_add(corner, random_point(miss)));
    }
    path_close(path);
}

/* The same outline, divided at other places and moved a little. */
static void make_echo(Path *path, const Path *other, double miss)
{
    path_clear(path);
    for (PathCursor c = path_cursor(other); path_next(&c);) {
        const double u = random_between(0.1, 0.9);
        if (c.segment.verb == VERB_MOVE) {
            path_add(path, &c.segment);
        } else {
            path_add_part(path, &c.segment, 0, u);
            path_add_part(path, &c.segment, u, 1);
        }
    }
    path_close(path);
    const Point shift = random_point(miss);
    path_transform(path, affine_translation(shift.x, shift.y));
}

/* Every other scene is all polygons, and every third lies far from the origin. */
static void make_scene(int round)
{
    const double miss = round % 4 < 2 ? 0 : TOLERANCE * pow(10, random_between(-3, 0.5));
    origin = round % 3 == 0 ? random_point(1e8) : (Point){0, 0};
    for (size_t i = 0; i < SHAPES; i++) {
        const size_t kind = round % 2 ? 0 : random_below(i > 0 ? 4 : 3);
        if (kind == 0)
            make_polygon(&figures[i].path, miss);
        else if (kind == 1)
            make_ellipse(&figures[i].path);
        else if (kind == 2)
            random_path(&figures[i].path, 2 + random_below(3), true);
        else
            make_echo(&figures[i].path, &figures[random_below(i)].path, miss);
    }
    for (Figure *f = figures; f < figures + SHAPES; f++) {
        path_transform(&f->path, affine_translation(origin.x, origin.y));
        sample(&f->dense, &f->path);
        f->rule = (FillRule)random_below(2);
    }
    path_clear(&result);
}

static Fill fill_of(size_t i)
{
    return (Fill){&figures[i].path, figures[i].rule};
}

static bool holds(size_t i, Point p)
{
    return rule_holds(figures[i].rule, brute_winding(&figures[i].dense, p));
}

static double distance_to(const Path *dense, Point p)
{
    return brute_to_lines(p, dense, 0, &(size_t){0});
}

static bool is_near_an_edge(Point p)
{
    for (size_t i = 0; i < SHAPES; i++)
        if (distance_to(&figures[i].dense, p) < NEAR)
            return true;
    return false;
}

static Point random_probe(void)
{
    return point_add(origin, random_point(120));
}

static double leftness(Point a, Point b, Point p)
{
    return point_cross(point_unit(point_sub(b, a)), point_sub(p, a));
}

static bool straddles(const Point line[2], const Point ends[2])
{
    const double a = leftness(line[0], line[1], ends[0]), b = leftness(line[0], line[1], ends[1]);
    return lesser(a, b) < -1e-6 && greater(a, b) > 1e-6;
}

static void check_no_crossing(const Path *flat)
{
    for (PathCursor a = path_cursor(flat); path_next(&a);)
        for (PathCursor b = a; a.segment.degree == 1 && path_next(&b);)
            CHECK(b.segment.degree != 1 || !straddles(a.segment.p, b.segment.p) ||
                      !straddles(b.segment.p, a.segment.p),
                  "edges cross near %g %g", a.segment.p[0].x, a.segment.p[0].y);
}

static void check_clean(void)
{
    CHECK(result.fault == FAULT_NONE, "fault %d", result.fault);
    for (PathCursor c = path_cursor(&result); path_next(&c);)
        CHECK(path_at_subpath_end(&c) == (c.segment.verb == VERB_CLOSE), "an open subpath");
    if (path_is_flat(&result))
        check_no_crossing(&result);
    sample(&dense_result, &result);
}

/* A clean outline winds once round what it holds, so holes turn the other way. */
static bool result_agrees(Point p, bool inside)
{
    return brute_winding(&dense_result, p) == inside;
}

static void unions(void)
{
    for (int round = 0; round < 240; round++) {
        make_scene(round);
        Union all = {.tolerance = TOLERANCE};
        for (size_t i = 0; i < SHAPES; i++)
            union_add(&all, fill_of(i));
        union_finish(&all, &result);
        check_clean();
        for (int k = 0; k < PROBES; k++) {
            const Point p = random_probe();
            bool inside = false;
            for (size_t i = 0; i < SHAPES; i++)
                inside |= holds(i, p);
            CHECK(result_agrees(p, inside) || is_near_an_edge(p), "round %d", round);
        }
    }
}

static Box figure_box(const void *context, size_t i)
{
    return path_control_box(&((const Figure *)context)[i].path);
}

static bool is_covered(Point p)
{
    for (size_t i = 1; i < SHAPES; i++)
        if (holds(i, p))
            return true;
    return false;
}

/* Points of the first figure's outline that are clear of the others' edges. */
static void check_hidden_lines(Covers *covers, int round)
{
    path_clear(&result);
    covers_cut_lines(covers, &result, &figures[0].path);
    sample(&dense_result, &result);
    for (size_t k = 0; k < figures[0].dense.points.count; k += 3) {
        const Point p = figures[0].dense.points.items[k];
        bool clear = true;
        for (size_t i = 1; i < SHAPES && clear; i++)
            clear = distance_to(&figures[i].dense, p) > 2 * NEAR;
        CHECK(!clear || is_covered(p) != (distance_to(&dense_result, p) < NEAR), "round %d", round);
    }
}

static void hiding(void)
{
    static Path clean[SHAPES];
    for (int round = 0; round < 160; round++) {
        Covers covers;
        make_scene(round);
        CHECK(covers_init(&covers, SHAPES, figure_box, figures, TOLERANCE) == FAULT_NONE, "memory");
        for (size_t i = SHAPES; i-- > 0;) {
            const Covering covering = i > 0 ? COVERS_FOR_GOOD : COVERS_NOTHING;
            path_clear(&clean[i]);
            path_clear(&result);
            clean_fill(&clean[i], fill_of(i), TOLERANCE);
            if (!covers_add_fill(&covers, &result, &clean[i], i, covering, i % 3 == 0))
                path_append(&result, &clean[i]);
        }
        check_clean();
        for (int k = 0; k < PROBES; k++) {
            const Point p = random_probe();
            CHECK(result_agrees(p, holds(0, p) && !is_covered(p)) || is_near_an_edge(p), "round %d",
                  round);
        }
        check_hidden_lines(&covers, round);
        covers_free(&covers);
    }
}

/* The first figure's fill, or the ink of its stroke. */
static void make_marker(Path *outline, bool ink)
{
    const Pen pen = {.matrix = IDENTITY, .width = 4, .join = JOIN_ROUND};
    Union pieces = {.tolerance = TOLERANCE};
    if (ink)
        union_add_stroke(&pieces, &figures[0].path, &pen, false);
    else
        union_add(&pieces, fill_of(0));
    path_clear(outline);
    union_finish(&pieces, outline);
}

static Box outline_box(const void *outlines, size_t i)
{
    return path_control_box(&((const Path *)outlines)[i]);
}

/* In a deep pile of stroked fills, each point shows in the front one that holds it and in no other.
 */
static void piles(void)
{
    enum { PILE = 80, POINTS = 150 };
    static Path outlines[PILE], whole;
    for (int round = 0; round < 12; round++) {
        Point points[POINTS];
        bool taken[POINTS] = {false};
        Covers covers;
        for (size_t i = 0; i < PILE; i++) {
            if (i % 2 == 0)
                round % 2 ? make_polygon(&figures[0].path, 30) : make_ellipse(&figures[0].path);
            make_marker(&outlines[i], i % 2);
        }
        for (size_t k = 0; k < POINTS; k++)
            points[k] = random_point(100);
        CHECK(covers_init(&covers, PILE, outline_box, outlines, TOLERANCE) == FAULT_NONE, "memory");
        for (size_t i = PILE; i-- > 0;) {
            path_clear(&result);
            if (!covers_add_fill(&covers, &result, &outlines[i], i, COVERS_FOR_GOOD, true))
                path_append(&result, &outlines[i]);
            check_clean();
            sample(&whole, &outlines[i]);
            for (size_t k = 0; k < POINTS; k++) {
                const bool inside = brute_winding(&whole, points[k]) != 0;
                CHECK(result_agrees(points[k], inside && !taken[k]) ||
                          distance_to(&dense_result, points[k]) < NEAR ||
                          distance_to(&whole, points[k]) < NEAR,
                      "round %d, shape %zu", round, i);
                taken[k] |= inside;
            }
        }
        covers_free(&covers);
    }
}

/* With round caps and joins, the outline lies half the width from the path, to the tolerance. */
static void outlines(void)
{
    static Path fine;
    for (int round = 0; round < 40; round++) {
        const Pen pen = {.matrix = IDENTITY,
                         .width = random_between(1, 50),
                         .cap = CAP_ROUND,
                         .join = JOIN_ROUND};
        Union pieces = {.tolerance = TOLERANCE};
        make_scene(2 * round);
        if (round % 8 == 7) {
            random_path(&figures[0].path, 70, round % 16 == 7);
            origin = (Point){0, 0};
        }
        brute_sample(&fine, &figures[0].path, round % 8 == 7 ? 200 : 500);
        union_add_stroke(&pieces, &figures[0].path, &pen, false);
        union_finish(&pieces, &result);
        check_clean();
        for (int k = 0; k < PROBES; k++) {
            const Point p = random_probe();
            const Point edge = dense_result.points.items[random_below(dense_result.points.count)];
            const double beyond = distance_to(&fine, p) - pen.width / 2;
            CHECK(fabs(beyond) < NEAR || result_agrees(p, beyond < 0), "round %d", round);
            CHECK(fabs(distance_to(&fine, edge) - pen.width / 2) < 3 * TOLERANCE, "round %d",
                  round);
        }
    }
}

static void offsets(void)
{
    static Path clean, boundary;
    for (int round = 0; round < 100; round++) {
        const double distance = random_between(-15, 15);
        make_scene(round);
        path_clear(&clean);
        clean_fill(&clean, fill_of(0), TOLERANCE / 4);
        sample(&boundary, &clean);
        offset_fill(&result, fill_of(0), distance, JOIN_ROUND, TOLERANCE);
        check_clean();
        for (int k = 0; k < 2 * PROBES; k++) {
            const Point p = random_probe();
            const double beyond = distance_to(&boundary, p) * (holds(0, p) ? -1 : 1) - distance;
            CHECK(fabs(beyond) < NEAR || result_agrees(p, beyond < 0) || is_near_an_edge(p),
                  "round %d", round);
        }
    }
}

/* Like letters, these have few coordinates, so slopes and lengths often come out round. */
static void make_letter(Path *path)
{
    random_path(path, 3 + random_below(4), true);
    for (Point *p = path->points.items; p < path->points.items + path->points.count; p++)
        *p = point_on_grid(*p, 1.0 / 25);
}

/* No point of an offset is nearer to the original than its distance, less the tolerance. */
static void clearance(void)
{
    static Path letter, clean, boundary;
    for (int round = 0; round < 400; round++) {
        const double distance = random_between(1, 12) * (round % 2 ? 1 : -0.3);
        make_letter(&letter);
        path_clear(&clean);
        path_clear(&result);
        clean_fill(&clean, (Fill){&letter, FILL_NONZERO}, TOLERANCE / 4);
        offset_fill(&result, (Fill){&letter, FILL_NONZERO}, distance, JOIN_ROUND, TOLERANCE);
        brute_sample(&boundary, &clean, 150);
        brute_sample(&dense_result, &result, 2);
        for (size_t i = 0; i < dense_result.points.count; i++) {
            const double gap = distance_to(&boundary, dense_result.points.items[i]);
            CHECK(fabs(gap - fabs(distance)) < 2 * TOLERANCE, "round %d: %g for %g", round, gap,
                  distance);
        }
    }
}

/* Coarse chords of thin crescents cross, unless they are mended. */
static void chords(void)
{
    static Path crescents, flat;
    size_t mended = 0;
    for (int round = 0; round < 60; round++) {
        make_scene(2 * round);
        make_echo(&figures[1].path, &figures[0].path, 0.5);
        path_clear(&crescents);
        path_clear(&flat);
        overlay_fills(&crescents, fill_of(0), fill_of(1), OVERLAY_DIFFERENCE, TOLERANCE);
        flatten_path(&flat, &crescents, &(Flattening){.tolerance = 0.3});
        if (untangle_polygons(&result, &flat, TOLERANCE))
            mended++;
        else
            path_copy(&result, &flat);
        check_clean();
    }
    CHECK(mended > 10, "only %zu were tangled", mended);
}

/* A point of the ruling is drawn just where it is inside. */
static void hatching(void)
{
    for (int round = 0; round < 100; round++) {
        make_scene(round);
        const Ruling ruling = {.origin = origin,
                               .direction = direction_of_degrees(15.0 * round),
                               .spacing = round % 2 ? 10 : random_between(2, 20)};
        Region region;
        CHECK(region_init(&region, fill_of(0), TOLERANCE) == FAULT_NONE, "memory");
        hatch_region(&result, &region, ruling, TOLERANCE);
        region_free(&region);
        for (int k = 0; k < PROBES; k++) {
            const double across =
                ruling.spacing * floor(random_between(-100, 100) / ruling.spacing);
            const Point on = point_step(origin, point_perp(ruling.direction), across);
            const Point p = point_step(on, ruling.direction, random_between(-100, 100));
            CHECK((distance_to(&result, p) < TOLERANCE) == holds(0, p) || is_near_an_edge(p),
                  "round %d", round);
        }
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"unions", unions}, {"hiding", hiding},     {"outlines", outlines},   {"offsets", offsets},
        {"chords", chords}, {"hatching", hatching}, {"clearance", clearance}, {"piles", piles}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
