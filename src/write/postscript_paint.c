/* PostScript's shapes and clips: plain operators with absolute coordinates. Declared in
 * postscript.h. */
#include "base/alloc.h"
#include "stage/implied/opaque.h"
#include "write/operators.h"
#include "write/postscript.h"
#include "write/shading.h"

#include <stdlib.h>

static const Dialect POSTSCRIPT = {.move = PAIR_LAYOUT(' ', " moveto\n"),
                                   .line = PAIR_LAYOUT(' ', " lineto\n"),
                                   .curve = "curveto\n",
                                   .close = "closepath\n",
                                   .arcs = {"# # # # # arcn\n", "# # # # # arc\n"},
                                   .colors = {{[COLOR_GRAY] = "# setgray\n",
                                               [COLOR_RGB] = "# # # setrgbcolor\n",
                                               [COLOR_CMYK] = "# # # # setcmykcolor\n"}},
                                   .width = "# setlinewidth\n",
                                   .cap = "# setlinecap\n",
                                   .join = "# setlinejoin\n",
                                   .miter_limit = "# setmiterlimit\n",
                                   .dash = "] # setdash\n"};

typedef struct {
    Writer writer;
    Device device;
    size_t page;
    ARRAY(bool) clipping; /* for each open group */
    ImageShelf images, *prolog;
} Painter;

static void write_path(const Painter *painter, const Path *path)
{
    write_path_operators(painter->writer.output, &POSTSCRIPT, path,
                         writer_format(&painter->writer, path));
}

/* A printer of LanguageLevel 2 has no shadings, and keeps the mean colour. */
static void set_paint(Painter *painter, const Paint *paint, const Shape *shape)
{
    Output *output = painter->writer.output;
    Shading shading;
    device_set_color(&painter->device, output, false, paint->color);
    if (!paint->gradient || !shading_for(&shading, paint, shape_bounds(shape)))
        return;
    output_text(output, "/shfill where { pop << /PatternType 2 /Shading\n");
    write_shading(output, &shading, SHADE_COLORS);
    output_text(output, " >> ");
    write_matrix(output, paint->matrix);
    output_text(output, " makepattern setpattern } if\n");
    device_forget_color(&painter->device, false);
    free(shading.stops);
}

static void write_stroke(Painter *painter, const Shape *shape)
{
    Output *output = painter->writer.output;
    const PenTip tip = pen_tip(&shape->style->pen);
    set_paint(painter, &shape->style->stroke, shape);
    device_set_pen(&painter->device, output, &shape->style->pen, tip.scale);
    if (tip.round)
        output_text(output, "stroke\n");
    else
        OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 1),
                       "gsave [# # # # 0 0] concat stroke grestore newpath\n", tip.matrix.a,
                       tip.matrix.b, tip.matrix.c, tip.matrix.d);
}

static void begin_clip(const Painter *painter, const Path *clip, FillRule rule)
{
    output_text(painter->writer.output, "gsave\n");
    write_path(painter, clip);
    output_text(painter->writer.output,
                rule == FILL_EVENODD ? "eoclip newpath\n" : "clip newpath\n");
}

static Status paint_image(Painter *painter, const Shape *shape)
{
    const Paint *paint = &shape->style->fill;
    const bool whole = image_is_whole(shape);
    if (paint->image->stencil)
        device_set_color(&painter->device, painter->writer.output, false, paint->color);
    if (!whole)
        begin_clip(painter, shape->path, shape->style->rule);
    TRY(write_postscript_image(&painter->images, painter->prolog, paint));
    output_text(painter->writer.output, whole ? "" : "grestore\n");
    return STATUS_OK;
}

static Status paint_draw(Sink *sink, const Shape *shape)
{
    static const char *const FILLS[][2] = {
        [FILL_NONZERO] = {"fill\n", "gsave fill grestore\n"},
        [FILL_EVENODD] = {"eofill\n", "gsave eofill grestore\n"}};
    Painter *painter = (Painter *)sink;
    const Style *style = shape->style;
    if (style->fill.image)
        return paint_image(painter, shape);
    write_path(painter, shape->path);
    if (style_fills(style)) {
        set_paint(painter, &style->fill, shape);
        output_text(painter->writer.output, FILLS[style->rule][style_strokes(style)]);
    }
    if (style_strokes(style))
        write_stroke(painter, shape);
    return painter->writer.output->status;
}

static Status paint_page(Sink *sink, const Page *page)
{
    Painter *painter = (Painter *)sink;
    if (page->number != painter->page) {
        device_reset(&painter->device);
        known_empty(&painter->images.numbers);
    }
    painter->page = page->number;
    return writer_page(sink, page);
}

static Status paint_begin_group(Sink *sink, const Group *group)
{
    Painter *painter = (Painter *)sink;
    APPEND(painter->clipping, group->clip != NULL);
    if (group->clip)
        begin_clip(painter, group->clip, group->rule);
    return painter->writer.output->status;
}

static Status paint_end_group(Sink *sink)
{
    Painter *painter = (Painter *)sink;
    if (painter->clipping.items[--painter->clipping.count]) {
        output_text(painter->writer.output, "grestore\n");
        device_forget(&painter->device);
    }
    return STATUS_OK;
}

static void paint_release(Sink *sink)
{
    Painter *painter = (Painter *)sink;
    free(painter->device.dashes);
    free(painter->clipping.items);
    known_empty(&painter->images.numbers);
}

Sink *postscript_painter(Output *output, ImageShelf *prolog)
{
    static const SinkType TYPE = {.page = paint_page,
                                  .draw = paint_draw,
                                  .begin_group = paint_begin_group,
                                  .end_group = paint_end_group,
                                  .release = paint_release};
    Painter *painter = writer_new(sizeof *painter, &TYPE, output, NULL);
    painter->device.dialect = &POSTSCRIPT;
    painter->images.output = output;
    painter->prolog = prolog;
    return SINK_CHAIN(opaque_stage(), &painter->writer.sink);
}
