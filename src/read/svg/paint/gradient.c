/* Linear and radial gradients. Declared in server.h. */
#include "base/alloc.h"
#include "read/svg/paint/server.h"

#include <stdlib.h>

typedef ARRAY(ColorStop) Stops;

static void read_stops(Styler *styler, const Element *content, Stops *stops)
{
    Properties outer, style;
    compute_in_place(styler, content, &outer);
    for (const Element *child = content->first_child; child; child = child->next) {
        if (!xml_is(child, "stop"))
            continue;
        compute_properties(styler, child, &outer, &style);
        const char *offset = xml_attribute(child, "offset");
        ColorStop stop = {.color = plain_color(&style.stop_color, &style.inherited)};
        css_parse_fraction(offset ? offset : "", &stop.offset);
        stop.color.space = COLOR_RGB;
        stop.color.opacity *= style.stop_opacity;
        APPEND(*stops, stop);
    }
}

static double coordinate(const Frame *frame, const char *name, Axis axis, double share)
{
    return length_attribute(frame, name, axis,
                            resolve_size(frame, size_of(share, SIZE_PERCENT), axis));
}

static Gradient linear_geometry(const Frame *frame)
{
    Gradient gradient = {.from = point_attributes(frame, "x1", "y1")};
    gradient.to.x = coordinate(frame, "x2", AXIS_X, 1);
    gradient.to.y = coordinate(frame, "y2", AXIS_Y, 0);
    return gradient;
}

/* With no radius it has no extent, and so is its last colour. */
static Gradient radial_geometry(const Frame *frame)
{
    Gradient gradient = {.radial = true, .to_radius = coordinate(frame, "r", AXIS_BOTH, 0.5)};
    if (!(gradient.to_radius > 0))
        return (Gradient){0};
    gradient.to.x = coordinate(frame, "cx", AXIS_X, 0.5);
    gradient.to.y = coordinate(frame, "cy", AXIS_Y, 0.5);
    gradient.from.x = length_attribute(frame, "fx", AXIS_X, gradient.to.x);
    gradient.from.y = length_attribute(frame, "fy", AXIS_Y, gradient.to.y);
    gradient.from_radius = greater(coordinate(frame, "fr", AXIS_BOTH, 0), 0);
    return gradient;
}

static Paint paint_of_frame(Scene *scene, const Frame *frame, const Element *content)
{
    Gradient gradient =
        xml_is(frame->element, "radialGradient") ? radial_geometry(frame) : linear_geometry(frame);
    if (xml_attribute_is(frame->element, "spreadMethod", "reflect"))
        gradient.spread = SPREAD_REFLECT;
    else if (xml_attribute_is(frame->element, "spreadMethod", "repeat"))
        gradient.spread = SPREAD_REPEAT;
    Stops stops = {0};
    read_stops(&scene->styler, content, &stops);
    gradient.stops = stops.items;
    gradient.stop_count = stops.count;
    const Paint paint =
        affine_determinant(frame->map) != 0 ? paint_of_gradient(&gradient, frame->map) : NO_PAINT;
    free(stops.items);
    return paint;
}

Status gradient_paint(Scene *scene, const Frame *user, Server *server, Paint *paint)
{
    if (!server->known || !point_equal(server->viewport, user->measures.viewport)) {
        Frame frame;
        TRY(enter_server(scene, user, server, "gradientTransform", &frame));
        if (!xml_attribute_is(frame.element, "gradientUnits", "userSpaceOnUse"))
            frame.measures.viewport = (Point){1, 1};
        server->paint = paint_of_frame(scene, &frame, server->content);
        server->viewport = user->measures.viewport;
        server->known = true;
    }
    *paint = server->paint;
    return STATUS_OK;
}
