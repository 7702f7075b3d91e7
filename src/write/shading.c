#include "write/shading.h"

#include "base/alloc.h"

/* A cone has no last circle that matters, so it gets this many repeats each way. */
enum { MAX_SHADING_STOPS = 20000, CONE_REPEATS = 64 };

/* The share of a shading that a colour gets if it lies only beyond an end. */
static const double SLIVER = 1e-5;

const char *const DEVICE_SPACES[] = {
    [COLOR_GRAY] = "/DeviceGray", [COLOR_RGB] = "/DeviceRGB", [COLOR_CMYK] = "/DeviceCMYK"};

static Span span_with(Span span, double t)
{
    return (Span){lesser(span.from, t), greater(span.to, t)};
}

/* A point lies on circle t where a t^2 - 2 b t + c = 0. With a < 0 the circles nest, and one root
 * lies on each side of the apex, where the radius is 0. */
static Span radial_span(const Gradient *g, const Point corners[4])
{
    const Point axis = point_sub(g->to, g->from);
    const double r = g->from_radius, growth = g->to_radius - r;
    const double a = point_dot(axis, axis) - growth * growth;
    Span span = {-CONE_REPEATS, CONE_REPEATS};
    if (a < 0)
        span = (Span){0, 1};
    for (size_t i = 0; i < 4 && a < 0; i++) {
        const Point p = point_sub(corners[i], g->from);
        const double b = point_dot(p, axis) + r * growth, c = point_dot(p, p) - r * r;
        span = span_with(span, (b - copysign(sqrt(greater(b * b - a * c, 0)), growth)) / a);
    }
    span = (Span){floor(greater(span.from, -MAX_SHADING_STOPS)),
                  ceil(lesser(span.to, MAX_SHADING_STOPS))};
    if (a >= 0 && growth == 0)
        return span;
    const double apex = -r / growth;
    if (growth > 0)
        span.from = a < 0 ? apex : greater(span.from, apex);
    else
        span.to = a < 0 ? apex : lesser(span.to, apex);
    return span;
}

/* The offsets that the gradient takes within a box, repeats and all. */
static Span needed_span(const Paint *paint, Box box)
{
    const Gradient *g = paint->gradient;
    Affine back = IDENTITY;
    affine_invert(paint->matrix, &back);
    const Point corners[] = {affine_point(back, box.min), affine_point(back, box.max),
                             affine_point(back, (Point){box.min.x, box.max.y}),
                             affine_point(back, (Point){box.max.x, box.min.y})};
    if (g->radial)
        return radial_span(g, corners);
    const Point axis = point_sub(g->to, g->from);
    Span span = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < 4; i++)
        span = span_with(span,
                         point_dot(point_sub(corners[i], g->from), axis) / point_dot(axis, axis));
    return (Span){floor(span.from), greater(ceil(span.to), floor(span.from) + 1)};
}

/* Stop i of the endless gradient, counted from the start of repeat `first`. */
static ColorStop repeated_stop(const Gradient *g, double first, size_t i)
{
    const size_t repeats = i / g->stop_count, k = i % g->stop_count;
    const double repeat = first + (double)repeats;
    const bool mirrored = g->spread == SPREAD_REFLECT && fmod(repeat, 2) != 0;
    ColorStop stop = g->stops[mirrored ? g->stop_count - 1 - k : k];
    stop.offset = repeat + (mirrored ? 1 - stop.offset : stop.offset);
    return stop;
}

/* A stop outside the span moves to its end, and takes the colour there. */
static ColorStop stop_within(ColorStop stop, ColorStop inward, double end)
{
    if (inward.offset != stop.offset)
        stop.color = color_mix(stop.color, inward.color,
                               clamp((end - stop.offset) / (inward.offset - stop.offset), 0, 1));
    stop.offset = end;
    return stop;
}

static size_t spell_repeats(const Gradient *g, Span span, size_t total, ColorStop *stops)
{
    const double first = floor(span.from);
    size_t count = 0;
    for (size_t i = 0; i + 1 < total; i++) {
        const ColorStop a = repeated_stop(g, first, i), b = repeated_stop(g, first, i + 1);
        if (b.offset <= span.from || a.offset >= span.to)
            continue;
        if (count == 0)
            stops[count++] = stop_within(a, b, span.from);
        stops[count++] = b.offset > span.to ? stop_within(b, a, span.to) : b;
    }
    for (size_t i = 0; i < count; i++)
        stops[i].offset = (stops[i].offset - span.from) / (span.to - span.from);
    return count;
}

bool shading_for(Shading *shading, const Paint *paint, Box box)
{
    const Gradient *g = paint->gradient;
    *shading = (Shading){.gradient = *g};
    if (g->spread == SPREAD_PAD)
        return true;
    const Span span = needed_span(paint, box);
    const double total = (ceil(span.to) - floor(span.from)) * (double)g->stop_count;
    if (!(total <= MAX_SHADING_STOPS && span.from < span.to && fabs(span.from) < 1e9)) {
        warning("gradient that repeats too often painted in its mean colour");
        return false;
    }
    Gradient *padded = &shading->gradient;
    padded->stops = shading->stops = allocate((size_t)total, sizeof(ColorStop));
    padded->stop_count = spell_repeats(g, span, (size_t)total, shading->stops);
    padded->spread = SPREAD_PAD;
    padded->from = point_lerp(g->from, g->to, span.from);
    padded->to = point_lerp(g->from, g->to, span.to);
    padded->from_radius = greater(0, g->from_radius + (g->to_radius - g->from_radius) * span.from);
    padded->to_radius = greater(0, g->from_radius + (g->to_radius - g->from_radius) * span.to);
    return true;
}

static Color shade_of(Color color, Shade shade)
{
    return shade == SHADE_COLORS ? color
                                 : (Color){.space = COLOR_GRAY, .channels = {color.opacity}};
}

static void write_ramp(Output *output, const ColorStop *from, Shade shade)
{
    static const char *const CHANNELS[] = {
        [COLOR_GRAY] = "[#]", [COLOR_RGB] = "[# # #]", [COLOR_CMYK] = "[# # # #]"};
    output_text(output, "<< /FunctionType 2 /Domain [0 1] /N 1");
    for (size_t i = 0; i < 2; i++) {
        const Color color = shade_of(from[i].color, shade);
        output_text(output, i == 0 ? " /C0 " : " /C1 ");
        output_numbers(output, CHANNELS[color.space], color.channels, SHARE_FORMAT);
    }
    output_text(output, " >>\n");
}

/* Where the ramp from stop i ends. The first and the last have some width, since their outer
 * colours are those that pad. */
static double ramp_end(const Gradient *g, size_t i)
{
    return i + 2 == g->stop_count ? 1 : clamp(g->stops[i + 1].offset, SLIVER, 1 - SLIVER);
}

static bool ramp_shows(const Gradient *g, size_t i)
{
    return i == 0 || ramp_end(g, i) > ramp_end(g, i - 1) + 1e-9;
}

static void write_function(Output *output, const Gradient *g, Shade shade)
{
    const size_t ramps = g->stop_count - 1;
    if (ramps == 1) {
        write_ramp(output, g->stops, shade);
        return;
    }
    output_text(output, "<< /FunctionType 3 /Domain [0 1] /Functions [\n");
    for (size_t i = 0; i < ramps; i++)
        if (ramp_shows(g, i))
            write_ramp(output, &g->stops[i], shade);
    output_text(output, "] /Bounds [");
    for (size_t i = 0; i + 1 < ramps; i++)
        if (ramp_shows(g, i))
            OUTPUT_NUMBERS(output, (NumberFormat){.decimals = 10}, "#\n", ramp_end(g, i));
    output_text(output, "] /Encode [");
    for (size_t i = 0; i < ramps; i++)
        output_text(output, ramp_shows(g, i) ? "0 1\n" : "");
    output_text(output, "] >>\n");
}

void write_shading(Output *output, const Shading *shading, Shade shade)
{
    const Gradient *g = &shading->gradient;
    const NumberFormat format = format_for(SIGNIFICANT, box_magnitude(box_between(g->from, g->to)));
    if (g->radial)
        OUTPUT_NUMBERS(output, format, "<< /ShadingType 3 /Coords [# # # # # #]", g->from.x,
                       g->from.y, g->from_radius, g->to.x, g->to.y, g->to_radius);
    else
        OUTPUT_NUMBERS(output, format, "<< /ShadingType 2 /Coords [# # # #]", g->from.x, g->from.y,
                       g->to.x, g->to.y);
    output_text(output, " /Extend [true true]\n/ColorSpace ");
    output_text(output, DEVICE_SPACES[shade_of(g->stops[0].color, shade).space]);
    output_text(output, " /Function ");
    write_function(output, g, shade);
    output_text(output, ">>");
}

void write_matrix(Output *output, Affine m)
{
    OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, affine_max_stretch(m)), "[# # # # # #]", m.a,
                   m.b, m.c, m.d, m.e, m.f);
}
