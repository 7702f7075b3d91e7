/* A mask, as a clip with an opacity or a graded mask. Declared in clip.h. */
#include "stage/parts/mask.h"
#include "read/svg/clip/clip.h"

enum { COST_OF_MASK_POINT = 200 };

static const Box DEFAULT_REGION = {{-0.1, -0.1}, {1.1, 1.1}};

/* SVG 1.1 masks only by luminance. To mask by alpha, cairo and others put all of a mask under a
 * filter that makes it white. A further one, within that, turns luminance into alpha. */
enum { MATRIX_SIZE = 20 };
static const double TO_WHITE[MATRIX_SIZE] = {[4] = 1, [9] = 1, [14] = 1, [18] = 1};
static const double TO_ALPHA[MATRIX_SIZE] = {[4] = 1, [9] = 1, [14] = 1, 0.2126, 0.7152, 0.0722};

static const Element *only_child(const Element *element)
{
    const Element *child = element ? element->first_child : NULL;
    return child && !child->next ? child : NULL;
}

/* Whether the element's filter attribute asks for this colour matrix and nothing else. */
static bool has_matrix(const Scene *scene, const Element *element, const double *matrix)
{
    const char *at = element ? xml_attribute(element, "filter") : NULL;
    Text address;
    if (!at || !css_scan_url(&at, &address))
        return false;
    const Element *step = only_child(xml_addressed(scene->styler.document, address));
    at = xml_is(step, "feColorMatrix") ? xml_attribute(step, "values") : NULL;
    double value;
    for (size_t i = 0; i < MATRIX_SIZE; i++)
        if (!at || !css_scan_number(&at, &value) || fabs(value - matrix[i]) > 0.001)
            return false;
    return true;
}

static bool whitens_mask(const Scene *scene, const Element *element)
{
    return element && xml_is(element->parent, "mask") && only_child(element->parent) &&
           has_matrix(scene, element, TO_WHITE);
}

static bool restores_luminance(const Scene *scene, const Element *element)
{
    return element && only_child(element->parent) && whitens_mask(scene, element->parent) &&
           has_matrix(scene, element, TO_ALPHA);
}

bool filter_sets_mask_type(const Scene *scene, const Element *element)
{
    return whitens_mask(scene, element) || restores_luminance(scene, element);
}

static bool masks_by_alpha(const Scene *scene, const Frame *frame, const Frame *content)
{
    const Element *all = only_child(content->element);
    const int mode = frame->style.effects.mask_mode;
    if (whitens_mask(scene, all))
        return !restores_luminance(scene, only_child(all));
    return mode == MASK_BY_ALPHA || (mode == MASK_BY_SOURCE && content->style.masks_by_alpha);
}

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
    mask->by_alpha = masks_by_alpha(scene, frame, &content);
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
