#include "read/svg/paint/paint.h"

#include "base/alloc.h"
#include "read/svg/paint/pen.h"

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
        return paint->kind == PAINT_CONTEXT_FILL || paint->kind == PAINT_CONTEXT_STROKE
                   ? frame->context[paint->kind - PAINT_CONTEXT_FILL]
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

/* Whether the points of each subpath, controls included, lie on one line. */
static bool has_no_area(const Path *path)
{
    Point start = {0, 0}, along = {0, 0};
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        if (c.segment.verb == VERB_MOVE) {
            start = c.segment.p[0];
            along = (Point){0, 0};
        }
        for (size_t i = 1; i <= c.segment.degree; i++) {
            const Point to = point_sub(c.segment.p[i], start);
            if (fabs(point_cross(along, to)) > 1e-9 * point_magnitude(along) * point_magnitude(to))
                return false;
            along = point_magnitude(to) > point_magnitude(along) ? to : along;
        }
    }
    return true;
}

static Status draw_styled(Scene *scene, const Path *path, const Style *style, Label label)
{
    return sink_draw(
        scene->sink,
        &(Shape){.path = path, .style = style, .id = label.id, .origin.kind = label.kind});
}

/* Gives the subpaths that have an area, if others have none. */
static bool drop_lines(const Path *path, Path *areas)
{
    Path subpath = {0};
    bool dropped = false;
    for (PathCursor c = path_cursor(path); path->start > 0 && path_next_subpath(&c, &subpath);)
        if (has_no_area(&subpath))
            dropped = true;
        else
            path_append(areas, &subpath);
    path_free(&subpath);
    return dropped;
}

/* The two are one shape where they can be. A fill that has no area shows nothing in SVG, but a
 * hairline in PostScript, which would run through the gaps of dashes. */
static Status draw_both(Scene *scene, const Path *path, const Style *style, bool stroke_first,
                        Label label)
{
    Path areas = {0};
    const bool apart = style_is_dashed(style) && drop_lines(path, &areas);
    Style fill = *style, stroke = *style;
    fill.stroke = stroke.fill = NO_PAINT;
    Status status =
        stroke_first ? draw_styled(scene, path, &stroke, (Label){.kind = label.kind}) : STATUS_OK;
    if (status == STATUS_OK)
        status =
            draw_styled(scene, apart ? &areas : path, apart || stroke_first ? &fill : style, label);
    if (status == STATUS_OK && apart && !stroke_first)
        status = draw_styled(scene, path, &stroke, (Label){.kind = label.kind});
    path_free(&areas);
    return status;
}

/* Draws the fill and the stroke, as far as they are among the coats. */
static Status paint_coats(Scene *scene, const Frame *frame, Path *path, const Coat *coats,
                          size_t count, Label label)
{
    const Inherited *p = &frame->style.inherited;
    Style style = {.rule = (FillRule)p->fill_rule, .pen = solid_pen(scene, frame)};
    for (size_t i = 0; i < count; i++)
        if (coats[i] == COAT_FILL && !xml_is(frame->element, "line"))
            style.fill.color = visible_color(scene, frame, &p->fill, p->fill_opacity);
        else if (coats[i] == COAT_STROKE && style.pen.width > 0)
            style.stroke.color = visible_color(scene, frame, &p->stroke, p->stroke_opacity);
    if (style_is_bare(&style))
        return STATUS_OK;
    if (style_strokes(&style) && style_fills(&style) && has_no_area(path))
        style.fill = NO_PAINT;
    if (style_strokes(&style))
        style.pen = pen_for(scene, frame, path);
    path_transform(path, frame->map);
    if (!style_strokes(&style) || !style_fills(&style))
        return draw_styled(scene, path, &style, label);
    return draw_both(scene, path, &style, coats[coats[0] == COAT_MARKERS] == COAT_STROKE, label);
}

Status paint_shape(Scene *scene, const Frame *frame, Path *path, Label label)
{
    const Coat *order = frame->style.inherited.order;
    if (!has_markers(frame))
        return paint_coats(scene, frame, path, order, COAT_COUNT, label);
    size_t under = 0;
    while (order[under] != COAT_MARKERS)
        under++;
    TRY(paint_coats(scene, frame, path, order, under, label));
    TRY(render_markers(scene, frame));
    path_clear(path);
    shape_outline(frame, path);
    return paint_coats(scene, frame, path, order + under, COAT_COUNT - under,
                       under == 0 ? label : (Label){0});
}

Status measure_path(Scene *scene, const Frame *frame, Path *path)
{
    const PaintValue *stroke = &frame->style.inherited.stroke;
    path_transform(path, frame->map);
    Box box = path_box(path);
    if (scene->bounds->strokes && (stroke->server || stroke->kind != PAINT_NONE)) {
        const Pen pen = solid_pen(scene, frame);
        box = box_padded(box, greater(pen.width, 0) / 2 * affine_max_stretch(pen.matrix));
    }
    scene->bounds->box = box_union(scene->bounds->box, box);
    return fault_status(path->fault);
}
