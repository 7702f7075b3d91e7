#include "stage/implied/composite.h"
#include "stage/implied/mapping.h"
#include "write/figure/canvas.h"

/* Takes the measure of the drawing on its way to the recording. */
typedef struct {
    Sink sink;
    Output *output;
    Sink *other;
    Figure figure;
    bool has_page, drawn;
} Surveyor;

static Status survey_page(Sink *sink, const Page *page)
{
    Surveyor *surveyor = (Surveyor *)sink;
    Figure *figure = &surveyor->figure;
    if (!surveyor->has_page)
        figure->page = *page;
    surveyor->has_page = true;
    figure->page.box = box_union(figure->page.box, page->box);
    return sink_page(sink->next, page);
}

static Status survey_draw(Sink *sink, const Shape *shape)
{
    Surveyor *surveyor = (Surveyor *)sink;
    Figure *figure = &surveyor->figure;
    surveyor->drawn = true;
    figure->painted |= !style_is_bare(shape->style);
    figure->images |= shape->style->fill.image != NULL;
    figure->translucent |=
        paint_is_translucent(&shape->style->fill) || paint_is_translucent(&shape->style->stroke);
    figure->geometry = box_union(figure->geometry, path_box(shape->path));
    if (has_marks(figure->options))
        figure->controls = box_union(figure->controls, path_control_box(shape_controls(shape)));
    return sink_draw(sink->next, shape);
}

static Status survey_begin_group(Sink *sink, const Group *group)
{
    Figure *figure = &((Surveyor *)sink)->figure;
    figure->translucent |= group_is_composited(group);
    figure->images |= group->mask != NULL; /* it may have some */
    return sink_begin_group(sink->next, group);
}

static bool is_translucent(const Color *color)
{
    return color && color->space != COLOR_NONE && color->opacity < 1;
}

static Status survey_finish(Sink *sink)
{
    Surveyor *surveyor = (Surveyor *)sink;
    Figure *figure = &surveyor->figure;
    if (!surveyor->drawn && (!surveyor->has_page || box_is_empty(figure->page.box)))
        return fail("there is nothing to draw");
    figure->painted |= !surveyor->drawn;
    figure->translucent |=
        is_translucent(figure->options->fill) || is_translucent(figure->options->stroke);
    TRY(lay_out(figure));
    return surveyor->other ? send_figure(surveyor->other, figure)
                           : write_figure(surveyor->output, figure);
}

static void survey_release(Sink *sink)
{
    Surveyor *surveyor = (Surveyor *)sink;
    recording_free(&surveyor->figure.recording);
    sink_free(surveyor->other);
    if (surveyor->figure.fonts)
        fonts_free(surveyor->figure.fonts);
}

Sink *figure_writer(Output *output, Sink *other, const FigureOptions *options)
{
    static const SinkType TYPE = {.page = survey_page,
                                  .draw = survey_draw,
                                  .begin_group = survey_begin_group,
                                  .finish = survey_finish,
                                  .release = survey_release};
    Surveyor *surveyor = sink_new(sizeof *surveyor, &TYPE);
    surveyor->output = output;
    surveyor->other = other;
    surveyor->figure = (Figure){.options = options,
                                .fonts = other ? fonts_new() : NULL,
                                .geometry = EMPTY_BOX,
                                .controls = EMPTY_BOX};
    return SINK_CHAIN(space_stage(SPACE_PAGE, 1), &surveyor->sink,
                      recorder(&surveyor->figure.recording));
}
