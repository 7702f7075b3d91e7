/* Lengths, and the viewports that they refer to. Declared in scene.h. */
#include "read/svg/scene.h"

double resolve_size(const Frame *frame, Size size, Axis axis)
{
    const Point v = frame->viewport;
    if (size.kind == SIZE_PERCENT)
        return size.value * (axis == AXIS_X   ? v.x
                             : axis == AXIS_Y ? v.y
                                              : point_length(v) / sqrt(2));
    return size.value * (size.kind == SIZE_EM ? frame->style.inherited.font_size.value : 1);
}

double length_attribute(const Frame *frame, const char *name, Axis axis, double otherwise)
{
    const char *text = xml_attribute(frame->element, name);
    const int property = text_among(frame->element->name, "rect circle ellipse")
                             ? word_index(text_of(name), GEOMETRY_NAMES)
                             : -1;
    Size size;
    if (property >= 0 && frame->style.geometry[property].kind != SIZE_AUTO)
        return resolve_size(frame, frame->style.geometry[property], axis);
    if (text && svg_parse_size(text, &size))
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

Box view_box(const Element *element)
{
    const char *text = xml_attribute(element, "viewBox");
    double v[4];
    size_t count = 0;
    while (text && count < 4 && svg_scan_number(&text, &v[count]))
        count++;
    if (count < 4 || *text || v[2] < 0 || v[3] < 0)
        return EMPTY_BOX;
    return (Box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

static double alignment(const char *aspect, const char *least, const char *most)
{
    if (strstr(aspect, least))
        return 0;
    return strstr(aspect, most) ? 1 : 0.5;
}

Affine view_map(const Element *element, Point size)
{
    const Box view = view_box(element);
    const char *aspect = xml_attribute(element, "preserveAspectRatio");
    if (box_is_empty(view))
        return IDENTITY;
    aspect = aspect ? aspect : "";
    const Point extent = box_size(view);
    Point scale = {extent.x > 0 ? size.x / extent.x : 0, extent.y > 0 ? size.y / extent.y : 0};
    if (!strstr(aspect, "none"))
        scale.x = scale.y =
            strstr(aspect, "slice") ? greater(scale.x, scale.y) : lesser(scale.x, scale.y);
    return (Affine){
        scale.x,
        0,
        0,
        scale.y,
        (size.x - extent.x * scale.x) * alignment(aspect, "xMin", "xMax") - view.min.x * scale.x,
        (size.y - extent.y * scale.y) * alignment(aspect, "YMin", "YMax") - view.min.y * scale.y};
}

Status render_viewport(Scene *scene, const Frame *frame, Point corner, Point size)
{
    const Box view = view_box(frame->element);
    const bool clips = frame->style.overflow >= OVERFLOW_HIDDEN && !scene->bounds;
    Frame inner = *frame;
    inner.viewport = box_is_empty(view) ? size : box_size(view);
    inner.map = affine_then(
        affine_then(view_map(frame->element, size), affine_translation(corner.x, corner.y)),
        frame->map);
    if (!(size.x > 0 && size.y > 0 && inner.viewport.x > 0 && inner.viewport.y > 0))
        return STATUS_OK;
    if (clips) {
        path_clear(&scene->path);
        path_rectangle(&scene->path, (Box){corner, point_add(corner, size)});
        path_transform(&scene->path, frame->map);
        TRY(sink_begin_clip(scene->sink, &(Group){.opacity = 1}, &scene->path));
    }
    TRY(render_children(scene, &inner));
    return clips ? sink_end_group(scene->sink) : STATUS_OK;
}
