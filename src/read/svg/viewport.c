/* Viewports, and how a viewBox is fitted into one. Declared in scene.h. */
#include "read/svg/scene.h"

Box view_box(const Element *element)
{
    const char *text = xml_attribute(element, "viewBox");
    double v[4];
    size_t count = 0;
    while (text && count < 4 && css_scan_number(&text, &v[count]))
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

Affine fit_view(const Element *element, Box view, Point size)
{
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

Status begin_box_clip(Scene *scene, const Frame *frame, Box box, Sink *sink, const Group *group)
{
    Path *clip = &scene->scratch->path;
    path_clear(clip);
    path_rectangle(clip, box);
    path_transform(clip, frame->map);
    return sink_begin_clip(sink, group, clip);
}

Status render_viewport(Scene *scene, const Frame *frame, Point corner, Point size)
{
    const Box view = view_box(frame->element);
    const bool clips = frame->style.overflow >= OVERFLOW_HIDDEN && !scene->bounds;
    Frame inner = *frame;
    inner.measures.viewport = box_is_empty(view) ? size : box_size(view);
    inner.map = affine_then(
        affine_then(view_map(frame->element, size), affine_translation(corner.x, corner.y)),
        frame->map);
    if (!(size.x > 0 && size.y > 0 && inner.measures.viewport.x > 0 &&
          inner.measures.viewport.y > 0))
        return STATUS_OK;
    if (clips)
        TRY(begin_box_clip(scene, frame, (Box){corner, point_add(corner, size)}, scene->sink,
                           &(Group){.opacity = 1}));
    TRY(render_children(scene, &inner));
    return clips ? sink_end_group(scene->sink) : STATUS_OK;
}
