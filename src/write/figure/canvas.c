#include "write/figure/canvas.h"

#include "stage/implied/composite.h"
#include "stage/implied/cubics.h"
#include "stage/implied/cull.h"
#include "stage/implied/mapping.h"
#include "stage/parts/ink.h"
#include "write/postscript.h"

/* Unless a tolerance is given, nothing strays further than this on the figure, in points. */
static const double FIGURE_TOLERANCE = 0.01;

static void keep_status(Canvas *canvas, Status status)
{
    canvas->status = canvas->status == STATUS_OK ? status : canvas->status;
}

Page figure_page(const Figure *figure)
{
    Page page = page_default();
    page.tolerance = figure->options->rounding.tolerance_given
                         ? figure->scale * figure->page.tolerance
                         : FIGURE_TOLERANCE;
    return page;
}

static Sink *surface_sink(const Surface *surface, Rounding rounding, Sink *compositor)
{
    Sink *cull = box_is_empty(surface->shown) ? NULL : cull_stage(surface->shown);
    if (surface->output)
        return SINK_CHAIN(cull, rounding_stage(rounding), cubic_stage(), compositor,
                          postscript_painter(surface->output, surface->prolog));
    const Affine shift = affine_translation(surface->shift.x, surface->shift.y);
    return SINK_CHAIN(cull, transform_stage(projective_of_affine(shift)),
                      sink_borrowed(surface->sink));
}

/* On paper, what lies beyond the figure's box shows too. */
static Box shown_box(const Figure *figure, const Surface *surface)
{
    const Point corner = point_scale(surface->shift, -1);
    return box_union(figure->box, figure->options->paper.x > 0
                                      ? (Box){corner, point_add(corner, figure->options->paper)}
                                      : EMPTY_BOX);
}

void canvas_open(Canvas *canvas, const Figure *figure, size_t page_index, const Surface *surface)
{
    Page page = figure_page(figure);
    *canvas = (Canvas){.figure = figure, .page = page_index, .surface = surface, .ink = EMPTY_BOX};
    page.tolerance = surface ? page.tolerance : FIGURE_TOLERANCE;
    if (surface && surface->output && figure->translucent)
        canvas->compositor = composite_stage(
            box_is_empty(surface->shown) ? shown_box(figure, surface) : surface->shown);
    canvas->sink = surface ? surface_sink(surface, figure->options->rounding, canvas->compositor)
                           : ink_stage(&canvas->ink);
    keep_status(canvas, sink_page(canvas->sink, &page));
}

/* Lettering goes straight to the output, so what it lies on must be written first. */
static void finish_compositing(Canvas *canvas)
{
    if (canvas->compositor && canvas->status == STATUS_OK)
        canvas->status = sink_finish(canvas->compositor);
    canvas->compositor = NULL;
}

Status canvas_close(Canvas *canvas)
{
    finish_compositing(canvas);
    sink_free(canvas->sink);
    path_free(&canvas->path);
    return canvas->status;
}

typedef struct {
    Sink sink;
    Canvas *canvas;
    Visit *visit;
    void *context;
    bool painting;
} Visitor;

static Status visit_shape(Sink *sink, const Shape *shape)
{
    const Visitor *visitor = (Visitor *)sink;
    if (shape->origin.kind != SHAPE_IMAGE)
        visitor->visit(visitor->canvas, shape, visitor->context);
    else if (visitor->painting && !(visitor->canvas->surface && shape_is_ink_only(shape)))
        canvas_draw(visitor->canvas, shape);
    return visitor->canvas->status;
}

void canvas_play(Canvas *canvas, Visit *visit, void *context, bool painting)
{
    static const SinkType TYPE = {.draw = visit_shape};
    Visitor *visitor = sink_new(sizeof *visitor, &TYPE);
    *visitor = (Visitor){.sink = visitor->sink,
                         .canvas = canvas,
                         .visit = visit,
                         .context = context,
                         .painting = painting};
    Sink *chain = SINK_CHAIN(transform_stage(projective_of_affine(figure_map(canvas->figure))),
                             &visitor->sink, painting ? sink_borrowed(canvas->sink) : NULL);
    if (canvas->status == STATUS_OK)
        keep_status(canvas, recording_play(&canvas->figure->recording, canvas->page, chain));
    if (painting)
        finish_compositing(canvas);
    sink_free(chain);
}

void canvas_draw(Canvas *canvas, const Shape *shape)
{
    if (canvas->status == STATUS_OK)
        keep_status(canvas, sink_draw_path(canvas->sink, shape, shape->path));
}

static void paint_with(Canvas *canvas, Style style)
{
    path_drop_last_move(&canvas->path);
    canvas_draw(canvas, &(Shape){.path = &canvas->path, .style = &style});
    path_clear(&canvas->path);
}

void canvas_paint(Canvas *canvas, Color fill, Color stroke, double width)
{
    paint_with(
        canvas,
        (Style){.fill.color = fill, .stroke.color = stroke, .pen = plain_pen(width, CAP_ROUND)});
}

void canvas_dash(Canvas *canvas, Color stroke, double width)
{
    static const double DASHES[] = {3, 2.5};
    Style style = {.stroke.color = stroke, .pen = plain_pen(width, CAP_BUTT)};
    style.pen.dashes = DASHES;
    style.pen.dash_count = 2;
    paint_with(canvas, style);
}

void canvas_line(Canvas *canvas, Point from, Point to)
{
    path_move(&canvas->path, from);
    path_line(&canvas->path, to);
}

void canvas_circle(Canvas *canvas, Point center, double radius)
{
    const Point start = {center.x + radius, center.y};
    path_move(&canvas->path, start);
    path_arc(&canvas->path, center, (Point){center.x, center.y + radius}, start, 2 * PI);
    path_close(&canvas->path);
}
