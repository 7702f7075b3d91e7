/* A mask, as a clip with an opacity or a graded mask. Declared in clip.h. */
#include "stage/parts/mask.h"
#include "read/svg/clip/clip.h"

enum { COST_OF_MASK_POINT = 200 };

static const Box DEFAULT_REGION = {{-0.1, -0.1}, {1.1, 1.1}};

/* Draws the mask's content within its region. `content` has the masked element's map. */
static Status draw_content(Scene *scene, Frame *content, Box object, Sink *sink)
{
    const Box region = region_attributes(content, "maskUnits", object, DEFAULT_REGION);
    if (!has_extent(region))
        return STATUS_OK;
    TRY(begin_box_clip(scene, content, region, sink, &(Group){.opacity = 1}));
    if (xml_attribute_is(content->element, "maskContentUnits", "objectBoundingBox"))
        content->map = affine_then(box_map(object), content->map);
    TRY(render_aside(scene, content, sink));
    return sink_end_group(sink);
}

static Status make_mask(Scene *scene, const Frame *frame, Mask *mask)
{
    Frame content;
    Box object;
    TRY(measure_frame(scene, frame, BOX_FILL, &object));
    TRY(enter_in_place(scene, frame, frame->style.effects.mask, &content));
    const int mode = frame->style.effects.mask_mode;
    mask->by_alpha =
        mode == MASK_BY_ALPHA || (mode == MASK_BY_SOURCE && content.style.masks_by_alpha);
    Sink *sink = mask_sink(mask);
    Status status =
        draw_content(scene, &content, box_is_empty(object) ? (Box){{0, 0}, {0, 0}} : object, sink);
    if (status == STATUS_OK)
        status = sink_finish(sink);
    sink_free(sink);
    scene->styler.document->place = frame->element->source;
    budget_charge(COST_OF_MASK_POINT * mask->work);
    budget_charge(mask->graded ? COST_OF_MASK_POINT * (uint64_t)mask->graded->points : 0);
    return status;
}

Status begin_mask(Scene *scene, const Frame *frame)
{
    Mask mask = {.tolerance = scene->tolerance, .keep = scene->options->keeps.masks};
    Status status = make_mask(scene, frame, &mask);
    if (status == STATUS_OK && mask.uneven)
        warning("mask that is partly transparent replaced by its extent");
    const Group group = {.rule = mask.rule,
                         .opacity = path_is_empty(&mask.outline) ? 1 : mask.opacity,
                         .mask = mask.graded,
                         .mask_matrix = IDENTITY};
    if (status == STATUS_OK)
        status = sink_begin_clip(scene->sink, &group, &mask.outline);
    path_free(&mask.outline);
    return status;
}
