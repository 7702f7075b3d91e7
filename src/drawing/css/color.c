#include "drawing/css/color.h"

#include "base/alloc.h"
#include "drawing/css/color_names.h"
#include "drawing/css/color_spaces.h"
#include "drawing/css/numbers.h"
#include "drawing/css/tokens.h"

/* A number is divided by `whole`, and 100% stands for `full`. Both are 0 for a hue. */
typedef struct {
    double whole, full;
} Scale;

typedef struct {
    const char *names;
    ToRgb *to_rgb;
    Scale scales[3];
} Model;

static const Model FUNCTIONS[] = {
    {"rgb rgba", NULL, {{255, 1}, {255, 1}, {255, 1}}},
    {"hsl hsla", rgb_of_hsl, {{0, 0}, {100, 1}, {100, 1}}},
    {"hwb", rgb_of_hwb, {{0, 0}, {100, 1}, {100, 1}}},
    {"lab", rgb_of_lab, {{1, 100}, {1, 125}, {1, 125}}},
    {"lch", rgb_of_lch, {{1, 100}, {1, 150}, {0, 0}}},
    {"oklab", rgb_of_oklab, {{1, 1}, {1, 0.4}, {1, 0.4}}},
    {"oklch", rgb_of_oklch, {{1, 1}, {1, 0.4}, {0, 0}}},
};

/* Those of color(). */
static const Model SPACES[] = {
    {"srgb", NULL, {{1, 1}, {1, 1}, {1, 1}}},
    {"srgb-linear", rgb_of_linear, {{1, 1}, {1, 1}, {1, 1}}},
    {"display-p3", rgb_of_display_p3, {{1, 1}, {1, 1}, {1, 1}}},
    {"xyz xyz-d65", rgb_of_xyz, {{1, 1}, {1, 1}, {1, 1}}},
    {"xyz-d50", rgb_of_xyz_d50, {{1, 1}, {1, 1}, {1, 1}}},
};

static Color color_of_bytes(uint32_t rgb, uint32_t alpha)
{
    Color color = color_of_packed(rgb);
    color.opacity = alpha / 255.0;
    return color;
}

static bool parse_name(Text text, Color *color)
{
    uint32_t rgb = 0;
    const bool opaque = color_named(text, &rgb);
    *color = color_of_bytes(rgb, opaque ? 0xff : 0);
    return opaque || text_among(text, "transparent");
}

static bool parse_hex(Text digits, Color *color)
{
    const bool doubled = digits.length == 3 || digits.length == 4;
    uint32_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const unsigned digit = digit_value(digits.at[i]);
        if (digit > 15)
            return false;
        value = doubled ? value << 8 | digit * 0x11 : value << 4 | digit;
    }
    *color = digits.length % 4 == 0 ? color_of_bytes(value >> 8, value & 0xff)
                                    : color_of_bytes(value, 0xff);
    return doubled || digits.length == 6 || digits.length == 8;
}

static bool scan_channel(const char **text, Scale scale, double *value)
{
    Size size;
    *value = 0;
    if (css_take(text, "none"))
        return true;
    if (scale.whole == 0)
        return css_scan_angle(text, value);
    if (!css_scan_size(text, &size))
        return false;
    *value = size.kind == SIZE_PERCENT ? size.value * scale.full : size.value / scale.whole;
    return true;
}

/* Between commas, the three channels are all numbers or all percentages. */
static bool mixes_forms(const char *arguments)
{
    Text rest = {arguments, strcspn(arguments, ")")}, channel;
    int percentages = 0, count = 0;
    for (; count < 3 && text_split(&rest, ',', &channel); count++)
        percentages += memchr(channel.at, '%', channel.length) != NULL;
    return count == 3 && percentages % 3 != 0;
}

/* What sRGB cannot show is cut off channel by channel, as browsers do. */
static void clamp_color(Color *color)
{
    for (size_t i = 0; i < 3; i++)
        color->channels[i] = clamp(color->channels[i], 0, 1);
    color->opacity = clamp(color->opacity, 0, 1);
}

static bool scan_model(const char **at, Text name, const Model *model, size_t count, Color *color)
{
    const Model *end = model + count;
    while (model < end && !text_among(name, model->names))
        model++;
    if (model == end || (!model->to_rgb && mixes_forms(*at)))
        return false;
    *color = (Color){.space = COLOR_RGB, .opacity = 1};
    for (size_t i = 0; i < 3; i++)
        if (!scan_channel(at, model->scales[i], &color->channels[i]))
            return false;
    *at += **at == '/';
    if (**at != ')' && !scan_channel(at, (Scale){.whole = 1, .full = 1}, &color->opacity))
        return false;
    if (model->to_rgb)
        model->to_rgb(color->channels);
    clamp_color(color);
    return true;
}

static bool scan_color(const char **at, size_t depth, Color *color);

/* A colour with a percentage before or after it. The share is negative if it has none. */
static bool scan_ingredient(const char **at, size_t depth, Color *color, double *share)
{
    Size size = size_of(-1, SIZE_PERCENT);
    *at = css_skip_separator(*at);
    const bool leads = css_scan_size(at, &size);
    if (!scan_color(at, depth, color))
        return false;
    if (!leads)
        css_scan_size(at, &size);
    *share = size.value;
    return size.kind == SIZE_PERCENT;
}

/* The channels are weighted by opacity, so with a transparent colour the space plays no part. */
static bool scan_mixture(const char **at, size_t depth, Color *color)
{
    const Text space = css_take(at, "in") ? css_scan_name(at) : text_of("oklab");
    Color a, b;
    double p, q;
    if (!scan_ingredient(at, depth, &a, &p) || !scan_ingredient(at, depth, &b, &q))
        return false;
    if (p < 0)
        p = q < 0 ? 0.5 : 1 - q;
    q = q < 0 ? 1 - p : q;
    const bool in_oklab = text_among(space, "oklab") && a.opacity * b.opacity > 0;
    if (!in_oklab && !text_among(space, "srgb") && a.opacity * b.opacity > 0)
        return false;
    if (in_oklab) {
        oklab_of_rgb(a.channels);
        oklab_of_rgb(b.channels);
    }
    const double weight = p * a.opacity + q * b.opacity;
    *color = color_mix(a, b, weight > 0 ? q * b.opacity / weight : 0);
    color->opacity = weight / greater(p + q, 1);
    if (in_oklab)
        rgb_of_oklab(color->channels);
    clamp_color(color);
    return true;
}

static bool scan_arguments(const char **at, Text name, size_t depth, Color *color)
{
    if (text_among(name, "light-dark")) {
        const bool valid = scan_color(at, depth, color) && **at == ',';
        *at += css_span(*at, ")");
        return valid;
    }
    if (text_among(name, "color-mix"))
        return scan_mixture(at, depth, color);
    if (text_among(name, "color"))
        return scan_model(at, css_scan_name(at), SPACES, COUNT_OF(SPACES), color);
    return scan_model(at, name, FUNCTIONS, COUNT_OF(FUNCTIONS), color);
}

static bool scan_color(const char **at, size_t depth, Color *color)
{
    const bool hex = *(*at = skip_spaces(*at)) == '#';
    *at += hex;
    const Text name = css_scan_name(at);
    const bool function = !hex && **at == '(';
    *at = skip_spaces(*at + function);
    if (!function)
        return hex ? parse_hex(name, color) : parse_name(name, color);
    if (depth == MAX_CSS_DEPTH || !scan_arguments(at, name, depth + 1, color) || **at != ')')
        return false;
    *at = skip_spaces(*at + 1);
    return true;
}

/* A colour may be followed by an ICC colour, for which it stands in. */
bool css_parse_color(const char *text, Color *color)
{
    Color parsed;
    if (!scan_color(&text, 0, &parsed) || (*text && !css_take_function(&text, "icc-color")))
        return false;
    *color = parsed;
    return true;
}
