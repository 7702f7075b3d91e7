#include "geometry/region/middle_rest.h"

#include "geometry/curve/measure.h"
#include "geometry/region/offset.h"

#include <stdlib.h>

/* Round the wide cells, as a multiple of their flatness. */
static const double MARGIN = 2;

/* Follows the walls from one touch to the next. */
static void add_gap(Path *path, const Walls *walls, const Touch *from, const Touch *to, bool whole)
{
    uint32_t wall = from->wall;
    for (bool round = whole || to->part < from->part; round || wall != to->wall; round = false) {
        wall = walls->all.items[wall].after;
        path_line(path, walls->all.items[wall].from);
    }
    path_line(path, to->at);
}

static void add_wide_cell(Path *path, const Axis *axis, Side first, bool *done)
{
    path_move(path, side_touch(axis, first)->at);
    for (Side side = first; !done[side]; side = side_next(axis, side)) {
        done[side] = true;
        add_gap(path, &axis->walls, side_touch(axis, side), side_touch(axis, axis->after[side]),
                axis->after[side] == side);
        path_line(path, side_touch(axis, side_next(axis, side))->at);
    }
    path_close(path);
}

/* A polygon that no rib touches any more lies wholly in one cell. */
static void add_untouched_loops(Path *path, const Axis *axis, bool *done)
{
    for (Side side = 0; side < axis->side_count; side++)
        done[side_wall(axis, side)->loop] |= axis_has(axis, side);
    for (Side side = 0; side < axis->side_count; side++)
        if (!done[side_wall(axis, side)->loop] && side_cell(axis, side)->kind == CELL_WIDE) {
            const Touch *touch = side_touch(axis, side);
            done[side_wall(axis, side)->loop] = true;
            path_move(path, touch->at);
            add_gap(path, &axis->walls, touch, touch, true);
            path_close(path);
        }
}

static void add_wide_cells(Path *path, const Axis *axis)
{
    bool *done = calloc(axis->side_count + axis->walls.all.count + 1, sizeof *done);
    if (!done) {
        path_fail(path, FAULT_MEMORY);
        return;
    }
    for (Side side = 0; side < axis->side_count; side++)
        if (axis_has(axis, side) && !done[side] && side_cell(axis, side)->kind == CELL_WIDE)
            add_wide_cell(path, axis, side, done);
    add_untouched_loops(path, axis, done + axis->side_count);
    free(done);
}

/* The margin may take in specks of the lines that touch a wide part. */
static void add_without_specks(Path *rest, const Path *parts, double least_area)
{
    Path loop;
    path_fail(rest, parts->fault);
    for (PathCursor c = path_cursor(parts); path_view_subpath(&c, &loop);) {
        const double area = path_area(&loop);
        if (area < 0 || area > least_area)
            path_append(rest, &loop);
    }
}

/* The wide cells are polygons. With a margin, they cut the true curves out of the outline. */
void cut_out_rest(Path *rest, const Path *outline, const Axis *axis, Sizes sizes)
{
    Path cells = {0}, mask = {0}, parts = {0};
    add_wide_cells(&cells, axis);
    path_fail(&parts, cells.fault);
    if (!path_is_empty(&cells)) {
        offset_fill(&mask, (Fill){&cells, FILL_NONZERO}, MARGIN * sizes.flatness, JOIN_MITER,
                    sizes.flatness / 2);
        path_fail(&parts, mask.fault);
        overlay_fills(&parts, (Fill){outline, FILL_NONZERO}, (Fill){&mask, FILL_NONZERO},
                      OVERLAY_INTERSECTION, sizes.tolerance);
    }
    add_without_specks(rest, &parts, sizes.width * sizes.width / 2);
    path_free(&cells);
    path_free(&mask);
    path_free(&parts);
}
