/* What a tour draws, how far it travels, and its order, by brute force. */
#include "brute.h"

#include "geometry/tour/tour.h"

static Path drawing, toured, dense_drawing;

/* Makes `toured` the tour of the drawing. */
static Trails tour(bool inner_first)
{
    const Touring how = {.reach = 1e-6, .tolerance = 1e-3, .gap = 1e-3, .inner_first = inner_first};
    Trails trails = {0};
    trails_add_path(&trails, &drawing, &(Trail){.fence = EMPTY_BOX}, true);
    tour_trails(&trails, &how);
    CHECK(trails.fault == FAULT_NONE, "fault %d", trails.fault);
    path_clear(&toured);
    for (size_t i = 0; i < trails.list.count; i++) {
        path_add_trail(&toured, &trails, i);
        path_line(&toured, path_end(&toured));
    }
    return trails;
}

enum { SIDE = 12 };

static const int WAYS[4][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

/* A few strides over a lattice, where trails often overlap. Returns the length that is new. */
static double add_walk(bool walked[SIDE][SIDE][4])
{
    int x = (int)random_below(SIDE), y = (int)random_below(SIDE);
    double length = 0;
    path_move(&drawing, (Point){x, y});
    for (size_t strides = 1 + random_below(4); strides > 0; strides--) {
        const size_t way = random_below(4);
        const int sense = random_below(2) ? 1 : -1;
        const int dx = sense * WAYS[way][0], dy = sense * WAYS[way][1];
        for (size_t steps = 1 + random_below(SIDE);
             steps > 0 && (unsigned)(x + dx) < SIDE && (unsigned)(y + dy) < SIDE;
             steps--, x += dx, y += dy) {
            bool *step = sense > 0 ? &walked[x][y][way] : &walked[x + dx][y + dy][way];
            length += *step ? 0 : hypot(dx, dy);
            *step = true;
        }
        path_line(&drawing, (Point){x, y});
    }
    return length;
}

static void same(void)
{
    for (int i = 0; i < 60; i++) {
        bool walked[SIDE][SIDE][4] = {0};
        double length = 0;
        path_clear(&drawing);
        for (int walk = 0; walk <= i; walk++)
            length += add_walk(walked);
        path_transform(&drawing, affine_rotation(i % 2 ? random_between(0, 360) : 0));
        Trails trails = tour(i % 3 == 0);
        for (size_t trail = 0; trail < trails.list.count; trail++)
            length -= trail_length(&trails, trail);
        CHECK(fabs(length) < 1e-4, "drawing %d lacks a length of %g", i, length);
        brute_sample(&dense_drawing, &drawing, 7);
        for (size_t k = 0, hint = 0; k < dense_drawing.points.count; k++)
            CHECK(brute_to_lines(dense_drawing.points.items[k], &toured, 1e-6, &hint) <= 1e-6,
                  "drawing %d lost a trail", i);
        trails_free(&trails);
    }
}

static double travel(const Trails *trails)
{
    double sum = point_length(trail_end(trails, 0));
    for (size_t i = 1; i < trails->list.count; i++)
        sum += point_distance(trail_end(trails, 2 * i - 1), trail_end(trails, 2 * i));
    return sum;
}

enum { MARKS = 150 };

static double travel_to_nearest(void)
{
    Trails trails = {0};
    bool done[MARKS] = {0};
    Point at = {0, 0};
    double sum = 0;
    trails_add_path(&trails, &drawing, &(Trail){0}, true);
    for (size_t i = 0; i < MARKS; i++) {
        size_t best = 0;
        for (size_t end = 0; end < 2 * MARKS; end++)
            if (done[best / 2] ||
                (!done[end / 2] && point_distance(at, trail_end(&trails, end)) <
                                       point_distance(at, trail_end(&trails, best))))
                best = end;
        sum += point_distance(at, trail_end(&trails, best));
        at = trail_end(&trails, best ^ 1);
        done[best / 2] = true;
    }
    trails_free(&trails);
    return sum;
}

static void short_travel(void)
{
    path_clear(&drawing);
    for (int i = 0; i < MARKS; i++) {
        const Point at = random_point(100), other = point_add(at, random_point(10));
        if (i % 2) {
            path_rectangle(&drawing, box_between(at, other));
        } else {
            path_move(&drawing, at);
            path_line(&drawing, other);
        }
    }
    Trails trails = tour(false);
    const double ratio = travel(&trails) / travel_to_nearest();
    CHECK(trails.list.count == MARKS, "%zu trails", trails.list.count);
    CHECK(ratio < 0.72, "%g of the travel to the nearest", ratio);
    trails_free(&trails);
}

static void nested(void)
{
    path_clear(&drawing);
    for (int i = 0; i < 100; i++) {
        const Point at = random_point(100);
        path_rectangle(&drawing, box_between(at, point_add(at, random_point(i % 4 ? 10 : 150))));
    }
    Trails trails = tour(true);
    size_t inside = 0;
    for (size_t i = 0; i < trails.list.count; i++)
        for (size_t later = i + 1; later < trails.list.count; later++) {
            CHECK(!box_holds(trail_box(&trails, i), trail_box(&trails, later)), "%zu is early", i);
            inside += box_holds(trail_box(&trails, later), trail_box(&trails, i));
        }
    CHECK(inside > 20, "only %zu lie inside others", inside);
    trails_free(&trails);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"same", same}, {"short", short_travel}, {"nested", nested}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
