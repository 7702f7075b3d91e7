#include "stage/implied/mapping.h"
#include "write/figure/canvas.h"

typedef struct {
    Sink sink;
    Output *output;
    Sink *other;
    Figure figure;
    bool has_page, drawn;
} Taker;

static Status record_page(Sink *sink, const Page *page)
{
    Taker *taker = (Taker *)sink;
    Figure *figure = &taker->figure;
    if (!taker->has_page)
        figure->page = *page;
    taker->has_page = true;
    figure->page.box = box_union(figure->page.box, page->box);
    recording_page(&figure->recording, page);
    return figure->recording.spool->status;
}

static Status record_draw(Sink *sink, const Shape *shape)
{
    Taker *taker = (Taker *)sink;
    Figure *figure = &taker->figure;
    taker->drawn = true;
    figure->painted |= !style_is_bare(shape->style);
    figure->images |= shape->style->fill.image != NULL;
    figure->geometry = box_union(figure->geometry, path_box(shape->path));
    if (has_marks(figure->options))
        figure->controls = box_union(figure->controls, path_control_box(shape_controls(shape)));
    recording_draw(&figure->recording, shape);
    return figure->recording.spool->status;
}

static Status record_begin_group(Sink *sink, const Group *group)
{
    recording_begin_group(&((Taker *)sink)->figure.recording, group);
    return STATUS_OK;
}

static Status record_end_group(Sink *sink)
{
    recording_end_group(&((Taker *)sink)->figure.recording);
    return STATUS_OK;
}

static Status record_finish(Sink *sink)
{
    Taker *taker = (Taker *)sink;
    Figure *figure = &taker->figure;
    if (!taker->drawn && (!taker->has_page || box_is_empty(figure->page.box)))
        return fail("there is nothing to draw");
    figure->painted |= !taker->drawn;
    TRY(lay_out(figure));
    return taker->other ? send_figure(taker->other, figure) : write_figure(taker->output, figure);
}

static void record_release(Sink *sink)
{
    Taker *taker = (Taker *)sink;
    recording_free(&taker->figure.recording);
    sink_free(taker->other);
    if (taker->figure.fonts)
        fonts_free(taker->figure.fonts);
}

Sink *figure_writer(Output *output, Sink *other, const FigureOptions *options)
{
    static const SinkType TAKER = {.page = record_page,
                                   .draw = record_draw,
                                   .begin_group = record_begin_group,
                                   .end_group = record_end_group,
                                   .finish = record_finish,
                                   .release = record_release};
    Taker *taker = sink_new(sizeof *taker, &TAKER);
    taker->output = output;
    taker->other = other;
    taker->figure = (Figure){.options = options,
                             .fonts = other ? fonts_new() : NULL,
                             .geometry = EMPTY_BOX,
                             .controls = EMPTY_BOX};
    return SINK_CHAIN(space_stage(SPACE_PAGE, 1), &taker->sink);
}
