/* Random drawings are composited, and what is painted last at a point is held against the colour
 * that the formulas give there. */
#include "check.h"

#include "drawing/sink.h"
#include "geometry/region/region.h"
#include "stage/implied/composite.h"
#include "stage/implied/cubics.h"

enum { PROBES = 150, DEPTH = 4, CORNERS = 90 };

/* Probes this near an edge may lie in a speck, and are dropped. */
static const double REACH = 300, MARGIN = 3;

typedef struct {
    double color[3], alpha; /* premultiplied */
} Pixel;

typedef struct {
    Point at;
    bool dropped;
    Pixel wanted[DEPTH + 1]; /* by the groups that are open */
    bool clipped[DEPTH + 1], clipped_out[DEPTH + 1];
    Color got;
} Probe;

typedef struct {
    Sink sink;
    Probe probes[PROBES];
    size_t depth;
} Viewer;

static Color pixel_at(const Paint *paint, Point p)
{
    const Image *image = paint->image;
    const size_t channels = color_channels(image->space);
    Affine back = IDENTITY;
    uint8_t *samples = NULL;
    CHECK(affine_invert(paint->matrix, &back) && image_load(image, &samples) == STATUS_OK, "image");
    p = affine_point(back, p);
    const size_t x = (size_t)(p.x * (double)image->width),
                 y = (size_t)(p.y * (double)image->height);
    Color color = {.space = image->space, .opacity = 1};
    for (size_t i = 0; i < channels; i++)
        color.channels[i] = samples[(y * image->width + x) * channels + i] / 255.0;
    free(samples);
    return color;
}

static Color color_at(const Paint *paint, Point p)
{
    const Gradient *g = paint->gradient;
    if (paint->image)
        return pixel_at(paint, p);
    if (!g)
        return paint->color;
    const Point axis = point_sub(g->to, g->from);
    const double t =
        clamp(g->radial ? point_distance(p, g->from) / g->to_radius
                        : point_dot(point_sub(p, g->from), axis) / point_dot(axis, axis),
              0, 1);
    const ColorStop *s = g->stops;
    while (s[1].offset < t)
        s++;
    return color_mix(s->color, s[1].color, (t - s->offset) / (s[1].offset - s->offset));
}

/* A stroke is that of a circle. */
static bool stroke_holds(const Shape *shape, Point p)
{
    const Box box = path_box(shape->path);
    return fabs(point_distance(p, box_center(box)) - box_size(box).x / 2) <
           shape->style->pen.width / 2;
}

static Status view_shape(Sink *sink, const Shape *shape)
{
    Viewer *viewer = (Viewer *)sink;
    const Style *style = shape->style;
    Region region;
    CHECK(!style_fills(style) || paint_is_opaque(&style->fill), "a fill");
    CHECK(!style_strokes(style) || paint_is_opaque(&style->stroke), "a stroke");
    region_init(&region, (Fill){shape->path, style->rule}, 1e-3);
    for (Probe *p = viewer->probes; p < viewer->probes + PROBES; p++) {
        if (style_fills(style) && !p->clipped_out[viewer->depth] && region_holds(&region, p->at))
            p->got = color_at(&style->fill, p->at);
        if (style_strokes(style) && !p->clipped_out[viewer->depth] && stroke_holds(shape, p->at))
            p->got = color_at(&style->stroke, p->at);
    }
    region_free(&region);
    return STATUS_OK;
}

static Status view_begin_group(Sink *sink, const Group *group)
{
    Viewer *viewer = (Viewer *)sink;
    Region region;
    CHECK(!group_is_composited(group), "a group");
    static const Path NONE;
    region_init(&region, (Fill){group->clip ? group->clip : &NONE, group->rule}, 1e-3);
    for (Probe *p = viewer->probes; p < viewer->probes + PROBES; p++)
        p->clipped_out[viewer->depth + 1] =
            p->clipped_out[viewer->depth] || (group->clip && !region_holds(&region, p->at));
    viewer->depth++;
    region_free(&region);
    return STATUS_OK;
}

static Status view_end_group(Sink *sink)
{
    ((Viewer *)sink)->depth--;
    return STATUS_OK;
}

typedef struct {
    Sink *stage;
    Probe *probes;
    double size; /* of most shapes */
    bool gradients;
} Drawing;

static bool chance(double share)
{
    return random_between(0, 1) < share;
}

static Color random_color(void)
{
    Color color = {COLOR_RGB, .opacity = chance(0.15) ? 1 : random_between(0.1, 0.9)};
    for (size_t i = 0; i < 3; i++)
        color.channels[i] = random_between(0, 1);
    return color;
}

static Paint random_paint(const Drawing *drawing)
{
    ColorStop stops[] = {{0, random_color()}, {.offset = 1}};
    stops[1].color = random_color();
    Gradient gradient = {
        .radial = chance(0.5), .to_radius = REACH, .stops = stops, .stop_count = 2};
    gradient.from = random_point(REACH);
    gradient.to = gradient.radial ? gradient.from : random_point(REACH);
    return drawing->gradients && chance(0.4) ? paint_of_gradient(&gradient, IDENTITY)
                                             : paint_of_color(stops[0].color);
}

static void add_circle(Path *path, Point center, double radius)
{
    const Point start = {center.x + radius, center.y};
    path_move(path, start);
    path_arc(path, center, (Point){center.x, center.y + radius}, start, 2 * PI);
    path_close(path);
}

/* Boxes lie on a grid, so that their edges coincide. Returns whether it is a circle. */
static bool add_outline(Path *path, double size)
{
    const Point center = random_point(REACH);
    const size_t kind = random_below(8), corners = kind == 0 ? CORNERS : 5;
    if (kind > 3)
        add_circle(path, center, size * random_between(0.5, 1));
    else if (kind > 1)
        path_rectangle(path, box_padded((Box){point_on_grid(center, 1 / size),
                                              point_on_grid(center, 1 / size)},
                                        size));
    for (size_t i = 0; kind <= 1 && i < corners; i++) {
        const double degrees = (kind == 0 ? 360.0 : 720.0) * (double)i / (double)corners;
        (i == 0 ? path_move : path_line)(path, point_step(center, direction_of_degrees(degrees),
                                                          2 * size * random_between(0.9, 1)));
    }
    return kind > 3;
}

static bool probe_is_in(Probe *probe, const Region *region)
{
    const Placement place = region_locate(region, probe->at, MARGIN);
    probe->dropped |= place == PLACED_ACROSS;
    return place == PLACED_INSIDE;
}

static void lay(Pixel *under, Pixel over, double opacity, bool multiply)
{
    const double alpha = over.alpha * opacity;
    for (size_t i = 0; i < 3; i++)
        under->color[i] =
            (1 - alpha) * under->color[i] +
            opacity * over.color[i] * (multiply ? 1 - under->alpha + under->color[i] : 1);
    under->alpha += alpha * (1 - under->alpha);
}

static void expect(const Drawing *drawing, size_t depth, Fill fill, const Paint *paint)
{
    Region region;
    region_init(&region, fill, 1e-3);
    for (Probe *p = drawing->probes; p < drawing->probes + PROBES; p++) {
        const Color c = color_at(paint, p->at);
        if (probe_is_in(p, &region) && !p->clipped[depth])
            lay(&p->wanted[depth], (Pixel){{c.channels[0], c.channels[1], c.channels[2]}, 1},
                c.opacity, false);
    }
    region_free(&region);
}

static void draw_shape(const Drawing *drawing, size_t depth)
{
    Style style = {.fill = random_paint(drawing), .pen = DEFAULT_PEN};
    Path path = {0}, ring = {0};
    style.rule = (FillRule)chance(0.5);
    const bool round = add_outline(&path, chance(0.03) ? REACH : drawing->size);
    expect(drawing, depth, (Fill){&path, style.rule}, &style.fill);
    if (round && chance(0.4)) {
        const Box box = path_box(&path);
        style.stroke = random_paint(drawing);
        style.pen.width = drawing->size / 2;
        add_circle(&ring, box_center(box), (box_size(box).x + style.pen.width) / 2);
        add_circle(&ring, box_center(box), (box_size(box).x - style.pen.width) / 2);
        expect(drawing, depth, (Fill){&ring, FILL_EVENODD}, &style.stroke);
    }
    CHECK(sink_draw(drawing->stage, &(Shape){.path = &path, .style = &style}) == STATUS_OK, "draw");
    path_free(&path);
    path_free(&ring);
}

static void draw_some(const Drawing *drawing, size_t depth, size_t count);

static void draw_group(const Drawing *drawing, size_t depth)
{
    Path clip = {0};
    Region region;
    Group group = {.opacity = chance(0.3) ? 1 : random_between(0.2, 1), .isolated = true};
    group.blend = chance(0.3) ? BLEND_MULTIPLY : BLEND_NORMAL;
    group.clip = chance(0.5) ? &clip : NULL;
    add_outline(&clip, REACH);
    region_init(&region, (Fill){&clip, FILL_NONZERO}, 1e-3);
    for (Probe *p = drawing->probes; p < drawing->probes + PROBES; p++) {
        p->wanted[depth + 1] = (Pixel){0};
        p->clipped[depth + 1] = p->clipped[depth] || (group.clip && !probe_is_in(p, &region));
    }
    CHECK(sink_begin_group(drawing->stage, &group) == STATUS_OK, "begin");
    draw_some(drawing, depth + 1, random_below(5));
    CHECK(sink_end_group(drawing->stage) == STATUS_OK, "end");
    for (Probe *p = drawing->probes; p < drawing->probes + PROBES; p++)
        lay(&p->wanted[depth], p->wanted[depth + 1], group.opacity, group.blend == BLEND_MULTIPLY);
    region_free(&region);
    path_free(&clip);
}

static void draw_some(const Drawing *drawing, size_t depth, size_t count)
{
    for (size_t i = 0; i < count; i++)
        (depth < DEPTH && chance(0.15) ? draw_group : draw_shape)(drawing, depth);
}

/* Returns how many probes counted. */
static size_t compare(const Probe *probes, double steps)
{
    size_t counted = 0;
    for (const Probe *p = probes; p < probes + PROBES; p++) {
        const Color got = color_as_rgb(p->got);
        for (size_t i = 0; i < 3 && !p->dropped; i++) {
            const double wanted = p->wanted->color[i] + 1 - p->wanted->alpha;
            CHECK(255 * fabs(got.channels[i] - wanted) <= steps, "%g for %g at %g %g",
                  got.channels[i], wanted, p->at.x, p->at.y);
        }
        counted += !p->dropped;
    }
    return counted;
}

static size_t check_drawing(Drawing drawing, size_t count)
{
    static const SinkType TYPE = {
        .draw = view_shape, .begin_group = view_begin_group, .end_group = view_end_group};
    Viewer *viewer = sink_new(sizeof *viewer, &TYPE);
    Page page = page_default();
    page.tolerance = 0.01;
    drawing.probes = viewer->probes;
    drawing.stage = SINK_CHAIN(
        cubic_stage(), composite_stage((Box){{-REACH, -REACH}, {REACH, REACH}}), &viewer->sink);
    for (size_t i = 0; i < PROBES; i++)
        viewer->probes[i] = (Probe){.at = random_point(REACH), .got = color_of_packed(0xffffff)};
    CHECK(sink_page(drawing.stage, &page) == STATUS_OK, "page");
    draw_some(&drawing, 0, count);
    CHECK(sink_finish(drawing.stage) == STATUS_OK, "finish");
    CHECK(diag_flush_warnings(WARNINGS_FATAL) == STATUS_OK, "warnings");
    const size_t counted = compare(viewer->probes, drawing.gradients ? 5 : 1.7);
    sink_free(drawing.stage);
    return counted;
}

static void check_drawings(Drawing drawing, size_t count, size_t times)
{
    size_t counted = 0;
    for (size_t i = 0; i < times; i++)
        counted += check_drawing(drawing, count);
    CHECK(counted > times * PROBES / 5, "only %zu probes", counted);
}

static void few(void)
{
    check_drawings((Drawing){.size = 150}, 10, 60);
}

static void deep(void)
{
    check_drawings((Drawing){.size = 250}, 60, 4);
}

static void crowded(void)
{
    check_drawings((Drawing){.size = 30}, 200, 4);
}

static void gradients(void)
{
    check_drawings((Drawing){.size = 150, .gradients = true}, 3, 25);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"few", few}, {"deep", deep}, {"crowded", crowded}, {"gradients", gradients}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
