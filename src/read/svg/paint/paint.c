#include "read/svg/paint/paint.h"

#include "base/alloc.h"
#include "geometry/curve/measure.h"

enum { MAX_TEMPLATES = 64 };

static const Color GREY = {COLOR_RGB, {0.5, 0.5, 0.5}, 1};

static Color plain_color(const PaintValue *paint, const Properties *style)
{
    return paint->kind == PAINT_COLOR     ? paint->color
           : paint->kind == PAINT_CURRENT ? style->inherited.color
                                          : NO_COLOR;
}

static void accumulate(Color *sum, Color color, double weight)
{
    for (size_t i = 0; i < 3; i++)
        sum->channels[i] += weight * color.opacity * color.channels[i];
    sum->opacity += weight * color.opacity;
}

/* The mean along the gradient, weighted by opacity. */
static Color gradient_color(Styler *styler, const Element *gradient, const Properties *outer)
{
    Color sum = {COLOR_RGB, {0}, 0}, last = NO_COLOR;
    double reached = 0;
    bool first = true;
    for (const Element *stop = gradient->first_child; stop; stop = stop->next) {
        const char *text = xml_attribute(stop, "offset");
        Properties style;
        double offset = 0;
        if (!xml_is(stop, "stop"))
            continue;
        compute_properties(styler, stop, outer, &style);
        svg_parse_fraction(text ? text : "", &offset);
        Color color = plain_color(&style.stop_color, &style);
        color.opacity *= style.stop_opacity;
        offset = greater(offset, reached);
        accumulate(&sum, first ? color : last, (offset - reached) / 2);
        accumulate(&sum, color, (offset - reached) / 2);
        last = color;
        reached = offset;
        first = false;
    }
    accumulate(&sum, last, 1 - reached);
    for (size_t i = 0; i < 3; i++)
        sum.channels[i] = clamp(sum.channels[i] / sum.opacity, 0, 1);
    sum.opacity = sum.opacity > 1 - 1e-9 ? 1 : sum.opacity;
    return sum;
}

/* That of the first shape that has one. */
static Color pattern_color(Styler *styler, const Element *element, const Properties *outer)
{
    for (const Element *child = element->first_child; child; child = child->next) {
        Properties style;
        compute_properties(styler, child, outer, &style);
        const Color fill = plain_color(&style.inherited.fill, &style),
                    stroke = plain_color(&style.inherited.stroke, &style);
        const Color color =
            child->first_child ? pattern_color(styler, child, &style)
            : !text_among(child->name, "path rect circle ellipse line polyline polygon") ? NO_COLOR
            : fill.opacity > 0 && !xml_is(child, "line")                                 ? fill
                                                                                         : stroke;
        if (color.opacity > 0)
            return color;
    }
    return NO_COLOR;
}

static Color find_server_color(Scene *scene, const Element *server)
{
    const bool gradient = xml_is(server, "linearGradient") || xml_is(server, "radialGradient");
    for (int i = 0; i < MAX_TEMPLATES && !server->first_child && referenced_element(scene, server);
         i++)
        server = referenced_element(scene, server);
    Properties style;
    compute_in_place(&scene->styler, server, &style);
    if (gradient || !server->first_child)
        return gradient_color(&scene->styler, server, &style);
    const Color color = pattern_color(&scene->styler, server, &style);
    return color.opacity > 0 ? color : GREY;
}

Color paint_color(Scene *scene, const Frame *frame, const PaintValue *paint)
{
    if (!paint->server)
        return paint->kind >= PAINT_CONTEXT_FILL ? frame->context[paint->kind - PAINT_CONTEXT_FILL]
                                                 : plain_color(paint, &frame->style);
    void **known = map_slot(&scene->server_colors, text_of(xml_attribute(paint->server, "id")));
    if (!*known) {
        const Color color = find_server_color(scene, paint->server);
        *known = arena_copy(&scene->styler.document->arena, &color, sizeof color);
    }
    warning("%s replaced by one colour", xml_is(paint->server, "pattern") ? "pattern" : "gradient");
    return *(const Color *)*known;
}

static Color visible_color(Scene *scene, const Frame *frame, const PaintValue *paint,
                           double opacity)
{
    Color color = opacity > 0 ? paint_color(scene, frame, paint) : NO_COLOR;
    color.opacity *= opacity;
    return color.opacity > 0 ? color : NO_COLOR;
}

/* pathLength says how long the author takes the path to be. */
static void set_dashes(Scene *scene, const Frame *frame, const Path *path, Pen *pen)
{
    const Sizes list = frame->style.inherited.dashes;
    const double claimed = list.count > 0 ? length_attribute(frame, "pathLength", AXIS_BOTH, 0) : 0;
    const double scale = claimed > 0 ? path_length(path) / claimed : 1;
    double total = 0;
    scene->dashes.count = 0;
    scene->styler.allowance -= (int64_t)list.count;
    for (size_t i = 0; i < list.count; i++) {
        APPEND(scene->dashes, scale * resolve_size(frame, list.items[i], AXIS_BOTH));
        total += scene->dashes.items[i];
    }
    pen->dashes = scene->dashes.items;
    pen->dash_count = total > 0 ? list.count : 0;
    pen->dash_offset =
        total > 0 ? scale * resolve_size(frame, frame->style.inherited.dash_offset, AXIS_BOTH) : 0;
    if (pen->dash_offset < 0)
        pen->dash_offset = 2 * total + fmod(pen->dash_offset, 2 * total);
}

/* SVG draws a square cap on a subpath of no length, and PostScript does not. A tiny length along x
 * gives both the same square. */
static void lengthen_dots(Path *path, double length)
{
    Point *points = path->points.items;
    bool still = true;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        still = c.segment.verb == VERB_MOVE || (still && segment_is_point(&c.segment));
        if (!still || c.segment.verb == VERB_MOVE || !path_at_subpath_end(&c))
            continue;
        if (c.segment.verb == VERB_CLOSE)
            path->verbs.items[c.verb - 1] = VERB_LINE;
        points[c.point - 1].x += length;
    }
}

Status paint_shape(Scene *scene, const Frame *frame, Path *path, const char *id)
{
    const Properties *p = &frame->style;
    Style style = {.rule = (FillRule)p->inherited.fill_rule,
                   .pen = {p->non_scaling ? affine_scaling(scene->pixel, scene->pixel)
                                          : affine_linear(frame->map),
                           resolve_size(frame, p->inherited.width, AXIS_BOTH),
                           (Cap)p->inherited.cap, (Join)p->inherited.join, p->inherited.miter_limit,
                           NULL, 0, 0}};
    if (!xml_is(frame->element, "line"))
        style.fill.color =
            visible_color(scene, frame, &p->inherited.fill, p->inherited.fill_opacity);
    if (style.pen.width > 0)
        style.stroke.color =
            visible_color(scene, frame, &p->inherited.stroke, p->inherited.stroke_opacity);
    if (style_is_bare(&style))
        return STATUS_OK;
    if (style_strokes(&style))
        set_dashes(scene, frame, path, &style.pen);
    if (style_strokes(&style) && style.pen.cap == CAP_SQUARE)
        lengthen_dots(path, lesser(2 * scene->tolerance / affine_max_stretch(frame->map),
                                   style.pen.width / 1000));
    path_transform(path, frame->map);
    if (p->inherited.stroke_first && style_fills(&style) && style_strokes(&style)) {
        Style line = style;
        line.fill = style.stroke = NO_PAINT;
        TRY(sink_draw(scene->sink, &(Shape){.path = path, .style = &line}));
    }
    return sink_draw(scene->sink, &(Shape){.path = path, .style = &style, .id = id});
}
