/* The walk through the document's structure. Declared in scene.h. */
#include "base/alloc.h"
#include "base/intern.h"
#include "read/svg/clip/clip.h"
#include "read/svg/image/image.h"
#include "read/svg/paint/paint.h"
#include "read/svg/text/text.h"

#include <stdlib.h>

/* A path that was pasted with nothing around it and no paint is path data in a tag. */
static bool is_bare(const Scene *scene, const Element *element)
{
    if (!scene->styler.document->rootless || element->parent->parent || !xml_is(element, "path"))
        return false;
    for (size_t i = 0; i < element->attribute_count; i++)
        if (!text_among(element->attributes[i].name, "d id xmlns"))
            return false;
    return true;
}

static Status render_shape(Scene *scene, const Frame *frame)
{
    Path *path = &scene->scratch->path;
    path_clear(path);
    shape_outline(frame, path);
    path_drop_last_move(path);
    if (scene->bounds)
        return measure_path(scene, frame, path);
    if (frame->style.inherited.hidden || path_is_empty(path))
        return fault_status(path->fault);
    const char *id = own_id(scene, frame);
    if (!frame->instance && is_bare(scene, frame->element))
        return sink_draw(scene->sink, &(Shape){.path = path, .style = &BARE_STYLE, .id = id});
    return paint_shape(scene, frame, path, (ShapeFacts){.id = id});
}

/* An svg element or a symbol. The root's viewport is the page. */
static Status render_svg(Scene *scene, const Frame *frame)
{
    if (!frame->element->parent)
        return render_children(scene, frame);
    Point size = size_attributes(frame, frame->measures.viewport);
    if (frame->user)
        size = size_attributes(frame->user, size);
    return render_viewport(scene, frame, point_attributes(frame, "x", "y"), size);
}

static Status render_use(Scene *scene, const Frame *frame)
{
    Element *target = referenced_element(scene, frame->element);
    if (!target || target->active) {
        warning(target ? "use of an element within itself left out"
                       : "use of an element that is not in the file left out");
        return STATUS_OK;
    }
    PaintContext context = {.frame = frame, .box = EMPTY_BOX};
    if (has_server(frame) && !scene->bounds)
        TRY(measure_frame(scene, frame, BOX_FILL, &context.box));
    Frame inner;
    TRY(enter_frame(scene, frame, target, &inner));
    inner.instance = true;
    inner.user = frame;
    inner.context = &context;
    return render_frame(scene, &inner);
}

static Status render_child(Scene *scene, const Frame *frame, Element *child)
{
    Frame inner;
    TRY(enter_frame(scene, frame, child, &inner));
    return render_frame(scene, &inner);
}

static Status render_flowed(Scene *scene, const Frame *frame)
{
    if (!scene->bounds && !frame->style.inherited.hidden)
        warning("flowed text left out; in Inkscape, choose Text, Convert to Text");
    return STATUS_OK;
}

static Status render_foreign(Scene *scene, const Frame *frame)
{
    if (!scene->bounds && !frame->style.inherited.hidden)
        warning("foreignObject left out");
    return STATUS_OK;
}

static Status render_switch(Scene *scene, const Frame *frame);

typedef struct {
    const char *name;
    Status (*render)(Scene *scene, const Frame *frame);
} Kind;

static const Kind KINDS[] = {
    {"path", render_shape},
    {"g", render_children},
    {"use", render_use},
    {"rect", render_shape},
    {"circle", render_shape},
    {"ellipse", render_shape},
    {"line", render_shape},
    {"polyline", render_shape},
    {"polygon", render_shape},
    {"a", render_children},
    {"svg", render_svg},
    {"symbol", render_svg},
    {"switch", render_switch},
    {"text", render_text},
    {"flowRoot", render_flowed},
    {"image", render_image},
    {"foreignObject", render_foreign},
};

/* NULL for an element that draws nothing where it stands. */
static const Kind *kind_of(const Element *element)
{
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (xml_is(element, KINDS[i].name))
            return conditions_hold(element) ? &KINDS[i] : NULL;
    return NULL;
}

/* A foreignObject is passed over for the alternative that follows it. */
static Status render_switch(Scene *scene, const Frame *frame)
{
    for (Element *child = frame->element->first_child; child; child = child->next, budget_charge(1))
        if (kind_of(child) && !(xml_is(child, "foreignObject") && child->next))
            return render_child(scene, frame, child);
    return STATUS_OK;
}

Status render_children(Scene *scene, const Frame *frame)
{
    for (Element *child = frame->element->first_child; child;
         child = child->next, budget_charge(20))
        TRY(kind_of(child) && !child->active ? render_child(scene, frame, child) : STATUS_OK);
    return STATUS_OK;
}

void scratch_free(Scratch *scratch)
{
    path_free(&scratch->path);
    free(scratch->dashes.items);
}

Status render_aside(Scene *scene, const Frame *frame, Sink *sink)
{
    Sink *outer = scene->sink;
    Scratch *busy = scene->scratch, scratch = {0};
    scene->sink = sink;
    scene->scratch = &scratch;
    scene->depth += DEPTH_OF_REFERENCE;
    frame->element->active = true;
    const Status status = render_children(scene, frame);
    frame->element->active = false;
    scene->depth -= DEPTH_OF_REFERENCE;
    scratch_free(&scratch);
    scene->scratch = busy;
    scene->sink = outer;
    return status;
}

static Status render_content(Scene *scene, const Frame *frame, const Kind *kind)
{
    const bool was_active = frame->element->active;
    frame->element->active = true;
    scene->depth++;
    const Status status = kind->render(scene, frame);
    scene->depth--;
    frame->element->active = was_active;
    return status;
}

Status measure_frame(Scene *scene, const Frame *frame, int which, Box *box)
{
    *box = (Box){{0, 0}, frame->measures.viewport};
    if (which == BOX_VIEW)
        return STATUS_OK;
    const Kind *kind = kind_of(frame->element);
    Bounds bounds = {.box = EMPTY_BOX, .which = which}, *outer = scene->bounds;
    Frame local = *frame;
    local.map = IDENTITY;
    scene->bounds = &bounds;
    const Status status = kind ? render_content(scene, &local, kind) : STATUS_OK;
    scene->bounds = outer;
    *box = bounds.box;
    return status;
}

static Status measure_child(Scene *scene, const Frame *frame, const Kind *kind)
{
    Bounds *bounds = scene->bounds;
    if (bounds->which == BOX_EXACT || (frame->map.b == 0 && frame->map.c == 0))
        return render_content(scene, frame, kind);
    Box box;
    TRY(measure_frame(scene, frame, bounds->which, &box));
    if (!box_is_empty(box))
        bounds->box = box_union(bounds->box, affine_box(frame->map, box));
    return STATUS_OK;
}

static Status begin_clipped(Scene *scene, const Frame *frame, Group group)
{
    if (!is_clipped(frame))
        return sink_begin_group(scene->sink, &group);
    Path clip = {0};
    Status status = clip_outline(scene, frame, &clip, &group.rule);
    status = status == STATUS_OK ? sink_begin_clip(scene->sink, &group, &clip) : status;
    path_free(&clip);
    return status;
}

/* NULL unless it is one of Inkscape's layers. */
static const char *layer_name(const Element *element)
{
    if (!xml_is(element, "g") || !xml_attribute_is(element, "inkscape:groupmode", "layer"))
        return NULL;
    const char *label = xml_attribute(element, "inkscape:label");
    label = label && *label ? label : xml_attribute(element, "id");
    return intern_text(text_of(label ? label : "layer"));
}

/* As in browsers, blend modes do not reach out of what is clipped or masked. */
static void set_blending(const Scene *scene, const Frame *frame, Group *group)
{
    const Effects *effects = &frame->style.effects;
    if (effects->blend != BLEND_NORMAL &&
        (effects->blend == BLEND_COUNT || !scene->options->keeps.blends))
        warning("blend mode left out");
    else
        group->blend = effects->blend;
    group->isolated = scene->blends &&
                      (frame->element->first_child || xml_is(frame->element, "use")) &&
                      (effects->isolated || is_clipped(frame) || is_masked(frame));
}

Status begin_effects(Scene *scene, const Frame *frame, Group group, size_t *open)
{
    set_blending(scene, frame, &group);
    if (frame->style.effects.filtered && !filter_sets_mask_type(scene, frame->element))
        warning("filter left out");
    const bool grouped =
        group.id || group.layer || group_is_composited(&group) || is_clipped(frame);
    const bool masked = is_masked(frame);
    *open += (size_t)grouped + masked;
    TRY(grouped ? begin_clipped(scene, frame, group) : STATUS_OK);
    return masked ? begin_mask(scene, frame) : STATUS_OK;
}

Status end_effects(Scene *scene, size_t open)
{
    for (; open > 0; open--)
        TRY(sink_end_group(scene->sink));
    return STATUS_OK;
}

static Status render_grouped(Scene *scene, const Frame *frame, const Kind *kind)
{
    const bool is_one_shape = kind->render == render_shape || kind->render == render_image;
    const Group group = {.opacity = frame->style.opacity,
                         .id =
                             !is_one_shape && frame->element->parent ? own_id(scene, frame) : NULL,
                         .layer = frame->instance ? NULL : layer_name(frame->element)};
    size_t open = 0;
    TRY(begin_effects(scene, frame, group, &open));
    TRY(render_content(scene, frame, kind));
    return end_effects(scene, open);
}

/* A symbol is drawn only by a use, whatever its display. */
static bool is_shown(const Scene *scene, const Frame *frame)
{
    if (xml_is(frame->element, "symbol") ? !frame->user : frame->style.undisplayed)
        return false;
    if (scene->options->no_text && xml_among(frame->element, "text flowRoot"))
        return false;
    return frame->style.opacity > 0 || scene->bounds;
}

static bool holds_wanted_layer(const ReadOptions *options, const Element *element)
{
    const char *name = layer_name(element);
    bool wanted = name && layer_is_asked_for(options, name);
    for (const Element *child = element->first_child; name && child && !wanted; child = child->next)
        wanted = holds_wanted_layer(options, child);
    return wanted;
}

/* Does nothing to what is not a layer. */
static void settle_hidden_layer(Scene *scene, Frame *frame)
{
    const Element *element = frame->element;
    if (frame->instance || scene->bounds || !element->first_child || !layer_name(element))
        return;
    if (holds_wanted_layer(scene->options, element)) {
        frame->style.undisplayed = false;
        frame->style.inherited.hidden = false;
        frame->style.opacity = frame->style.opacity > 0 ? frame->style.opacity : 1;
    } else {
        note_hidden_layer(&scene->hidden_layers, "hidden", layer_name(element));
    }
}

Status render_frame(Scene *scene, Frame *frame)
{
    const Kind *kind = kind_of(frame->element);
    if (frame->style.undisplayed || frame->style.inherited.hidden || frame->style.opacity == 0)
        settle_hidden_layer(scene, frame);
    if (!kind || !is_shown(scene, frame))
        return STATUS_OK;
    TRY(transform_frame(scene, frame));
    if (kind->render == render_use) {
        const Point shift = point_attributes(frame, "x", "y");
        frame->map = affine_then(affine_translation(shift.x, shift.y), frame->map);
    }
    if (affine_determinant(frame->map) == 0)
        return STATUS_OK;
    if (scene->bounds)
        return measure_child(scene, frame, kind);
    if (kind->render == render_flowed || kind->render == render_foreign)
        return render_content(scene, frame, kind);
    return render_grouped(scene, frame, kind);
}
