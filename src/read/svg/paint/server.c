#include "read/svg/paint/server.h"

#include "base/alloc.h"

#include <stdlib.h>

#define GRADIENTS "linearGradient radialGradient"

/* What a server takes from any template, and from one of its own kind. */
static const char SHARED_ATTRIBUTES[] = "gradientUnits gradientTransform spreadMethod";
static const char OWN_ATTRIBUTES[] =
    "x1 y1 x2 y2 cx cy r fx fy fr x y width height viewBox "
    "preserveAspectRatio patternUnits patternContentUnits patternTransform";

static const Color GREY = {.space = COLOR_RGB, .channels = {0.5, 0.5, 0.5}, .opacity = 1};

typedef ARRAY(Attribute) Attributes;

static bool has_content(const Element *server)
{
    for (const Element *child = server->first_child; child; child = child->next)
        if (xml_is(server, "pattern") ? !child->foreign && !xml_among(child, "title desc metadata")
                                      : xml_is(child, "stop"))
            return true;
    return false;
}

static void merge_attributes(Element *merged, Attributes *list, const Element *template)
{
    for (size_t i = 0; i < template->attribute_count; i++) {
        const Attribute attribute = template->attributes[i];
        const bool wanted = text_among(attribute.name, SHARED_ATTRIBUTES) ||
                            (text_equal(template->name, merged->name) &&
                             text_among(attribute.name, OWN_ATTRIBUTES));
        if (wanted && list->count < MAX_ATTRIBUTES)
            APPEND(*list, attribute);
    }
}

/* The first of several attributes of one name is the one that is found. */
static Server *new_server(Scene *scene, Element *element)
{
    Arena *arena = &scene->styler.document->arena;
    const char *kinds = xml_is(element, "pattern") ? "pattern" : GRADIENTS;
    Server server = {.merged.name = element->name, .element = element};
    Attributes list = {0};
    for (size_t i = 0; i < MAX_TEMPLATES && xml_among(element, kinds); i++) {
        merge_attributes(&server.merged, &list, element);
        if (!server.content && has_content(element))
            server.content = element;
        element = referenced_element(scene, element);
    }
    budget_charge(list.count * sizeof *list.items);
    server.merged.attribute_count = (uint16_t)list.count;
    server.merged.attributes = arena_copy(arena, list.items, list.count * sizeof *list.items);
    free(list.items);
    return arena_copy(arena, &server, sizeof server);
}

static Server *server_of(Scene *scene, Element *element)
{
    void **slot = map_slot(&scene->servers, text_of(xml_attribute(element, "id")));
    if (!*slot)
        *slot = new_server(scene, element);
    return *slot;
}

Status enter_server(Scene *scene, const Frame *user, Server *server, const char *transform,
                    Frame *frame)
{
    TRY(enter_in_place(scene, user, server->element, frame));
    const char **own = &frame->style.moves[MOVE_TRANSFORM];
    if (!*own || *own == xml_attribute(server->element, "transform"))
        *own = xml_attribute(&server->merged, transform);
    frame->map = IDENTITY;
    TRY(transform_frame(scene, frame));
    frame->element = &server->merged;
    return STATUS_OK;
}

static bool needs_box(const Server *server)
{
    const Element *merged = &server->merged;
    if (!xml_is(merged, "pattern"))
        return !xml_attribute_is(merged, "gradientUnits", "userSpaceOnUse");
    return !xml_attribute_is(merged, "patternUnits", "userSpaceOnUse");
}

/* Leaves the fallback in place if the server cannot be used. */
static Status use_server(Scene *scene, Element *element, Brush *brush)
{
    if (!xml_among(element, "pattern " GRADIENTS)) {
        warning("mesh gradient or hatch replaced by one colour");
        if (brush->paint.color.space == COLOR_NONE)
            brush->paint = paint_of_color(GREY);
        return STATUS_OK;
    }
    const PaintContext *owner = &brush->owner;
    Server *server = server_of(scene, element);
    const bool boxed = needs_box(server);
    if (!server->content || server->content->active || (boxed && !has_extent(owner->box)))
        return STATUS_OK;
    if (xml_is(element, "pattern")) {
        brush->pattern = server;
        brush->paint = paint_of_color(GREY);
        return STATUS_OK;
    }
    TRY(gradient_paint(scene, owner->frame, server, &brush->paint));
    paint_transform(&brush->paint,
                    affine_then(boxed ? box_map(owner->box) : IDENTITY, owner->frame->map));
    return STATUS_OK;
}

Status find_brush(Scene *scene, const Frame *frame, Coat coat, Box box, Brush *brush)
{
    const Inherited *style = &frame->style.inherited;
    const PaintValue *value = coat == COAT_FILL ? &style->fill : &style->stroke;
    const double opacity = coat == COAT_FILL ? style->fill_opacity : style->stroke_opacity;
    brush->pattern = NULL;
    brush->owner = (PaintContext){.frame = frame, .box = box};
    while (!value->server && frame->context &&
           (value->kind == PAINT_CONTEXT_FILL || value->kind == PAINT_CONTEXT_STROKE)) {
        brush->owner = *frame->context;
        frame = brush->owner.frame;
        style = &frame->style.inherited;
        value = value->kind == PAINT_CONTEXT_FILL ? &style->fill : &style->stroke;
    }
    brush->paint = paint_of_color(plain_color(value, style));
    if (value->server && opacity > 0)
        TRY(use_server(scene, value->server, brush));
    if (opacity < 1) {
        budget_charge(brush->paint.gradient ? brush->paint.gradient->stop_count * sizeof(ColorStop)
                                            : 0);
        brush->paint = paint_faded(brush->paint, opacity);
    }
    if (!(brush->paint.color.opacity > 0))
        brush->paint = NO_PAINT;
    return STATUS_OK;
}
