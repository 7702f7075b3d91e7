#include "stage/implied/intake.h"

#include "base/alloc.h"
#include "base/progress.h"
#include "drawing/limits.h"

#include <stdlib.h>

typedef struct {
    Sink sink;
    Intake options;
    size_t in_number, out_number, shape_count;
    bool passing, found;
    ARRAY(const char *) layers; /* in force in each open group */
    Path trimmed;
} IntakeStage;

static Status intake_page(Sink *sink, const Page *given)
{
    IntakeStage *stage = (IntakeStage *)sink;
    const Intake *options = &stage->options;
    const Page resized = page_in_unit(given, options->unit), *page = &resized;
    const bool turned = page->number > stage->in_number && stage->in_number > 0;
    const bool all = options->page == 0 && options->all_pages;
    stage->in_number = page->number;
    stage->passing = all || page->number == (options->page ? options->page : 1);
    if (!stage->passing && turned && options->page == 0)
        warning("page after the first left out; choose one with --page");
    if (!stage->passing)
        return STATUS_OK;
    if (!(box_magnitude(page->box) + box_magnitude(affine_box(page->to_page, page->box)) <=
          MAX_COORDINATE))
        return fail("the page is too large: the limit is %g", MAX_COORDINATE);
    Page numbered = *page;
    numbered.number = stage->out_number += all && turned;
    numbered.box_grows |= options->several_inputs;
    numbered.tolerance = page_length(page, options->tolerance);
    stage->found = true;
    return sink_page(sink->next, &numbered);
}

static const char *open_layer(const IntakeStage *stage)
{
    return stage->layers.count > 0 ? stage->layers.items[stage->layers.count - 1] : NULL;
}

/* A last move draws nothing and is dropped, unless it is all of a bare path: a table's one row. */
static Status intake_draw(Sink *sink, const Shape *shape)
{
    IntakeStage *stage = (IntakeStage *)sink;
    const Path *path = shape->path;
    progress("reading shape", ++stage->shape_count, 0);
    if (!stage->passing || (shape_is_ink_only(shape) && !stage->options.images))
        return STATUS_OK;
    TRY(check_path(path));
    TRY(style_strokes(shape->style) ? check_pen(&shape->style->pen) : STATUS_OK);
    if (path_is_empty(path))
        return STATUS_OK;
    Shape layered;
    if (!shape->origin.layer && open_layer(stage)) {
        layered = *shape;
        layered.origin.layer = open_layer(stage);
        shape = &layered;
    }
    if (path_last_verb(path) != VERB_MOVE ||
        (path->verbs.count == 1 && style_is_bare(shape->style)))
        return sink_draw(sink->next, shape);
    path_copy(&stage->trimmed, path);
    path_drop_last_move(&stage->trimmed);
    return sink_draw_path(sink->next, shape, &stage->trimmed);
}

static Status intake_begin_group(Sink *sink, const Group *group)
{
    IntakeStage *stage = (IntakeStage *)sink;
    const char *layer = group->layer ? group->layer : open_layer(stage);
    APPEND(stage->layers, layer);
    if (stage->layers.count > MAX_GROUP_DEPTH)
        return fail("clips and groups are nested more than %d deep", MAX_GROUP_DEPTH);
    TRY(stage->passing && group->clip ? check_path(group->clip) : STATUS_OK);
    return stage->passing ? sink_begin_group(sink->next, group) : STATUS_OK;
}

static Status intake_end_group(Sink *sink)
{
    IntakeStage *stage = (IntakeStage *)sink;
    stage->layers.count--;
    return stage->passing ? sink_end_group(sink->next) : STATUS_OK;
}

static Status intake_finish(Sink *sink)
{
    const IntakeStage *stage = (IntakeStage *)sink;
    if (!stage->found && stage->options.page > 1)
        return fail("there is no page %zu: the last is page %zu", stage->options.page,
                    stage->in_number);
    return sink_finish(sink->next);
}

static void intake_release(Sink *sink)
{
    IntakeStage *stage = (IntakeStage *)sink;
    path_free(&stage->trimmed);
    free(stage->layers.items);
}

Sink *intake_stage(Intake intake)
{
    static const SinkType TYPE = {.page = intake_page,
                                  .draw = intake_draw,
                                  .begin_group = intake_begin_group,
                                  .end_group = intake_end_group,
                                  .finish = intake_finish,
                                  .release = intake_release};
    IntakeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = intake;
    stage->out_number = 1;
    return &stage->sink;
}
