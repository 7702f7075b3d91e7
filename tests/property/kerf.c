/* Loops that are found among loose lines, and their depths, against the drawing that they came
 * from. */
#include "brute.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/measure.h"
#include "geometry/tour/depths.h"
#include "geometry/tour/loops.h"

static const double TOLERANCE = 0.01;

enum { MOST_PIECES = 4000, MOST_LOOPS = 100 };

static Path pieces[MOST_PIECES], loop;
static size_t piece_count, loop_count;
static double areas[MOST_LOOPS], lengths[MOST_LOOPS];
static uint32_t depths[MOST_LOOPS];

static void add_piece(const Segment *segment, double from, double to, double shake)
{
    CHECK(piece_count < MOST_PIECES, "too many pieces");
    Path *piece = &pieces[piece_count++];
    const bool turned = random_below(2);
    const Point shift = random_point(shake);
    path_clear(piece);
    path_move(piece, segment_at(segment, turned ? to : from));
    path_add_part(piece, segment, turned ? to : from, turned ? from : to);
    path_transform(piece, affine_translation(shift.x, shift.y));
}

/* Its corners are 0.8 to 1 radii from the centre, and its sides no nearer than half a radius. */
static void make_loop(Point center, double radius)
{
    const size_t sides = 6 + random_below(5);
    const Point start = {center.x + radius, center.y};
    path_clear(&loop);
    path_move(&loop, start);
    for (size_t i = 1; i <= sides; i++) {
        const Point way = direction_of_degrees(360 * (double)i / (double)sides),
                    from = path_end(&loop);
        const Point to =
            i < sides ? point_step(center, way, radius * random_between(0.8, 1)) : start;
        const Point aside = point_scale(point_perp(point_sub(to, from)), random_between(-0.1, 0.1));
        if (i % 3 == 0)
            path_line(&loop, to);
        else if (i % 3 == 1)
            path_arc_to(&loop, (Point){2 * radius, 2 * radius}, 0, false, random_below(2), to);
        else
            path_cubic(&loop, point_add(point_lerp(from, to, 0.3), aside),
                       point_lerp(from, to, 0.7), to);
    }
}

/* Some segments come in parts that overlap, and some again. A few have a score line at their start.
 */
static void break_up_loop(Point center, bool untidy, double shake)
{
    for (PathCursor c = path_cursor(&loop); path_next(&c);) {
        const size_t kind = untidy ? random_below(8) : 7;
        if (c.piece == 0)
            continue;
        add_piece(&c.segment, 0, kind == 0 ? 0.6 : 1, shake);
        if (kind <= 1)
            add_piece(&c.segment, 0.4, kind == 0 ? 1 : 0.7, shake);
        if (kind == 2)
            add_piece(&c.segment, 0, 1, shake);
        const Point foot = segment_at(&c.segment, kind == 3 ? 0 : 0.5);
        if (kind == 3 || kind == 4)
            add_piece(&(Segment){.verb = VERB_LINE,
                                 .degree = 1,
                                 .p = (Point[]){foot, point_lerp(foot, center, 0.1)}},
                      0, 1, shake);
    }
}

static void add_part(Point center, double radius, uint32_t depth, bool untidy, double shake)
{
    make_loop(center, radius);
    areas[loop_count] = path_area(&loop);
    lengths[loop_count] = path_length(&loop);
    depths[loop_count++] = depth;
    break_up_loop(center, untidy, shake);
    for (int side = -1; side <= 1 && depth < 3; side += 2)
        if (random_below(3) > 0)
            add_part((Point){center.x + side * radius / 4, center.y}, radius / 5, depth + 1, untidy,
                     shake);
}

static Joining join_shuffled(void)
{
    Strands strands = {0};
    Joining joining = {.tolerance = TOLERANCE, .gap = TOLERANCE};
    for (size_t left = piece_count; left > 0; left--) {
        const size_t i = random_below(left);
        const Path piece = pieces[i];
        pieces[i] = pieces[left - 1];
        pieces[left - 1] = piece;
        strands_add(&strands, &piece, 0);
    }
    CHECK(join_strands(&joining, &strands) == FAULT_NONE, "a fault");
    return joining;
}

static bool was_drawn(const Path *path, uint32_t depth)
{
    for (size_t i = 0; i < loop_count; i++)
        if (depths[i] == depth && fabs(fabs(path_area(path)) - areas[i]) < TOLERANCE * lengths[i] &&
            fabs(path_length(path) - lengths[i]) < 20 * TOLERANCE)
            return true;
    return false;
}

static void found(void)
{
    for (int i = 0; i < 150; i++) {
        piece_count = loop_count = 0;
        for (int k = 0; k < 3; k++)
            add_part((Point){900.0 * k, 0}, 400, 0, i % 3 > 0, i % 2 ? TOLERANCE / 4 : 0);
        Joining joining = join_shuffled();
        Depths nest = {0};
        CHECK(joining.loops.list.count == loop_count, "drawing %d: %zu loops of %zu", i,
              joining.loops.list.count, loop_count);
        CHECK(joining.near_misses.count == 0, "drawing %d has a gap", i);
        CHECK(find_depths(&nest, &joining.loops, TOLERANCE) == FAULT_NONE && !nest.crossed,
              "drawing %d is crossed", i);
        for (size_t k = 0; k < loop_count; k++) {
            const Path path = strand_path(&joining.loops, k);
            CHECK(was_drawn(&path, nest.of_loop[k].depth), "drawing %d: loop %zu is wrong", i, k);
        }
        for (size_t k = 0; k < joining.open.list.count; k++) {
            const Point foot = strand_end(&joining.open, 2 * k),
                        tip = strand_end(&joining.open, 2 * k + 1);
            const Path path = strand_path(&joining.open, k);
            CHECK(i % 3 > 0 && path_is_flat(&path) && point_distance(foot, tip) > 0.1,
                  "drawing %d: a stray line at %g %g", i, foot.x, foot.y);
        }
        free(nest.of_loop);
        joining_free(&joining);
    }
}

/* Whatever is made of lines on a lattice, where they often overlap and meet, draws the same. */
static void kept(void)
{
    Path given = {0}, made = {0}, dense = {0};
    for (int i = 0; i < 300; i++) {
        piece_count = 0;
        path_clear(&given);
        path_clear(&made);
        for (int k = 0; k <= i / 6; k++) {
            const Point from = {(double)random_below(6), (double)random_below(6)};
            const Point way = {(double)random_below(3) - 1, 1 - (double)random_below(2)};
            const Point ends[] = {from, point_step(from, way.y == 0 ? (Point){1, 0} : way,
                                                   1 + (double)random_below(3))};
            add_piece(&(Segment){.verb = VERB_LINE, .degree = 1, .p = ends}, 0, 1,
                      i % 2 ? TOLERANCE / 4 : 0);
            path_append(&given, &pieces[piece_count - 1]);
        }
        Joining joining = join_shuffled();
        path_append(&made, &joining.loops.store);
        path_append(&made, &joining.open.store);
        for (int way = 0; way < 2; way++) {
            brute_sample(&dense, way ? &made : &given, 7);
            for (size_t k = 0, hint = 0; k < dense.points.count; k++)
                CHECK(brute_to_lines(dense.points.items[k], way ? &given : &made, TOLERANCE,
                                     &hint) <= TOLERANCE,
                      "drawing %d %s a line", i, way ? "gained" : "lost");
        }
        joining_free(&joining);
    }
    path_free(&given);
    path_free(&made);
    path_free(&dense);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"found", found}, {"kept", kept}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
