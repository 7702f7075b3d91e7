/* How a path is painted. */
#ifndef DRAWING_STYLE_H
#define DRAWING_STYLE_H

#include "geometry/region/stroke.h"

typedef enum { COLOR_NONE, COLOR_GRAY, COLOR_RGB, COLOR_CMYK } ColorSpace;

/* Channels and opacity run from 0 to 1. Channels that the space does not use are 0. */
typedef struct {
    ColorSpace space;
    double channels[4];
    double opacity;
} Color;

#define NO_COLOR ((Color){COLOR_NONE, {0}, 0})
#define BLACK ((Color){COLOR_GRAY, {0}, 1})

/* The fill is painted first. A path with neither colour is a bare path. */
typedef struct {
    Color fill;
    FillRule rule;
    Color stroke;
    Pen pen;
} Style;

extern const Style BARE_STYLE;

static inline bool style_fills(const Style *style)
{
    return style->fill.space != COLOR_NONE;
}

static inline bool style_strokes(const Style *style)
{
    return style->stroke.space != COLOR_NONE;
}

static inline bool style_is_bare(const Style *style)
{
    return !style_fills(style) && !style_strokes(style);
}

static inline bool style_is_dashed(const Style *style)
{
    return style_strokes(style) && style->pen.dash_count > 0;
}

/* Opacity plays no part. */
bool color_equal(Color a, Color b);

/* By PostScript's rules for device colours. */
Color color_as_rgb(Color color);

/* How much of red (0), green (1) or blue (2) a pure hue has. */
double hue_channel(double degrees, int channel);
/* 0xRRGGBB */
uint32_t color_packed(Color color);

#endif
