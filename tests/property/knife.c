/* The drag knife, held against a blade that is dragged behind its holder in small steps. */
#include "brute.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/knife.h"
#include "geometry/flatten/flatten.h"

enum { TRIALS = 60 };

static const double TOLERANCE = 0.02, STEP = 0.001;

/* What the small steps and the fine chords may add to the tolerance. */
static const double SLACK = 0.003;

static void fine_polyline(Path *fine, const Path *path)
{
    path_clear(fine);
    flatten_path(fine, path, &(Flattening){.tolerance = 1e-4});
    CHECK(fine->fault == FAULT_NONE && fine->points.count > 0, "fault %d", fine->fault);
}

/* Each step pulls the blade straight towards the holder, or pushes it away. */
static void drag(Path *track, const Path *holder, double offset, Point *heading)
{
    const Point *p = holder->points.items;
    Point blade = point_step(p[0], *heading, -offset);
    path_clear(track);
    path_move(track, blade);
    for (size_t i = 1; i < holder->points.count; i++) {
        const size_t steps = 1 + (size_t)(point_distance(p[i - 1], p[i]) / STEP);
        for (size_t k = 1; k <= steps; k++) {
            const Point at = point_lerp(p[i - 1], p[i], (double)k / (double)steps);
            *heading = point_unit(point_sub(at, blade));
            blade = point_step(at, *heading, -offset);
            if (point_distance(blade, path_end(track)) > TOLERANCE / 2)
                path_line(track, blade);
        }
    }
    path_line(track, blade);
}

static bool is_near(const Path *one, const Path *other, double distance)
{
    for (size_t i = 0, hint = 0; i < one->points.count; i++)
        if (brute_to_lines(one->points.items[i], other, distance, &hint) > distance)
            return false;
    return true;
}

/* Lines, specks, hairpins and curves, flattened with or without arcs. */
static void random_cut(Path *cut, bool arcs)
{
    static const ArcRules ANY = {.largest_radius = 1e4, .farthest_center = HUGE_VAL};
    Path path = {0};
    path_move(&path, random_point(1));
    for (size_t i = 1 + random_below(6); i > 0; i--) {
        const double reach = pow(10, random_between(-2, 0.6));
        Point p[3];
        for (size_t k = 0; k < 3; k++)
            p[k] = point_add(path_end(&path), random_point(reach));
        if (random_below(2))
            path_cubic(&path, p[0], p[1], p[2]);
        else
            path_lines(&path, (Point[]){p[0], path_end(&path)}, 1 + random_below(2));
    }
    if (random_below(2))
        path_close(&path);
    path_clear(cut);
    flatten_path(cut, &path,
                 &(Flattening){.tolerance = 0.75 * TOLERANCE, .arcs = arcs ? &ANY : NULL});
    path_free(&path);
}

static void blade_follows(void)
{
    Path cut = {0}, holder = {0}, fine = {0}, track = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        Knife knife = {.offset = random_between(0.1, 1),
                       .overcut = random_between(0, 1),
                       .tolerance = TOLERANCE,
                       .heading = {1, 0}};
        Point heading = knife.heading;
        for (int i = 0; i < 3; i++) {
            random_cut(&cut, trial % 2);
            path_clear(&holder);
            knife_path(&holder, &cut, &knife);
            fine_polyline(&fine, &holder);
            drag(&track, &fine, knife.offset, &heading);
            fine_polyline(&fine, &cut);
            CHECK(is_near(&track, &fine, TOLERANCE + SLACK), "the blade strays in trial %d", trial);
            CHECK(is_near(&fine, &track, TOLERANCE + SLACK), "the blade misses in trial %d", trial);
        }
    }
    Path *const paths[] = {&cut, &holder, &fine, &track};
    for (size_t i = 0; i < 4; i++)
        path_free(paths[i]);
}

/* A jog at each vertex would make a machine stop there. */
static void circles_are_smooth(void)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        Path circle = {0}, chords = {0}, holder = {0};
        Knife knife = {
            .offset = random_between(0.1, 0.5), .tolerance = TOLERANCE, .heading = {0, 1}};
        const Point start = {pow(10, random_between(0.3, 2)), 0};
        path_move(&circle, start);
        path_circular_arc(&circle, (Point){0, 0}, start, 2 * PI);
        flatten_path(&chords, &circle, &(Flattening){.tolerance = 0.75 * TOLERANCE});
        knife_path(&holder, &chords, &knife);
        CHECK(holder.verbs.count <= chords.verbs.count + 2, "%zu moves for %zu chords",
              holder.verbs.count, chords.verbs.count);
        path_free(&circle);
        path_free(&chords);
        path_free(&holder);
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"blade", blade_follows}, {"smooth", circles_are_smooth}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
