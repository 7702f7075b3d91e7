/* The middle lines of fills, against the strokes that they were drawn with. */
#include "brute.h"

#include "geometry/flatten/flatten.h"
#include "geometry/region/middle.h"
#include "geometry/region/offset.h"

/* Strokes are drawn with a radius of 1, and then turned, scaled and moved. */
typedef struct {
    Affine map;
    double scale;
} Pose;

static Pose random_pose(void)
{
    const double scale = pow(10, random_between(-2, 2)), angle = random_between(0, 2 * PI);
    const double c = scale * cos(angle), s = scale * sin(angle);
    const Point origin = random_point(1000 * scale);
    return (Pose){.map = {c, s, -s, c, origin.x, origin.y}, .scale = scale};
}

static Point polar(double radius, double angle)
{
    return (Point){radius * cos(angle), radius * sin(angle)};
}

static void draw_bar(Path *path)
{
    path_move(path, (Point){-30, 0});
    path_line(path, (Point){random_between(20, 3000), 0});
}

static void draw_corner(Path *path)
{
    path_move(path, (Point){30, 0});
    path_line(path, (Point){0, 0});
    path_line(path, polar(30, random_between(0.8, 2.8)));
}

static void draw_cross(Path *path)
{
    const double angle = random_between(0.4, PI / 2);
    draw_bar(path);
    path_move(path, polar(20, angle));
    path_line(path, polar(-20, angle));
}

static void draw_tee(Path *path)
{
    draw_bar(path);
    path_move(path, polar(20, random_between(0.8, PI / 2)));
    path_line(path, (Point){0, 0});
}

static void draw_wave(Path *path)
{
    const double height = random_between(10, 40);
    path_move(path, (Point){0, 0});
    path_cubic(path, (Point){20, height}, (Point){40, -height}, (Point){60, 0});
}

static void draw_ring(Path *path)
{
    const double radius = random_between(4, 18);
    path_move(path, (Point){radius, 0});
    path_arc(path, (Point){0, 0}, (Point){0, radius}, (Point){radius, 0}, 2 * PI);
    path_close(path);
}

static void draw_ring_and_bar(Path *path)
{
    draw_ring(path);
    path_move(path, (Point){-30, 1});
    path_line(path, (Point){30, -1});
}

static size_t count_verbs(const Path *path, Verb verb)
{
    size_t count = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        count += c.segment.verb == verb;
    return count;
}

/* The farthest that points of one path lie from the other. */
static double farthest(const Path *from, const Path *to, double tolerance)
{
    Path flat = {0};
    double most = 0;
    size_t hint = 0;
    flatten_path(&flat, to, &(Flattening){.tolerance = tolerance});
    for (PathCursor c = path_cursor(from); path_next(&c);)
        for (int i = 0; i <= 16; i++)
            most = greater(most, brute_to_lines(segment_at(&c.segment, i / 16.0), &flat, 0, &hint));
    path_free(&flat);
    return most;
}

static void check_strokes(const Path *drawn, const Middle *middle, double radius, int round)
{
    const Path *lines = &middle->lines;
    const double off =
        greater(farthest(drawn, lines, radius / 100), farthest(lines, drawn, radius / 100));
    CHECK(off < 0.3 * radius, "round %d is off by %g radii", round, off / radius);
    CHECK(middle->widths.count == count_verbs(drawn, VERB_MOVE), "round %d takes %zu strokes",
          round, middle->widths.count);
    CHECK(count_verbs(lines, VERB_CLOSE) == count_verbs(drawn, VERB_CLOSE), "round %d", round);
    CHECK(path_is_flat(drawn) ? lines->verbs.count == drawn->verbs.count : lines->verbs.count < 16,
          "round %d takes %zu segments", round, lines->verbs.count);
    for (size_t i = 0; i < middle->widths.count; i++)
        CHECK(fabs(middle->widths.items[i] / radius - 2) < 0.1, "round %d has a width of %g", round,
              middle->widths.items[i] / radius);
    CHECK(path_is_empty(&middle->rest), "round %d leaves a fill", round);
}

static void strokes(void)
{
    static void (*const DRAWINGS[])(Path *) = {draw_bar,  draw_corner, draw_cross,       draw_tee,
                                               draw_wave, draw_ring,   draw_ring_and_bar};
    Middle middle = {0};
    for (int round = 0; round < 700; round++) {
        const Pose pose = random_pose();
        Path drawn = {0}, ink = {0};
        Pen pen = DEFAULT_PEN;
        pen.width = 2 * pose.scale;
        pen.cap = random_below(2) ? CAP_ROUND : CAP_SQUARE;
        pen.join = random_below(2) ? JOIN_ROUND : JOIN_MITER;
        DRAWINGS[round % 7](&drawn);
        pen.cap = DRAWINGS[round % 7] == draw_tee ? CAP_ROUND : pen.cap;
        path_transform(&drawn, pose.map);
        stroke_outline(&ink, &drawn, &pen, pose.scale / 200);
        const double width = pen.width * random_between(1.5, 20);
        CHECK(find_middle(&middle, (Fill){&ink, FILL_NONZERO}, width, pose.scale / 100) ==
                  FAULT_NONE,
              "round %d", round);
        check_strokes(&drawn, &middle, pose.scale, round);
        path_free(&drawn);
        path_free(&ink);
    }
    middle_free(&middle);
}

/* On a coarse grid, corners are often collinear, cocircular or the same. */
static void draw_scribble(Path *path, bool on_grid)
{
    for (size_t i = 0, count = 3 + random_below(12); i < count; i++) {
        Point p[3];
        for (size_t k = 0; k < 3; k++)
            p[k] = point_on_grid(random_point(20), on_grid ? 0.25 : 0);
        if (i == 0 || random_below(8) == 0)
            path_move(path, p[0]);
        else if (random_below(3) == 0)
            path_cubic(path, p[0], p[1], p[2]);
        else
            path_line(path, p[0]);
    }
}

/* Every point of the path lies in the fill, or within the margin of it. */
static void check_within(const Path *path, Fill fill, double margin, int round)
{
    Region region;
    CHECK(region_init(&region, fill, 1e-4) == FAULT_NONE, "round %d", round);
    for (PathCursor c = path_cursor(path); path_next(&c);)
        for (int i = 0; i <= 8; i++) {
            const Point p = segment_at(&c.segment, i / 8.0);
            CHECK(region_locate(&region, p, margin) != PLACED_OUTSIDE, "round %d at %g %g", round,
                  p.x, p.y);
        }
    region_free(&region);
}

static void scribbles(void)
{
    Middle middle = {0};
    for (int round = 0; round < 400; round++) {
        Path path = {0}, core = {0};
        draw_scribble(&path, round % 2);
        const Fill fill = {&path, (FillRule)random_below(2)};
        const double width = random_between(1, 8);
        CHECK(find_middle(&middle, fill, width, 0.01) == FAULT_NONE, "round %d", round);
        CHECK(middle.widths.count == count_verbs(&middle.lines, VERB_MOVE), "round %d", round);
        check_within(&middle.lines, fill, width / 20, round);
        check_within(&middle.rest, fill, 0.01, round);
        offset_fill(&core, fill, -width, JOIN_ROUND, 0.01);
        if (middle.widths.count > 0)
            check_within(&core, (Fill){&middle.rest, FILL_NONZERO}, 0.01, round);
        path_free(&path);
        path_free(&core);
    }
    middle_free(&middle);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"strokes", strokes}, {"scribbles", scribbles}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
