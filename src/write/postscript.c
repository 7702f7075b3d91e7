/* PostScript: plain operators with absolute coordinates. Style is written only when it changes. */
#include "write/postscript.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Color color;
    double width, miter_limit, cap, join;
    double *dashes; /* and then the offset, all scaled */
    size_t dash_count, dash_capacity;
} DeviceState;

typedef struct {
    Writer writer;
    DeviceState state;
    bool clipping[MAX_GROUP_DEPTH];
    size_t depth;
} Painter;

static void reset_state(DeviceState *state, bool known)
{
    state->color = known ? BLACK : NO_COLOR;
    state->width = known ? 1 : -1;
    state->miter_limit = known ? 10 : -1;
    state->cap = state->join = known ? 0 : -1;
    state->dash_count = known ? 0 : SIZE_MAX;
}

static void write_path(const Writer *writer, const Path *path)
{
    const NumberFormat format = writer_format(writer, path);
    Output *output = writer->output;
    const Point *p = path->points.items;
    for (size_t i = 0; i < path->verbs.count;) {
        const Verb verb = (Verb)path->verbs.items[i];
        const size_t count = verb == VERB_LINE ? lines_from(path, i) : verb == VERB_CUBIC ? 3 : 1;
        if (verb != VERB_CLOSE)
            write_points(output, p, count, format,
                         verb == VERB_LINE   ? PAIR_LAYOUT(' ', " lineto\n")
                         : verb == VERB_MOVE ? PAIR_LAYOUT(' ', " moveto\n")
                                             : PAIR_LAYOUT(' ', " "));
        if (verb == VERB_CUBIC || verb == VERB_CLOSE)
            output_text(output, verb == VERB_CUBIC ? "curveto\n" : "closepath\n");
        p += count;
        i += verb == VERB_LINE ? count : 1;
    }
}

static void warn_of_opacity(double opacity)
{
    if (opacity < 1)
        warning("partial opacity made opaque");
}

static void set_color(Painter *painter, Color color)
{
    static const char *const PATTERNS[] = {[COLOR_GRAY] = "# setgray\n",
                                           [COLOR_RGB] = "# # # setrgbcolor\n",
                                           [COLOR_CMYK] = "# # # # setcmykcolor\n"};
    warn_of_opacity(color.opacity);
    if (!color_equal(color, painter->state.color))
        output_numbers(painter->writer.output, PATTERNS[color.space], color.channels,
                       (NumberFormat){6, 0});
    painter->state.color = color;
}

static void set_value(Painter *painter, double *current, double value, const char *pattern)
{
    if (*current != value)
        OUTPUT_NUMBERS(painter->writer.output, EXACT_NUMBERS, pattern, value);
    *current = value;
}

static void set_dashes(Painter *painter, const Pen *pen, double scale)
{
    DeviceState *state = &painter->state;
    Output *output = painter->writer.output;
    const size_t count = scale > 0 ? pen->dash_count : 0;
    bool same = state->dash_count == count;
    state->dashes = grow(state->dashes, &state->dash_capacity, count + 1, sizeof(double));
    for (size_t i = 0; count > 0 && i <= count; i++) {
        const double length = scale * (i < count ? pen->dashes[i] : pen->dash_offset);
        same = same && state->dashes[i] == length;
        state->dashes[i] = length;
    }
    state->dash_count = count;
    if (same)
        return;
    output_char(output, '[');
    for (size_t i = 0; i < count; i++)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, i > 0 ? " #" : "#", state->dashes[i]);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "] # setdash\n", count > 0 ? state->dashes[count] : 0);
}

static void write_stroke(Painter *painter, const Style *style)
{
    DeviceState *state = &painter->state;
    const Pen *pen = &style->pen;
    const PenTip tip = pen_tip(pen);
    set_color(painter, style->stroke.color);
    set_value(painter, &state->width, pen->width * tip.scale, "# setlinewidth\n");
    set_value(painter, &state->cap, pen->cap, "# setlinecap\n");
    set_value(painter, &state->join, pen->join, "# setlinejoin\n");
    set_value(painter, &state->miter_limit, pen->miter_limit, "# setmiterlimit\n");
    set_dashes(painter, pen, tip.scale);
    OUTPUT_NUMBERS(painter->writer.output, format_for(SIGNIFICANT, 1),
                   tip.round ? "stroke\n" : "gsave [# # # # 0 0] concat stroke grestore newpath\n",
                   tip.matrix.a, tip.matrix.b, tip.matrix.c, tip.matrix.d);
}

static Status paint_draw(Sink *sink, const Shape *shape)
{
    static const char *const FILLS[][2] = {
        [FILL_NONZERO] = {"fill\n", "gsave fill grestore\n"},
        [FILL_EVENODD] = {"eofill\n", "gsave eofill grestore\n"}};
    Painter *painter = (Painter *)sink;
    const Style *style = shape->style;
    write_path(&painter->writer, shape->path);
    if (style_fills(style)) {
        set_color(painter, style->fill.color);
        output_text(painter->writer.output, FILLS[style->rule][style_strokes(style)]);
    }
    if (style_strokes(style))
        write_stroke(painter, style);
    return painter->writer.output->status;
}

static Status paint_begin_group(Sink *sink, const Group *group)
{
    Painter *painter = (Painter *)sink;
    Output *output = painter->writer.output;
    painter->clipping[painter->depth++] = group->clip != NULL;
    warn_of_opacity(group->opacity);
    if (group->clip) {
        output_text(output, "gsave\n");
        write_path(&painter->writer, group->clip);
        output_text(output, group->rule == FILL_EVENODD ? "eoclip newpath\n" : "clip newpath\n");
    }
    return output->status;
}

static Status paint_end_group(Sink *sink)
{
    Painter *painter = (Painter *)sink;
    if (painter->clipping[--painter->depth]) {
        output_text(painter->writer.output, "grestore\n");
        reset_state(&painter->state, false);
    }
    return STATUS_OK;
}

static void paint_release(Sink *sink)
{
    free(((Painter *)sink)->state.dashes);
}

Sink *postscript_painter(Output *output)
{
    static const SinkType TYPE = {.page = writer_page,
                                  .draw = paint_draw,
                                  .begin_group = paint_begin_group,
                                  .end_group = paint_end_group,
                                  .release = paint_release};
    Painter *painter = writer_new(sizeof *painter, &TYPE, output, NULL);
    reset_state(&painter->state, true);
    return &painter->writer.sink;
}

/* Puts a document around the painter once there is paint, a clip or a second page. */
typedef struct {
    Writer writer;
    Document document;
    size_t page;
    bool bare_pending; /* bare paths have been written, and are still the current path */
} DocumentWriter;

static void start_document(DocumentWriter *d)
{
    if (d->writer.started)
        return;
    d->writer.started = true;
    output_text(d->writer.output, d->bare_pending ? "stroke\n" : "");
    d->document.encapsulated &= !box_is_empty(d->document.box) || d->document.box_follows;
    d->document.pages = d->document.encapsulated;
    write_document_start(d->writer.output, &d->document);
    write_page_start(d->writer.output, 1);
}

static Status document_page(Sink *sink, const Page *page)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    Document *document = &d->document;
    if (d->page == 0)
        *document = (Document){.encapsulated = !page->printable,
                               .box = EMPTY_BOX,
                               .box_follows = page->box_grows,
                               .paper = page->paper};
    document->box = box_union(document->box, page->box);
    if (page->number > d->page && d->page > 0) {
        start_document(d);
        output_text(d->writer.output, "showpage\n");
        write_page_start(d->writer.output, page->number);
        if (!point_equal(page->paper, document->paper) && page->paper.x > 0)
            OUTPUT_NUMBERS(d->writer.output, EXACT_NUMBERS, "<< /PageSize [# #] >> setpagedevice\n",
                           page->paper.x, page->paper.y);
        document->paper = page->paper;
        reset_state(&((Painter *)sink->next)->state, true);
    }
    d->page = page->number;
    return sink_page(sink->next, page);
}

/* Among painted paths, a bare one is stroked: left bare, it would become part of the next. */
static Status document_draw(Sink *sink, const Shape *shape)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    if (!style_is_bare(shape->style))
        start_document(d);
    d->bare_pending = !d->writer.started;
    if (!d->writer.started || !style_is_bare(shape->style))
        return sink_draw(sink->next, shape);
    const Style line = {.stroke.color = BLACK, .pen = DEFAULT_PEN};
    return sink_draw(sink->next, &(Shape){.path = shape->path, .style = &line});
}

static Status document_begin_group(Sink *sink, const Group *group)
{
    start_document((DocumentWriter *)sink);
    return sink_begin_group(sink->next, group);
}

static Status document_finish(Sink *sink)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    if (d->page > 0 && !d->bare_pending && !box_is_empty(d->document.box))
        start_document(d);
    if (d->writer.started) {
        output_text(d->writer.output, "showpage\n");
        write_document_end(d->writer.output, &d->document, d->page);
    }
    return d->writer.output->status;
}

Sink *postscript_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = document_page,
                                  .draw = document_draw,
                                  .begin_group = document_begin_group,
                                  .finish = document_finish};
    Sink *sink = writer_new(sizeof(DocumentWriter), &TYPE, output, options);
    sink->next = postscript_painter(output);
    return sink;
}
