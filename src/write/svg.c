/* SVG documents. Where the page is not known at the start, the body waits in a spool. */
#include "codec/utf8.h"
#include "stage/ink.h"
#include "write/pathdata.h"

#include <stdio.h>

typedef struct {
    Writer writer; /* its output is the body's */
    Output *file;
    Page page;
    bool has_page, painted;
    Box ink;
    Sink *measure; /* of the ink, while the body is spooled */
    size_t clips;
    Path in_pen_space;
} SvgWriter;

/* A hairline, and the line of a bare path, in points. */
static const double THIN_LINE = 0.25, BARE_LINE = 0.75;

static void write_attribute(Output *output, const char *name, const char *text)
{
    output_char(output, ' ');
    output_text(output, name);
    output_text(output, "=\"");
    while (*text) {
        const uint32_t c = utf8_next(&text);
        const bool plain = c >= ' ' && c < 0x7f && c != '"' && c != '&' && c != '<' && c != '>';
        if (plain) {
            output_char(output, (char)c);
        } else {
            output_text(output, "&#");
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "#;",
                           c < ' ' || c == 0xfffe || c == 0xffff ? REPLACEMENT_CHARACTER : c);
        }
    }
    output_char(output, '"');
}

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
    return sink_page(svg->measure, page);
}

static void write_color(Output *output, const char *name, Color color)
{
    char text[8] = "none";
    if (color.space != COLOR_NONE)
        snprintf(text, sizeof text, "#%06x", (unsigned)color_packed(color) & 0xffffff);
    write_attribute(output, name, text);
    if (color.space != COLOR_NONE && color.opacity < 1) {
        output_char(output, ' ');
        output_text(output, name);
        OUTPUT_NUMBERS(output, ((NumberFormat){6, 0}), "-opacity=\"#\"", color.opacity);
    }
}

static void write_pen(const SvgWriter *svg, const Pen *pen, double scale)
{
    static const char *const CAPS[] = {"butt", "round", "square"}, *const JOINS[] = {
                                                                       "miter", "round", "bevel"};
    Output *output = svg->writer.output;
    const double width = pen->width * scale;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " stroke-width=\"#\"",
                   width > 0 ? width : page_length(&svg->page, (Length){THIN_LINE, true}));
    if (pen->cap != CAP_BUTT)
        write_attribute(output, "stroke-linecap", CAPS[pen->cap]);
    if (pen->join != JOIN_MITER)
        write_attribute(output, "stroke-linejoin", JOINS[pen->join]);
    else if (pen->miter_limit != 4)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, " stroke-miterlimit=\"#\"", pen->miter_limit);
    for (size_t i = 0; i < pen->dash_count; i++)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, i == 0 ? " stroke-dasharray=\"#" : " #",
                       pen->dashes[i] * scale);
    if (pen->dash_count > 0)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                       pen->dash_offset != 0 ? "\" stroke-dashoffset=\"#\"" : "\"",
                       pen->dash_offset * scale);
}

/* SVG strokes with a round pen, so under any other the path is given in the pen's space. More
 * decimals make up for the transform's stretch. */
static Status write_geometry(SvgWriter *svg, const Path *path, PenTip tip)
{
    Output *output = svg->writer.output;
    NumberFormat format = writer_format(&svg->writer, path);
    Affine to_pen;
    if (!tip.round && affine_invert(tip.matrix, &to_pen)) {
        const Affine m = tip.matrix;
        OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 1), " transform=\"matrix(# # # # 0 0)\"",
                       m.a, m.b, m.c, m.d);
        path_copy(&svg->in_pen_space, path);
        path_transform(&svg->in_pen_space, to_pen);
        path = &svg->in_pen_space;
        if (format.decimals != SIGNIFICANT)
            format.decimals =
                (int)lesser(format.decimals + ceil(log10(affine_max_stretch(m))), MAX_DECIMALS);
    }
    output_text(output, " d=\"");
    write_path_data(output, path, format);
    output_char(output, '"');
    return fault_status(path->fault);
}

static Status svg_draw(Sink *sink, const Shape *shape)
{
    SvgWriter *svg = (SvgWriter *)sink;
    Output *output = svg->writer.output;
    Style style = *shape->style;
    svg->painted |= !style_is_bare(&style);
    if (style_is_bare(&style)) {
        const double size = point_magnitude(box_size(path_box(shape->path)));
        const double width = page_length(&svg->page, (Length){BARE_LINE, true});
        style.stroke.color = BLACK;
        style.pen = (Pen){.matrix = IDENTITY,
                          .width = size > 0 ? lesser(width, size / 200) : width,
                          .cap = CAP_ROUND,
                          .join = JOIN_ROUND,
                          .miter_limit = 4};
    }
    const PenTip tip = style_strokes(&style) ? pen_tip(&style.pen) : (PenTip){.round = true};
    output_text(output, "<path");
    if (shape->id)
        write_attribute(output, "id", shape->id);
    write_color(output, "fill", style.fill.color);
    if (style_fills(&style) && style.rule == FILL_EVENODD)
        write_attribute(output, "fill-rule", "evenodd");
    if (style_strokes(&style)) {
        write_color(output, "stroke", style.stroke.color);
        write_pen(svg, &style.pen, tip.scale);
    }
    TRY(write_geometry(svg, shape->path, tip));
    output_text(output, "/>\n");
    TRY(sink_draw(svg->measure, &(Shape){.path = shape->path, .style = &style}));
    return output->status;
}

static Status svg_begin_group(Sink *sink, const Group *group)
{
    SvgWriter *svg = (SvgWriter *)sink;
    Output *output = svg->writer.output;
    char reference[48];
    if (group->clip) {
        snprintf(reference, sizeof reference, "url(#bzpath-clip-%zu)", ++svg->clips);
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "<clipPath id=\"bzpath-clip-#\"><path",
                       (double)svg->clips);
        if (group->rule == FILL_EVENODD)
            write_attribute(output, "clip-rule", "evenodd");
        TRY(write_geometry(svg, group->clip, (PenTip){.round = true}));
        output_text(output, "/></clipPath>\n");
    }
    output_text(output, "<g");
    if (group->id)
        write_attribute(output, "id", group->id);
    if (group->clip)
        write_attribute(output, "clip-path", reference);
    if (group->opacity < 1)
        OUTPUT_NUMBERS(output, ((NumberFormat){6, 0}), " opacity=\"#\"", group->opacity);
    output_text(output, ">\n");
    return sink_begin_group(svg->measure, group);
}

static Status svg_end_group(Sink *sink)
{
    SvgWriter *svg = (SvgWriter *)sink;
    output_text(svg->writer.output, "</g>\n");
    return sink_end_group(svg->measure);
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
        box = svg->painted ? box_with(svg->ink, affine_point(from_page, (Point){0, 0})) : svg->ink;
    if (box_is_empty(box))
        return box;
    return box_size(box).x > 0 && box_size(box).y > 0 ? box : box_padded(box, 0.5);
}

static Status svg_finish(Sink *sink)
{
    const SvgWriter *svg = (SvgWriter *)sink;
    if (!svg->has_page)
        return STATUS_OK;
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
    return &svg->writer.sink;
}
