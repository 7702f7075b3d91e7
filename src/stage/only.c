#include "stage/only.h"

#include "base/alloc.h"

#include <stdlib.h>

typedef struct {
    Group group; /* its clip and id are only said to be there, or not */
    Path clip;
    char *id;
} HeldGroup;

/* A group is passed on when the first shape in it is. */
typedef struct {
    Sink sink;
    ARRAY(HeldGroup) groups;
    size_t begun; /* how many of them have been passed on */
} OnlyStage;

static Status only_draw(Sink *sink, const Shape *shape)
{
    OnlyStage *stage = (OnlyStage *)sink;
    if (shape->origin.unwanted)
        return STATUS_OK;
    while (stage->begun < stage->groups.count) {
        const HeldGroup *held = &stage->groups.items[stage->begun++];
        Group group = held->group;
        group.clip = group.clip ? &held->clip : NULL;
        group.id = held->id;
        TRY(sink_begin_group(sink->next, &group));
    }
    return sink_draw(sink->next, shape);
}

static Status only_begin_group(Sink *sink, const Group *group)
{
    HeldGroup held = {.group = *group,
                      .id = group->id ? copy_text(group->id, strlen(group->id)) : NULL};
    if (group->clip)
        path_copy(&held.clip, group->clip);
    APPEND(((OnlyStage *)sink)->groups, held);
    return fault_status(held.clip.fault);
}

static void drop_group(OnlyStage *stage)
{
    HeldGroup *held = &stage->groups.items[--stage->groups.count];
    path_free(&held->clip);
    free(held->id);
}

static Status only_end_group(Sink *sink)
{
    OnlyStage *stage = (OnlyStage *)sink;
    drop_group(stage);
    if (stage->begun <= stage->groups.count)
        return STATUS_OK;
    stage->begun--;
    return sink_end_group(sink->next);
}

static void only_release(Sink *sink)
{
    OnlyStage *stage = (OnlyStage *)sink;
    while (stage->groups.count > 0)
        drop_group(stage);
    free(stage->groups.items);
}

Sink *only_stage(void)
{
    static const SinkType TYPE = {.draw = only_draw,
                                  .begin_group = only_begin_group,
                                  .end_group = only_end_group,
                                  .release = only_release};
    return sink_new(sizeof(OnlyStage), &TYPE);
}
