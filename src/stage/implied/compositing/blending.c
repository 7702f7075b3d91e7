#include "stage/implied/compositing/blending.h"

#include "drawing/color.h"

/* Each takes a channel of the backdrop and of the source. */

static double normal(double b, double s)
{
    (void)b;
    return s;
}

static double multiply(double b, double s)
{
    return b * s;
}

static double screen(double b, double s)
{
    return b + s - b * s;
}

static double hard_light(double b, double s)
{
    return s <= 0.5 ? multiply(b, 2 * s) : screen(b, 2 * s - 1);
}

static double overlay(double b, double s)
{
    return hard_light(s, b); /* NOLINT(readability-suspicious-call-argument): they change roles */
}

/* Rounding must not take black for a colour that can be dodged. */
static double color_dodge(double b, double s)
{
    return b < 1e-9 ? 0 : b >= 1 - s ? 1 : b / (1 - s);
}

static double color_burn(double b, double s)
{
    return 1 - color_dodge(1 - b, 1 - s);
}

static double soft_light(double b, double s)
{
    const double lightest = b <= 0.25 ? ((16 * b - 12) * b + 4) * b : sqrt(b);
    return b + (2 * s - 1) * (s <= 0.5 ? b * (1 - b) : lightest - b);
}

static double difference(double b, double s)
{
    return fabs(b - s);
}

static double exclusion(double b, double s)
{
    return b + s - 2 * b * s;
}

static double luminosity(Rgb c)
{
    return color_luminance((Color){COLOR_RGB, {c.of[0], c.of[1], c.of[2]}, 1}, true);
}

static double least(Rgb c)
{
    return lesser(c.of[0], lesser(c.of[1], c.of[2]));
}

static double most(Rgb c)
{
    return greater(c.of[0], greater(c.of[1], c.of[2]));
}

static Rgb with_saturation_of(Rgb c, Rgb other)
{
    const double low = least(c), range = most(c) - low;
    for (size_t i = 0; i < 3; i++)
        c.of[i] = range > 1e-9 ? (c.of[i] - low) / range * (most(other) - least(other)) : 0;
    return c;
}

/* It is drawn towards the grey of that luminosity until it fits. */
static Rgb with_luminosity_of(Rgb c, Rgb other)
{
    const double own = luminosity(c), wanted = clamp(luminosity(other), 0, 1);
    const double below = own - least(c), above = most(c) - own;
    const double share =
        lesser(below > wanted ? wanted / below : 1, above > 1 - wanted ? (1 - wanted) / above : 1);
    for (size_t i = 0; i < 3; i++)
        c.of[i] = wanted + (c.of[i] - own) * share;
    return c;
}

Rgb blended(Blend blend, Rgb backdrop, Rgb source)
{
    static double (*const BY_CHANNEL[BLEND_COUNT])(double, double) = {
        [BLEND_NORMAL] = normal,           [BLEND_MULTIPLY] = multiply,
        [BLEND_SCREEN] = screen,           [BLEND_OVERLAY] = overlay,
        [BLEND_DARKEN] = lesser,           [BLEND_LIGHTEN] = greater,
        [BLEND_COLOR_DODGE] = color_dodge, [BLEND_COLOR_BURN] = color_burn,
        [BLEND_HARD_LIGHT] = hard_light,   [BLEND_SOFT_LIGHT] = soft_light,
        [BLEND_DIFFERENCE] = difference,   [BLEND_EXCLUSION] = exclusion};
    if (BY_CHANNEL[blend]) {
        for (size_t i = 0; i < 3; i++)
            source.of[i] = BY_CHANNEL[blend](backdrop.of[i], source.of[i]);
        return source;
    }
    const Rgb hue = blend == BLEND_HUE || blend == BLEND_COLOR ? source : backdrop;
    const Rgb saturation = blend == BLEND_SATURATION || blend == BLEND_COLOR ? source : backdrop;
    return with_luminosity_of(with_saturation_of(hue, saturation),
                              blend == BLEND_LUMINOSITY ? source : backdrop);
}
