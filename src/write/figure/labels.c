/* The names P0, P1, ... of the control points. All else is first drawn into a coarse bitmap, and
 * each name takes the nearby place where that is emptiest. */
#include "base/alloc.h"
#include "geometry/flatten/flatten.h"
#include "write/figure/canvas.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_CELLS = 1500, DIRECTIONS = 24, RINGS = 5, MOST_PLACED = 2000 };

/* In points. */
static const double FINEST_CELL = 1, REACH = 80, NEAREST = 4, RING_STEP = 3, CLEARANCE = 1.5;

typedef struct {
    Sink sink;
    Box area;
    double cell;
    size_t columns, rows, labelled;
    bool *taken;
    Path flat;
} Obstacles;

/* Counts the cells of a box that are taken, or takes them. */
static size_t visit_cells(Obstacles *o, Box box, bool take)
{
    const Point low = point_scale(point_sub(box.min, o->area.min), 1 / o->cell),
                high = point_scale(point_sub(box.max, o->area.min), 1 / o->cell);
    size_t count = 0;
    for (size_t row = (size_t)clamp(low.y, 0, (double)o->rows);
         row < (size_t)clamp(high.y + 1, 0, (double)o->rows); row++)
        for (size_t column = (size_t)clamp(low.x, 0, (double)o->columns);
             column < (size_t)clamp(high.x + 1, 0, (double)o->columns); column++)
            count += o->taken[row * o->columns + column] |= take;
    return count;
}

static Status add_obstacle(Sink *sink, const Shape *shape)
{
    Obstacles *o = (Obstacles *)sink;
    const double half_width =
        style_strokes(shape->style)
            ? lesser(shape->style->pen.width * affine_max_stretch(shape->style->pen.matrix) / 2, 10)
            : 0;
    path_clear(&o->flat);
    flatten_path(&o->flat, shape->path, &(Flattening){.tolerance = o->cell / 4});
    for (PathCursor c = path_cursor(&o->flat); path_next(&c);) {
        const Point from = c.segment.p[0], to = segment_end(&c.segment);
        const size_t steps =
            (size_t)clamp(point_distance(from, to) / o->cell + 1, 1, 4 * MOST_CELLS);
        for (size_t i = 0; i <= steps; i++) {
            const Point p = point_lerp(from, to, (double)i / (double)steps);
            visit_cells(o, box_padded((Box){p, p}, half_width), true);
        }
    }
    return fault_status(o->flat.fault);
}

static void release_obstacles(Sink *sink)
{
    free(((Obstacles *)sink)->taken);
    path_free(&((Obstacles *)sink)->flat);
}

/* The box of this size that keeps a gap from the point, in a direction. */
static Box place_at(Point p, Point direction, double gap, Point size)
{
    const Point half = point_scale(size, 0.5);
    const double out = lesser(half.x / greater(fabs(direction.x), 1e-9),
                              half.y / greater(fabs(direction.y), 1e-9));
    const Point center = point_step(p, direction, gap + out);
    return (Box){point_sub(center, half), point_add(center, half)};
}

/* Any clear place beats one that is not. Among those, near ones outside the polygon's bend win. */
static void draw_label(Canvas *canvas, ControlPoint point, void *context)
{
    Obstacles *o = context;
    char name[32];
    snprintf(name, sizeof name, "P%zu", o->labelled++);
    const Box own = label_box(text_of(name));
    const Point outward =
        point_unit(point_add(point_add(point_unit(point_sub(point.at, point.before)),
                                       point_unit(point_sub(point.at, point.after))),
                             (Point){0, 1e-3}));
    Box best = place_at(point.at, outward, NEAREST, box_size(own));
    double least = o->labelled <= MOST_PLACED ? HUGE_VAL : 0;
    for (int i = 0; i < RINGS * DIRECTIONS && least > 0.1; i++) {
        const int ring = i / DIRECTIONS;
        const Point direction = direction_of_degrees(i * 360.0 / DIRECTIONS);
        const Box box = place_at(point.at, direction, NEAREST + ring * RING_STEP, box_size(own));
        const double cost = 10.0 * (double)visit_cells(o, box_padded(box, CLEARANCE - 1), false) +
                            1.5 * ring + 1 - point_dot(direction, outward);
        best = cost < least ? box : best;
        least = lesser(cost, least);
    }
    visit_cells(o, box_padded(best, CLEARANCE), true);
    canvas_label(canvas, text_of(name), point_sub(best.min, own.min));
}

static void label_shape(Canvas *canvas, const Shape *shape, void *obstacles)
{
    each_control_point(canvas, shape, draw_label, obstacles);
}

void draw_labels(Canvas *canvas)
{
    static const SinkType TYPE = {.draw = add_obstacle, .release = release_obstacles};
    const Figure *figure = canvas->figure;
    if (box_is_empty(figure->controls) || canvas->status != STATUS_OK)
        return;
    Obstacles *o = sink_new(sizeof *o, &TYPE);
    o->area = box_padded(
        affine_box(figure_map(figure), box_union(figure->controls, figure->geometry)), REACH);
    o->cell = greater(FINEST_CELL, point_magnitude(box_size(o->area)) / MOST_CELLS);
    o->columns = (size_t)clamp(box_size(o->area).x / o->cell + 1, 1, MOST_CELLS + 1);
    o->rows = (size_t)clamp(box_size(o->area).y / o->cell + 1, 1, MOST_CELLS + 1);
    o->taken = allocate(o->rows * o->columns, sizeof(bool));
    Canvas survey = {.figure = figure, .page = canvas->page, .sink = &o->sink};
    if (figure->options->show & SHOW_GRID)
        draw_grid_numbers(&survey);
    draw_marks(&survey);
    canvas->status = survey.status;
    canvas_play(canvas, label_shape, o, false);
    canvas_close(&survey);
}
