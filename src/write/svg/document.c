/* SVG documents. Where the page is not known at the start, the body waits in a spool. */
#include "write/svg/document.h"
#include "base/alloc.h"
#include "stage/implied/bare_lines.h"
#include "stage/parts/ink.h"
#include "write/pathdata.h"

#include <stdlib.h>

static const Length HAIRLINE = {.value = 0.25, .on_page = true};

static void write_root(const SvgWriter *svg, Box box)
{
    const Page *page = &svg->page;
    const Unit *unit = page->unit ? page->unit : unit_named("pt");
    const bool as_given = !box_is_empty(page->view) && box_holds(page->box, box);
    const Box view = as_given ? page->view : box;
    const Point size = point_scale(box_size(affine_box(page->to_page, box)), 1 / unit->points);
    const NumberFormat format = format_for(SIGNIFICANT, box_magnitude(view));
    output_text(
        svg->file,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
    OUTPUT_NUMBERS(svg->file, EXACT_NUMBERS, " width=\"#", size.x);
    output_text(svg->file, unit->name);
    OUTPUT_NUMBERS(svg->file, EXACT_NUMBERS, "\" height=\"#", size.y);
    output_text(svg->file, unit->name);
    OUTPUT_NUMBERS(svg->file, format, "\" viewBox=\"# # # #\"", view.min.x, view.min.y,
                   box_size(view).x, box_size(view).y);
    if (*page->aspect && (as_given || !affine_is_uniform(page->to_page)))
        write_attribute(svg->file, "preserveAspectRatio", page->aspect);
    output_text(svg->file, ">\n");
}

static Status svg_page(Sink *sink, const Page *page)
{
    SvgWriter *svg = (SvgWriter *)sink;
    const Box declared = page->box;
    writer_page(sink, page);
    if (svg->has_page) {
        svg->page.view = box_holds(box_padded(svg->page.box, page->tolerance), declared)
                             ? svg->page.view
                             : EMPTY_BOX;
        svg->page.box = box_union(svg->page.box, declared);
    } else if (box_is_empty(declared) || page->box_grows) {
        svg->page = *page;
        svg->writer.output = output_spool();
        svg->measure = ink_stage(&svg->ink);
    } else {
        svg->page = *page;
        write_root(svg, declared);
    }
    svg->has_page = true;
    svg->hairline = page_length(&svg->page, HAIRLINE);
    return sink_page(svg->measure, page);
}

Status write_geometry(SvgWriter *svg, const Path *path, PenTip tip)
{
    Output *output = svg->writer.output;
    NumberFormat format = writer_format(&svg->writer, path);
    if (path_in_pen_space(&svg->in_pen_space, path, tip, &format)) {
        const Affine m = tip.matrix;
        OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 1), " transform=\"matrix(# # # # 0 0)\"",
                       m.a, m.b, m.c, m.d);
        path = &svg->in_pen_space;
    }
    output_text(output, " d=\"");
    write_path_data(output, path, format);
    output_char(output, '"');
    return fault_status(path->fault);
}

/* The number of the paint's gradient, which is written unless it is the latest. */
static size_t define_gradient(SvgWriter *svg, const Paint *given, PenTip tip)
{
    if (!given->gradient)
        return 0;
    Paint paint = *given;
    Affine to_pen;
    if (!tip.round && affine_invert(tip.matrix, &to_pen))
        paint_transform(&paint, to_pen);
    if (!paint_equal(&paint, &svg->last_gradient))
        write_gradient(svg->writer.output, &paint, ++svg->gradients);
    svg->last_gradient = paint;
    return svg->gradients;
}

static bool is_same_flat_paint(const Paint *a, const Paint *b)
{
    return !a->gradient && color_equal(a->color, b->color) && a->color.opacity == b->color.opacity;
}

static bool is_spelt(const Spelling *spelling, const Style *style)
{
    const Pen *a = &style->pen, *b = &spelling->style.pen;
    return spelling->length > 0 && is_same_flat_paint(&style->fill, &spelling->style.fill) &&
           is_same_flat_paint(&style->stroke, &spelling->style.stroke) &&
           style->rule == spelling->style.rule && a->dash_count == 0 && a->width == b->width &&
           a->cap == b->cap && a->join == b->join && a->miter_limit == b->miter_limit &&
           affine_equal(a->matrix, b->matrix);
}

static void write_style(SvgWriter *svg, const Style *style, double scale, const size_t gradients[2])
{
    Output *output = svg->writer.output;
    Spelling *spelling = &svg->spelling;
    if (is_spelt(spelling, style)) {
        output_bytes(output, spelling->text, spelling->length);
        return;
    }
    const char *start = output_reserve(output, 2 * sizeof spelling->text);
    write_paint(output, "fill", &style->fill, gradients[0]);
    if (style_fills(style) && style->rule == FILL_EVENODD)
        write_attribute(output, "fill-rule", "evenodd");
    if (style_strokes(style)) {
        write_paint(output, "stroke", &style->stroke, gradients[1]);
        write_pen(output, &style->pen, scale, svg->hairline);
    }
    if (style->fill.gradient || style->stroke.gradient || style->pen.dash_count > 0)
        return;
    spelling->style = *style;
    spelling->length = (size_t)(output->at - start);
    memcpy(spelling->text, start, spelling->length);
}

/* Where a stage has parted a shape, only the first part gets its id. */
void write_shape_id(SvgWriter *svg, const char *id)
{
    if (svg->last_id && strcmp(id, svg->last_id) == 0)
        return;
    free(svg->last_id);
    svg->last_id = copy_text(id, strlen(id));
    write_attribute(svg->writer.output, "id", id);
}

bool number_definition(SvgWriter *svg, const void *key, size_t size, size_t *number)
{
    size_t *known = known_number(&svg->defined, key, size);
    const bool is_new = *known == 0;
    if (is_new)
        *known = svg->defined.map.count;
    *number = *known;
    return is_new;
}

static Status write_path(SvgWriter *svg, const Shape *shape)
{
    Output *output = svg->writer.output;
    const Style *style = shape->style;
    const PenTip tip = style_strokes(style) ? pen_tip(&style->pen) : (PenTip){.round = true};
    size_t gradients[2];
    gradients[0] = define_gradient(svg, &style->fill, tip);
    gradients[1] = define_gradient(svg, &style->stroke, tip);
    output_text(output, "<path");
    if (shape->id)
        write_shape_id(svg, shape->id);
    write_style(svg, style, tip.scale, gradients);
    TRY(write_geometry(svg, shape->path, tip));
    output_text(output, "/>\n");
    return STATUS_OK;
}

static Status write_shape(SvgWriter *svg, const Shape *shape)
{
    return shape->style->fill.image ? write_image(svg, shape) : write_path(svg, shape);
}

static Color as_white(Color color, const void *how)
{
    const Color white = {.space = COLOR_GRAY, .channels = {1}, .opacity = color.opacity};
    (void)how;
    return color.space == COLOR_NONE ? color : white;
}

static Status write_in_white(SvgWriter *svg, Shape shape)
{
    Style style = *shape.style;
    style.fill = paint_recolored(style.fill, as_white, NULL);
    style.stroke = paint_recolored(style.stroke, as_white, NULL);
    shape.style = &style;
    return write_shape(svg, &shape);
}

static Status svg_draw(Sink *sink, const Shape *shape)
{
    SvgWriter *svg = (SvgWriter *)sink;
    enter_layer(svg, shape->origin.layer);
    TRY(svg->whitens ? write_in_white(svg, *shape) : write_shape(svg, shape));
    TRY(sink_draw(svg->measure, shape));
    return svg->writer.output->status;
}

/* With nothing declared, a painted drawing keeps its place on the page: its box takes in the paper,
 * or at least the page's corner. */
static Box final_box(const SvgWriter *svg)
{
    Affine from_page = IDENTITY;
    affine_invert(svg->page.to_page, &from_page);
    Box box = svg->page.box;
    if (box_is_empty(box) && svg->page.paper.x > 0)
        box = affine_box(from_page, (Box){{0, 0}, svg->page.paper});
    if (box_is_empty(box))
        box = svg->painted && !svg->page.boundless
                  ? box_with(svg->ink, affine_point(from_page, (Point){0, 0}))
                  : svg->ink;
    if (box_is_empty(box))
        return box;
    return box_size(box).x > 0 && box_size(box).y > 0 ? box : box_padded(box, 0.5);
}

static Status svg_finish(Sink *sink)
{
    SvgWriter *svg = (SvgWriter *)sink;
    if (!svg->has_page)
        return STATUS_OK;
    enter_layer(svg, NULL);
    if (svg->measure) {
        const Box box = final_box(svg);
        write_root(svg, box_is_empty(box) ? (Box){{0, 0}, {1, 1}} : box);
        TRY(output_replay(svg->file, svg->writer.output));
    }
    output_text(svg->file, "</svg>\n");
    return svg->file->status;
}

static void svg_release(Sink *sink)
{
    SvgWriter *svg = (SvgWriter *)sink;
    if (svg->measure)
        output_free(svg->writer.output);
    sink_free(svg->measure);
    path_free(&svg->in_pen_space);
    free(svg->levels.items);
    free(svg->last_id);
    known_empty(&svg->defined);
}

Sink *svg_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = svg_page,
                                  .draw = svg_draw,
                                  .begin_group = svg_begin_group,
                                  .end_group = svg_end_group,
                                  .finish = svg_finish,
                                  .release = svg_release};
    SvgWriter *svg = writer_new(sizeof *svg, &TYPE, output, options);
    svg->file = output;
    svg->ink = EMPTY_BOX;
    APPEND(svg->levels, (Level){.composited = true});
    return SINK_CHAIN(bare_line_stage(&svg->painted), &svg->writer.sink);
}
