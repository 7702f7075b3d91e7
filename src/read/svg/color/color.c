#include "read/svg/color/color.h"

#include "read/svg/color/names.h"
#include "read/svg/syntax.h"

static Color color_of_bytes(uint32_t rgb, uint32_t alpha)
{
    return (Color){
        .space = COLOR_RGB,
        .channels = {(rgb >> 16 & 0xff) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0},
        .opacity = alpha / 255.0};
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

/* A percentage, or a number out of `whole`. */
static bool scan_share(const char **text, double whole, double *share)
{
    Size size;
    if (!svg_scan_size(text, &size))
        return false;
    *share = clamp(size.kind == SIZE_PERCENT ? size.value : size.value / whole, 0, 1);
    return true;
}

typedef enum { MODEL_RGB, MODEL_HSL, MODEL_HWB } Model;

static bool scan_channels(const char **text, Model model, double *c)
{
    double hue, a, b;
    if (model == MODEL_RGB)
        return scan_share(text, 255, &c[0]) && scan_share(text, 255, &c[1]) &&
               scan_share(text, 255, &c[2]);
    if (!svg_scan_angle(text, &hue) || !scan_share(text, 100, &a) || !scan_share(text, 100, &b))
        return false;
    for (int i = 0; i < 3; i++)
        c[i] = model == MODEL_HSL ? b + a * lesser(b, 1 - b) * (2 * hue_channel(hue, i) - 1)
               : a + b >= 1       ? a / (a + b)
                                  : a + (1 - a - b) * hue_channel(hue, i);
    return true;
}

/* Between commas, the three channels are all numbers or all percentages. */
static bool mixes_forms(const char *arguments)
{
    Text rest = text_of(arguments), channel;
    int percentages = 0, count = 0;
    for (; count < 3 && text_split(&rest, ',', &channel); count++)
        percentages += memchr(channel.at, '%', channel.length) != NULL;
    return count == 3 && percentages % 3 != 0;
}

static bool parse_function(Text name, const char *at, Color *color)
{
    const int index = word_index(name, "rgb rgba hsl hsla hwb");
    *color = (Color){COLOR_RGB, {0}, 1};
    if (index < 0 || (index / 2 == MODEL_RGB && mixes_forms(at)) ||
        !scan_channels(&at, (Model)(index / 2), color->channels))
        return false;
    at += *at == '/';
    return (*at == ')' || scan_share(&at, 1, &color->opacity)) && *at == ')' &&
           !*skip_spaces(at + 1);
}

/* A colour may be followed by an ICC colour, for which it stands in. */
bool svg_parse_color(const char *text, Color *color)
{
    const char *profile = strstr(text, " icc-color(");
    const Text whole = text_trimmed(profile ? text_between(text, profile) : text_of(text));
    const char *open = memchr(whole.at, '(', whole.length);
    Color parsed;
    const bool valid = open ? parse_function(text_between(whole.at, open), open + 1, &parsed)
                       : whole.length > 0 && *whole.at == '#'
                           ? parse_hex((Text){whole.at + 1, whole.length - 1}, &parsed)
                           : parse_name(whole, &parsed);
    if (valid)
        *color = parsed;
    return valid;
}
