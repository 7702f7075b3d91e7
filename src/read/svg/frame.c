/* An element's frame: its style, its transform and its lengths. Declared in scene.h. */
#include "drawing/css/transform.h"
#include "read/svg/scene.h"

const char *own_id(const Scene *scene, const Frame *frame)
{
    const char *id = frame->instance ? NULL : xml_attribute(frame->element, "id");
    return id && map_get(&scene->styler.document->ids, text_of(id)) == frame->element ? id : NULL;
}

Element *referenced_element(const Scene *scene, const Element *element)
{
    const char *href = xml_href(element);
    href = href ? skip_spaces(href) : "";
    return *href == '#' ? xml_find(scene->styler.document, text_trimmed(text_of(href + 1))) : NULL;
}

/* The reader's language is English, and it has no extensions. */
bool conditions_hold(const Element *element)
{
    const char *languages = xml_attribute(element, "systemLanguage");
    if (xml_attribute(element, "requiredExtensions"))
        return false;
    if (!languages)
        return true;
    Text rest = text_of(languages), tag;
    while (text_split(&rest, ',', &tag)) {
        tag = text_trimmed(tag);
        if (text_among((Text){tag.at, tag.length > 2 && tag.at[2] == '-' ? 2 : tag.length}, "en"))
            return true;
    }
    return false;
}

/* The budget grows by each element's own bytes, once. It must not be used up by then. */
static Status earn_by(Element *element)
{
    const Content *content = element->content;
    size_t bytes = element->name.length + strlen("</>");
    for (size_t i = 0; i < element->attribute_count; i++)
        bytes += element->attributes[i].name.length + strlen(element->attributes[i].value);
    bytes += content && content->before ? strlen(content->before) : 0;
    bytes += content && content->last ? strlen(content->last) : 0;
    element->met = true;
    TRY(budget_spend(0));
    budget_earn((double)bytes);
    return STATUS_OK;
}

static Status enter_with(Scene *scene, const Frame *outer, const Properties *parent,
                         Element *element, Frame *frame)
{
    scene->styler.document->place = element->source;
    TRY(element->met || scene->embedded ? STATUS_OK : earn_by(element));
    frame->element = element;
    frame->user = NULL;
    frame->map = outer->map;
    frame->context = outer->context;
    frame->instance = outer->instance;
    compute_properties(&scene->styler, element, element->parent ? parent : NULL, &frame->style);
    frame->measures = (Measures){.viewport = outer->measures.viewport,
                                 .em = frame->style.inherited.text.font.size.value,
                                 .rem = scene->styler.rem,
                                 .dpi = scene->styler.dpi};
    if (scene->depth > MAX_SCENE_DEPTH)
        return fail("references are nested more than %d deep", MAX_SCENE_DEPTH);
    TRY(xml_check_memory(scene->styler.document));
    return budget_spend(0);
}

Status enter_frame(Scene *scene, const Frame *outer, Element *element, Frame *frame)
{
    return enter_with(scene, outer, &outer->style, element, frame);
}

Status enter_in_place(Scene *scene, const Frame *outer, Element *element, Frame *frame)
{
    Properties parent;
    if (element->parent)
        compute_in_place(&scene->styler, element->parent, &parent);
    TRY(enter_with(scene, outer, &parent, element, frame));
    frame->instance = true;
    return STATUS_OK;
}

static Affine combined_moves(const Properties *style, const Measures *measures)
{
    Affine all = IDENTITY, one;
    for (size_t i = 0; i < MOVE_COUNT; i++) {
        if (!style->moves[i])
            continue;
        if (css_resolve_transform(style->moves[i], measures, &one))
            all = affine_then(one, all);
        else
            warning(MISREAD, "transform");
    }
    return all;
}

/* The root's transform acts on the page's px, outside its viewBox. */
Status transform_frame(Scene *scene, Frame *frame)
{
    const Properties *style = &frame->style;
    bool moved = false;
    for (size_t i = 0; i < MOVE_COUNT; i++)
        moved |= style->moves[i] != NULL;
    if (!moved || xml_is(frame->element, "symbol"))
        return STATUS_OK;
    Box box;
    TRY(measure_frame(scene, frame, style->origin_box, &box));
    if (box_is_empty(box))
        TRY(measure_frame(scene, frame, BOX_VIEW, &box));
    Measures measures = frame->measures;
    measures.viewport = box_size(box);
    Affine own = combined_moves(style, &measures);
    if (!frame->element->parent)
        own = affine_then(affine_then(scene->to_pixels, own), scene->from_pixels);
    const Point origin =
        point_add(box.min, (Point){size_resolve(style->origin[0], &measures, AXIS_X),
                                   size_resolve(style->origin[1], &measures, AXIS_Y)});
    own = affine_then(affine_then(affine_translation(-origin.x, -origin.y), own),
                      affine_translation(origin.x, origin.y));
    frame->map = affine_then(own, frame->map);
    return STATUS_OK;
}

/* What a style sheet gives in place of the attribute, or NULL. */
static const Size *styled_geometry(const Frame *frame, const char *name)
{
    bool any = false;
    for (size_t i = 0; i < GEOMETRY_COUNT; i++)
        any |= frame->style.geometry[i].kind != SIZE_AUTO;
    const int index = any && xml_among(frame->element, "rect circle ellipse image")
                          ? word_index(text_of(name), GEOMETRY_NAMES)
                          : -1;
    return index >= 0 && frame->style.geometry[index].kind != SIZE_AUTO
               ? &frame->style.geometry[index]
               : NULL;
}

double length_attribute(const Frame *frame, const char *name, Axis axis, double otherwise)
{
    const Size *styled = styled_geometry(frame, name);
    if (styled)
        return resolve_size(frame, *styled, axis);
    const char *text = xml_attribute(frame->element, name);
    Size size;
    if (text && css_parse_size(text, &size))
        return resolve_size(frame, size, axis);
    if (text && *text && !text_among(text_of(text), "auto"))
        warning("length that cannot be read ignored");
    return otherwise;
}

Point point_attributes(const Frame *frame, const char *x, const char *y)
{
    const double along = length_attribute(frame, x, AXIS_X, 0);
    return (Point){along, length_attribute(frame, y, AXIS_Y, 0)};
}

Point size_attributes(const Frame *frame, Point otherwise)
{
    const double width = length_attribute(frame, "width", AXIS_X, otherwise.x);
    return (Point){width, length_attribute(frame, "height", AXIS_Y, otherwise.y)};
}

Box region_attributes(const Frame *frame, const char *units, Box object, Box shares)
{
    const bool boxed = !xml_attribute_is(frame->element, units, "userSpaceOnUse");
    Frame local = *frame;
    local.measures.viewport = boxed ? (Point){1, 1} : frame->measures.viewport;
    const Box given = affine_box(box_map((Box){{0, 0}, local.measures.viewport}), shares);
    const Affine map = boxed ? box_map(object) : IDENTITY;
    Point corner;
    corner.x = length_attribute(&local, "x", AXIS_X, given.min.x);
    corner.y = length_attribute(&local, "y", AXIS_Y, given.min.y);
    const Point size = size_attributes(&local, box_size(given));
    return (Box){affine_point(map, corner), affine_point(map, point_add(corner, size))};
}
