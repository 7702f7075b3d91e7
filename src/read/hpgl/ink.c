/* Lines and polygons as shapes. Declared in plotter.h. */
#include "base/budget.h"
#include "geometry/region/cut_lines.h"
#include "geometry/region/hatch.h"
#include "read/drafting.h"
#include "read/hpgl/plotter.h"

/* In millimetres: a shorter pattern of dashes is drawn solid. */
static const double SHORTEST_PATTERN = 0.05;

/* In points: what it takes to cut a line of a hatch, or to index an edge for that. */
enum { HATCH_LINE_COST = 4 };

static double diagonal(const Plotter *plotter)
{
    return point_distance(plotter->setup.corners[0], plotter->setup.corners[1]) /
           UNITS_PER_MILLIMETRE;
}

static void set_dashes(const Plotter *plotter, Pen *pen, double dashes[MAX_GAPS])
{
    static const LinePattern BUILT_IN[LINE_TYPES] = {{{0, 100}, 2},
                                                     {{50, 50}, 2},
                                                     {{70, 30}, 2},
                                                     {{80, 10, 0, 10}, 4},
                                                     {{70, 10, 10, 10}, 4},
                                                     {{50, 10, 10, 10, 10, 10}, 6},
                                                     {{70, 10, 0, 10, 0, 10}, 6},
                                                     {{50, 10, 0, 10, 10, 10, 0, 10}, 8}};
    const Settings *settings = &plotter->settings;
    if (settings->line_type == 0)
        return;
    const LinePattern *pattern = &settings->patterns[settings->line_type - 1];
    pattern = pattern->count > 0 ? pattern : &BUILT_IN[settings->line_type - 1];
    const double length =
        settings->pattern_length * (settings->absolute_pattern ? 1 : diagonal(plotter) / 100);
    double sum = 0;
    for (size_t i = 0; i < MAX_GAPS; i++)
        sum += pattern->shares[i];
    if (!(sum > 0 && length >= SHORTEST_PATTERN))
        return;
    for (size_t i = 0; i < MAX_GAPS; i++)
        dashes[i] = pattern->shares[i] / sum * length;
    pen->dashes = dashes;
    pen->dash_count = pattern->count + pattern->count % 2;
}

static Status draw_in_window(Plotter *plotter, const Shape *shape)
{
    Path frame = {0};
    const Box window = affine_box(to_sheet(plotter), plotter->settings.window);
    const bool cut = !box_is_empty(plotter->settings.window) &&
                     !box_holds(window, path_control_box(&plotter->placed));
    if (cut) {
        path_rectangle(&frame, window);
        const Status status = sink_begin_clip(plotter->sink, &(Group){.opacity = 1}, &frame);
        path_free(&frame);
        TRY(status);
    }
    TRY(sink_draw_path(plotter->sink, shape, &plotter->placed));
    return cut ? sink_end_group(plotter->sink) : STATUS_OK;
}

/* A page that PG has ended is followed by another only if more is drawn. */
static Status begin_drawing(Plotter *plotter)
{
    const bool turned = plotter->page_ended;
    plotter->page_used = true;
    plotter->page_ended = false;
    plotter->page.number += turned;
    return turned ? sink_page(plotter->sink, &plotter->page) : STATUS_OK;
}

/* Pen 0 is no pen, unless it is white that hides. */
Status paint(Plotter *plotter, const Shape *shape)
{
    const Path *path = shape->path;
    if (path->verbs.count < 2)
        return fault_status(path->fault);
    if (plotter->pen == 0 && !plotter->settings.opaque) {
        note("what is drawn with no pen, after SP0, is left out");
        return STATUS_OK;
    }
    TRY(begin_drawing(plotter));
    path_copy(&plotter->placed, path);
    path_transform(&plotter->placed, to_sheet(plotter));
    return draw_in_window(plotter, shape);
}

static Status stroke(Plotter *plotter, const Path *path, double spent)
{
    const Setup *setup = &plotter->setup;
    const double unit = setup->relative_widths ? diagonal(plotter) / 100 : 1;
    double dashes[MAX_GAPS];
    Style style = drafting_style(pen_color(plotter), setup->widths[plotter->pen] * unit);
    if (path->verbs.count > 2 || !point_equal(path->points.items[0], path_end(path))) {
        style.pen.cap = plotter->settings.cap;
        style.pen.join = plotter->settings.join;
        style.pen.miter_limit = plotter->settings.miter_limit;
        set_dashes(plotter, &style.pen, dashes);
    }
    return paint(plotter, &(Shape){.path = path, .style = &style, .spent = spent});
}

Status flush_line(Plotter *plotter)
{
    Path *line = &plotter->line;
    if (path_is_empty(line))
        return fault_status(line->fault);
    if (line->verbs.count == 1)
        path_line(line, plotter->at);
    path_close_loop(line);
    const Status status = stroke(plotter, line, 0);
    path_clear(line);
    return status;
}

static void add_segments(Path *path, const Path *piece)
{
    for (PathCursor c = path_cursor(piece); path_next(&c);)
        if (!segment_is_point(&c.segment))
            path_add(path, &c.segment);
    path_fail(path, piece->fault);
}

static void add_to_polygon(Plotter *plotter, const Path *piece)
{
    const bool first =
        plotter->starts_loop || (!plotter->down && path_last_verb(&plotter->polygon) == VERB_MOVE);
    if (first)
        path_move(&plotter->polygon, path_end(piece));
    else
        add_segments(&plotter->polygon, piece);
    if (first || !plotter->down)
        path_move(&plotter->edges, path_end(piece));
    else
        add_segments(&plotter->edges, piece);
    plotter->starts_loop = false;
}

Status follow_piece(Plotter *plotter)
{
    const Path *piece = &plotter->piece;
    TRY(fault_status(piece->fault));
    if (plotter->in_polygon) {
        add_to_polygon(plotter, piece);
    } else if (plotter->down) {
        if (path_is_empty(&plotter->line))
            path_move(&plotter->line, plotter->at);
        add_segments(&plotter->line, piece);
    }
    plotter->at = path_end(piece);
    return STATUS_OK;
}

/* The edge back to the start is drawn only if the pen is down. */
static void close_subpolygon(Plotter *plotter)
{
    Path *polygon = &plotter->polygon, *edges = &plotter->edges;
    if (!plotter->starts_loop && path_last_verb(polygon) != VERB_MOVE) {
        const Point start = polygon->points.items[polygon->start];
        if (plotter->down && !point_equal(path_end(edges), start))
            path_line(edges, start);
        path_close_loop(edges);
        path_close_over_line(polygon);
    }
    plotter->starts_loop = true;
}

Status stroke_piece(Plotter *plotter)
{
    TRY(flush_line(plotter));
    TRY(fault_status(plotter->piece.fault));
    if (!plotter->in_polygon)
        return stroke(plotter, &plotter->piece, 0);
    close_subpolygon(plotter);
    path_append(&plotter->polygon, &plotter->piece);
    path_append(&plotter->edges, &plotter->piece);
    return STATUS_OK;
}

Status hpgl_polygon_mode(Plotter *plotter)
{
    const double mode = value_at(plotter, 0, 0);
    if (mode == 0) {
        path_clear(&plotter->polygon);
        path_move(&plotter->polygon, plotter->at);
        path_copy(&plotter->edges, &plotter->polygon);
        plotter->starts_loop = false;
        plotter->in_polygon = true;
    } else if (plotter->in_polygon) {
        close_subpolygon(plotter);
        plotter->in_polygon = mode == 1;
    }
    return fault_status(plotter->polygon.fault ? plotter->polygon.fault : plotter->edges.fault);
}

/* A polygon may be drawn again and again, and hatched finely, so its points are counted. */
static Status charge(Plotter *plotter, double points)
{
    TRY(budget_spend((uint64_t)clamp(points * POINT_COST, 0, 1e18)));
    return flush_line(plotter);
}

Status hpgl_edge_polygon(Plotter *plotter)
{
    TRY(charge(plotter, (double)plotter->polygon.points.count));
    return plotter->edges.verbs.count > 1 ? stroke(plotter, &plotter->edges, 0) : STATUS_OK;
}

/* Unlike those of --hatch, the lines all run one way, and may lie on the boundary. */
static Status add_ruling(Plotter *plotter, Path *lines, const Region *region, double degrees)
{
    const Settings *settings = &plotter->settings;
    const double usual = diagonal(plotter) * UNITS_PER_MILLIMETRE / 100;
    const double spacing =
        greater(settings->hatch_spacing > 0 ? settings->hatch_spacing : usual, 1);
    const Ruling ruling = {settings->anchor, direction_of_degrees(degrees), spacing};
    const double count = ruling_count(ruling, region->box);
    TRY(charge(plotter, HATCH_LINE_COST * (count + ruling_parts(ruling, region))));
    const Affine turn = affine_rotation(degrees), back = affine_rotation(-degrees);
    const Box box = affine_box(back, region->box);
    const double start = affine_point(back, ruling.origin).y;
    const double first = ceil((box.min.y - start) / spacing);
    Path whole = {0};
    for (size_t i = 0; (double)i < count; i++) {
        const double y = start + (first + (double)i) * spacing;
        path_move(&whole, affine_point(turn, (Point){box.min.x, y}));
        path_line(&whole, affine_point(turn, (Point){box.max.x, y}));
    }
    region_cut_lines(lines, &whole, region, plotter->tolerance);
    path_fail(lines, whole.fault);
    path_free(&whole);
    return STATUS_OK;
}

static Status hatch(Plotter *plotter, FillRule rule)
{
    const Settings *settings = &plotter->settings;
    Region region;
    TRY(charge(plotter, HATCH_LINE_COST * (double)plotter->polygon.points.count));
    Status status =
        fault_status(region_init(&region, (Fill){&plotter->polygon, rule}, plotter->tolerance));
    path_clear(&plotter->piece);
    for (int i = 0; i < settings->hatches && status == STATUS_OK && !box_is_empty(region.box); i++)
        status = add_ruling(plotter, &plotter->piece, &region, settings->hatch_angle + 90 * i);
    region_free(&region);
    TRY(status);
    return path_is_empty(&plotter->piece) ? fault_status(plotter->piece.fault)
                                          : stroke(plotter, &plotter->piece, READER_SHARE);
}

Status hpgl_fill_polygon(Plotter *plotter)
{
    const double shade = plotter->settings.shade;
    TRY(charge(plotter, (double)plotter->polygon.points.count));
    if (plotter->polygon.verbs.count < 2)
        return STATUS_OK;
    const bool nonzero = plotter->instruction.name[0] == 'F' && value_at(plotter, 0, 0) == 1;
    const FillRule rule = nonzero ? FILL_NONZERO : FILL_EVENODD;
    if (plotter->settings.hatches > 0)
        return hatch(plotter, rule);
    const Color color = color_mix(pen_color(plotter), color_of_packed(0xffffff), 1 - shade);
    const Style style = {.fill = paint_of_color(color), .rule = rule, .pen = DEFAULT_PEN};
    return paint(plotter, &(Shape){.path = &plotter->polygon, .style = &style});
}

Status hpgl_advance_page(Plotter *plotter)
{
    plotter->page_ended = plotter->page_used;
    return STATUS_OK;
}
