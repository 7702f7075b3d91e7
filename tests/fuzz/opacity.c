/* Compositing: the bytes choose a few shapes on a coarse grid, so that their edges often coincide,
 * with their paints and groups. All that comes out must be opaque. */
#include "harness.h"

#include "drawing/limits.h"
#include "stage/implied/composite.h"

enum { MOST_BYTES = 200, MOST_GRADIENTS = 2 };

typedef struct {
    const uint8_t *at, *end;
    size_t gradients;
} Choices;

static unsigned choose(Choices *choices, unsigned count)
{
    return choices->at < choices->end ? *choices->at++ % count : 0;
}

static Point choose_point(Choices *choices)
{
    const unsigned both = choose(choices, 256), row = both / 16;
    return (Point){4.0 * (both % 16), 4.0 * row};
}

static Color choose_color(Choices *choices)
{
    const unsigned bits = choose(choices, 256), fifths = bits / 8 % 6;
    Color color = {.space = (ColorSpace)(COLOR_GRAY + choose(choices, 3)), .opacity = fifths / 5.0};
    for (unsigned i = 0; i < color_channels(color.space); i++)
        color.channels[i] = bits >> i & 1;
    return color;
}

static Paint choose_paint(Choices *choices)
{
    ColorStop stops[] = {{0, choose_color(choices)}, {.offset = 0.5}};
    if (choose(choices, 4) > 0 || choices->gradients++ >= MOST_GRADIENTS)
        return paint_of_color(stops[0].color);
    Gradient gradient = {.radial = choose(choices, 2), .stops = stops, .stop_count = 2};
    stops[1].color = choose_color(choices);
    gradient.spread = (Spread)choose(choices, 3);
    gradient.from = choose_point(choices);
    gradient.to = choose_point(choices);
    gradient.from_radius = 8 * choose(choices, 8);
    gradient.to_radius = 8 * choose(choices, 8);
    return paint_of_gradient(&gradient, IDENTITY);
}

static Paint choose_image(Choices *choices)
{
    static const uint8_t SAMPLES[] = {0, 255, 90, 200};
    Image image = {.width = 2, .height = 2, .depth = 8, .space = COLOR_GRAY};
    image.alpha = choose(choices, 2) ? image_keep(&image, SAMPLES, sizeof SAMPLES) : NULL;
    image.smooth = choose(choices, 2);
    const Point along = choose_point(choices), up = choose_point(choices);
    return paint_of_image(image_keep(&image, SAMPLES, sizeof SAMPLES),
                          (Affine){along.x, along.y, up.x, up.y, 0, 0}, choose_color(choices));
}

static void choose_path(Choices *choices, Path *path)
{
    path_clear(path);
    path_move(path, choose_point(choices));
    for (unsigned kinds = choose(choices, 32) + 2; kinds > 1; kinds /= 2) {
        const Point to = choose_point(choices);
        if (kinds % 2)
            path_cubic(path, (Point){to.x, path_end(path).y}, to, choose_point(choices));
        else
            path_line(path, to);
    }
}

static Status draw_shape(Sink *sink, Choices *choices, const Path *path)
{
    static const double DASHES[] = {12, 8};
    const unsigned kind = choose(choices, 64);
    Style style = {.rule = (FillRule)(kind / 4 % 2), .pen = DEFAULT_PEN};
    if (kind % 4 < 3)
        style.fill = kind % 4 == 0 ? choose_image(choices) : choose_paint(choices);
    if (kind % 4 > 1)
        style.stroke = choose_paint(choices);
    style.pen.width = 8 * (kind & 8 ? 1 : 0);
    style.pen.dashes = DASHES;
    style.pen.dash_count = kind & 16 ? 2 : 0;
    return sink_draw(sink, &(Shape){.path = path, .style = &style});
}

static Status draw_all(Sink *sink, Choices *choices, Path *path)
{
    while (choices->at < choices->end) {
        const unsigned kind = choose(choices, 8);
        if (kind == 0)
            break;
        choose_path(choices, path);
        if (kind > 2) {
            TRY(draw_shape(sink, choices, path));
            continue;
        }
        Group group = {.clip = kind == 1 ? path : NULL, .opacity = choose(choices, 5) / 4.0};
        group.blend = (Blend)choose(choices, BLEND_COUNT);
        TRY(sink_begin_group(sink, &group));
        TRY(draw_all(sink, choices, path));
        TRY(sink_end_group(sink));
    }
    return STATUS_OK;
}

static bool is_sound(const Paint *paint)
{
    const double *c = paint->color.channels;
    return paint->image || (!paint_is_translucent(paint) && isfinite(c[0] + c[1] + c[2] + c[3]));
}

static Status inspect(Sink *sink, const Shape *shape)
{
    (void)sink;
    if (check_path(shape->path) != STATUS_OK || !is_sound(&shape->style->fill) ||
        !is_sound(&shape->style->stroke))
        abort();
    return STATUS_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const SinkType INSPECTOR = {.draw = inspect};
    Choices choices = {.at = data, .end = data + (size < MOST_BYTES ? size : MOST_BYTES)};
    Sink *sink =
        SINK_CHAIN(composite_stage((Box){{0, 0}, {60, 60}}), sink_new(sizeof(Sink), &INSPECTOR));
    Page page = page_default();
    Path path = {0};
    page.tolerance = 0.01;
    diag_start("fuzz");
    if (sink_page(sink, &page) == STATUS_OK && draw_all(sink, &choices, &path) == STATUS_OK)
        sink_finish(sink);
    diag_start("fuzz");
    path_free(&path);
    sink_free(sink);
    return 0;
}
