#include "stage/transform.h"
#include "write/figure/canvas.h"

typedef struct {
    Sink sink;
    Output *output;
    Figure figure;
    bool has_page, drawn;
} Recorder;

/* Comes before the paths are put on the page, to learn what their own coordinates are. */
typedef struct {
    Sink sink;
    Recorder *recorder;
} Entrance;

static Status enter_page(Sink *sink, const Page *page)
{
    Recorder *recorder = ((Entrance *)sink)->recorder;
    if (!recorder->has_page)
        recorder->figure.from_own = page->to_page;
    return sink_page(sink->next, page);
}

static Status record_page(Sink *sink, const Page *page)
{
    Recorder *recorder = (Recorder *)sink;
    Figure *figure = &recorder->figure;
    if (!recorder->has_page)
        figure->page = *page;
    recorder->has_page = true;
    figure->page.box = box_union(figure->page.box, page->box);
    recording_page(&figure->recording, page);
    return figure->recording.spool->status;
}

static Status record_draw(Sink *sink, const Shape *shape)
{
    Recorder *recorder = (Recorder *)sink;
    Figure *figure = &recorder->figure;
    recorder->drawn = true;
    figure->painted |= !style_is_bare(shape->style);
    figure->geometry = box_union(figure->geometry, path_box(shape->path));
    if (has_marks(figure->options))
        figure->controls = box_union(figure->controls, path_control_box(shape_controls(shape)));
    recording_draw(&figure->recording, shape);
    return figure->recording.spool->status;
}

static Status record_begin_group(Sink *sink, const Group *group)
{
    recording_begin_group(&((Recorder *)sink)->figure.recording, group);
    return STATUS_OK;
}

static Status record_end_group(Sink *sink)
{
    recording_end_group(&((Recorder *)sink)->figure.recording);
    return STATUS_OK;
}

static Status record_finish(Sink *sink)
{
    Recorder *recorder = (Recorder *)sink;
    Figure *figure = &recorder->figure;
    if (!recorder->drawn && (!recorder->has_page || box_is_empty(figure->page.box)))
        return fail("there is nothing to draw");
    figure->painted |= !recorder->drawn;
    TRY(lay_out(figure));
    return write_figure(recorder->output, figure);
}

static void record_release(Sink *sink)
{
    recording_free(&((Recorder *)sink)->figure.recording);
}

Sink *figure_writer(Output *output, const FigureOptions *options)
{
    static const SinkType RECORDER = {.page = record_page,
                                      .draw = record_draw,
                                      .begin_group = record_begin_group,
                                      .end_group = record_end_group,
                                      .finish = record_finish,
                                      .release = record_release};
    static const SinkType ENTRANCE = {.page = enter_page};
    Recorder *recorder = sink_new(sizeof *recorder, &RECORDER);
    recorder->output = output;
    recorder->figure = (Figure){.options = options, .geometry = EMPTY_BOX, .controls = EMPTY_BOX};
    Entrance *entrance = sink_new(sizeof *entrance, &ENTRANCE);
    entrance->recorder = recorder;
    return SINK_CHAIN(&entrance->sink, space_stage(SPACE_PAGE, 1), &recorder->sink);
}
