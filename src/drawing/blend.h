/* The blend modes, which PDF and CSS share. */
#ifndef DRAWING_BLEND_H
#define DRAWING_BLEND_H

typedef enum {
    BLEND_NORMAL,
    BLEND_MULTIPLY,
    BLEND_SCREEN,
    BLEND_OVERLAY,
    BLEND_DARKEN,
    BLEND_LIGHTEN,
    BLEND_COLOR_DODGE,
    BLEND_COLOR_BURN,
    BLEND_HARD_LIGHT,
    BLEND_SOFT_LIGHT,
    BLEND_DIFFERENCE,
    BLEND_EXCLUSION,
    BLEND_HUE,
    BLEND_SATURATION,
    BLEND_COLOR,
    BLEND_LUMINOSITY,
    BLEND_COUNT
} Blend;

typedef struct {
    const char *pdf, *css;
} BlendNames;

extern const BlendNames BLEND_NAMES[BLEND_COUNT];

#endif
