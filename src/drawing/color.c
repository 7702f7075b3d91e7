#include "drawing/color.h"

bool color_equal(Color a, Color b)
{
    return a.space == b.space && a.channels[0] == b.channels[0] && a.channels[1] == b.channels[1] &&
           a.channels[2] == b.channels[2] && a.channels[3] == b.channels[3];
}

Color color_as_rgb(Color color)
{
    Color rgb = {.space = COLOR_RGB, .opacity = color.opacity};
    for (size_t i = 0; i < 3; i++)
        rgb.channels[i] = color.space == COLOR_CMYK
                              ? 1 - lesser(1, color.channels[i] + color.channels[3])
                              : color.channels[color.space == COLOR_RGB ? i : 0];
    return rgb;
}

double color_luminance(Color color, bool pdf_weights)
{
    const Color rgb = color_as_rgb(color);
    const double *c = rgb.channels;
    return pdf_weights ? 0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2]
                       : 0.2125 * c[0] + 0.7154 * c[1] + 0.0721 * c[2];
}

uint32_t color_packed(Color color)
{
    const Color rgb = color_as_rgb(color);
    uint32_t packed = 0;
    for (size_t i = 0; i < 3; i++)
        packed = packed << 8 | (uint32_t)(clamp(rgb.channels[i], 0, 1) * 255 + 0.5);
    return packed;
}

Color color_of_packed(uint32_t rgb)
{
    Color color = {.space = COLOR_RGB, .opacity = 1};
    for (unsigned i = 0; i < 3; i++)
        color.channels[i] = (rgb >> (16 - 8 * i) & 0xff) / 255.0;
    return color;
}

double hue_channel(double degrees, int channel)
{
    return clamp(2 - fabs(remainder(degrees - 120 * channel, 360)) / 60, 0, 1);
}

Color color_mix(Color a, Color b, double t)
{
    if (a.space != b.space) {
        a = color_as_rgb(a);
        b = color_as_rgb(b);
    }
    for (size_t i = 0; i < 4; i++)
        a.channels[i] += (b.channels[i] - a.channels[i]) * t;
    a.opacity += (b.opacity - a.opacity) * t;
    return a;
}

char *color_text(char text[COLOR_TEXT_SIZE], uint32_t packed)
{
    text[0] = '#';
    for (unsigned i = 0; i < 6; i++)
        text[6 - i] = "0123456789abcdef"[packed >> 4 * i & 15];
    text[7] = '\0';
    return text;
}
