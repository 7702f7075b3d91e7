/* Colours in the device spaces. */
#ifndef DRAWING_COLOR_H
#define DRAWING_COLOR_H

#include "geometry/curve/point.h"
#include <stdint.h>

typedef enum { COLOR_NONE, COLOR_GRAY, COLOR_RGB, COLOR_CMYK } ColorSpace;

/* Channels and opacity run from 0 to 1. Channels that the space does not use are 0. */
typedef struct {
    ColorSpace space;
    double channels[4];
    double opacity;
} Color;

#define NO_COLOR ((Color){.space = COLOR_NONE})
#define BLACK ((Color){.space = COLOR_GRAY, .opacity = 1})

static inline size_t color_channels(ColorSpace space)
{
    return space == COLOR_CMYK ? 4 : space == COLOR_RGB ? 3 : 1;
}

/* Opacity plays no part. */
bool color_equal(Color a, Color b);

/* By PostScript's rules for device colours. */
Color color_as_rgb(Color color);

/* PDF and SVG weigh the channels differently. */
double color_luminance(Color color, bool pdf_weights);

/* How much of red (0), green (1) or blue (2) a pure hue has. */
double hue_channel(double degrees, int channel);

/* 0xRRGGBB */
uint32_t color_packed(Color color);
Color color_of_packed(uint32_t rgb);

enum { COLOR_TEXT_SIZE = 8 };

/* Spells a packed colour as "#rrggbb", and returns the text. */
char *color_text(char text[COLOR_TEXT_SIZE], uint32_t packed);

/* Whether it prints as #ffffff, whatever its opacity. */
static inline bool color_is_white(Color color)
{
    return color.space != COLOR_NONE && color_packed(color) == 0xffffff;
}

/* Gives another colour for each. */
typedef Color Recolor(Color color, const void *how);

/* The colour a share `t` of the way from a to b: in their own space if they have one, else in RGB.
 */
Color color_mix(Color a, Color b, double t);

#endif
