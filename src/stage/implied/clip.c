#include "stage/implied/clip.h"

#include "base/alloc.h"
#include "stage/parts/clip_stack.h"

#include <stdlib.h>

typedef struct {
    Sink sink;
    Clips clips;
    ARRAY(bool) passed_on; /* for each open group */
} ClipStage;

static Status clip_draw(Sink *sink, const Shape *shape)
{
    return clips_draw(&((ClipStage *)sink)->clips, shape, sink->next);
}

static Status clip_page(Sink *sink, const Page *page)
{
    ((ClipStage *)sink)->clips.tolerance = page->tolerance;
    return sink_page(sink->next, page);
}

static Status clip_begin_group(Sink *sink, const Group *group)
{
    ClipStage *stage = (ClipStage *)sink;
    const bool matters = group->opacity < 1 || group->id || group->layer;
    Group unclipped = *group;
    unclipped.clip = NULL;
    APPEND(stage->passed_on, matters);
    TRY(clips_begin_group(&stage->clips, group));
    return matters ? sink_begin_group(sink->next, &unclipped) : STATUS_OK;
}

static Status clip_end_group(Sink *sink)
{
    ClipStage *stage = (ClipStage *)sink;
    clips_end_group(&stage->clips);
    return stage->passed_on.items[--stage->passed_on.count] ? sink_end_group(sink->next)
                                                            : STATUS_OK;
}

static void clip_release(Sink *sink)
{
    ClipStage *stage = (ClipStage *)sink;
    clips_free(&stage->clips);
    free(stage->passed_on.items);
}

Sink *clip_stage(void)
{
    static const SinkType TYPE = {.page = clip_page,
                                  .draw = clip_draw,
                                  .begin_group = clip_begin_group,
                                  .end_group = clip_end_group,
                                  .release = clip_release};
    return sink_new(sizeof(ClipStage), &TYPE);
}
