/* The colour spaces of CSS. Each function turns three coordinates into sRGB, in place. The result
 * may lie outside 0 to 1. */
#ifndef DRAWING_CSS_COLOR_SPACES_H
#define DRAWING_CSS_COLOR_SPACES_H

typedef void ToRgb(double c[3]);

/* A hue is in degrees. The lightness of Lab and LCH runs to 100, and all else to 1. */
ToRgb rgb_of_hsl, rgb_of_hwb, rgb_of_lab, rgb_of_lch, rgb_of_oklab, rgb_of_oklch;
ToRgb rgb_of_linear, rgb_of_display_p3, rgb_of_xyz, rgb_of_xyz_d50;

void oklab_of_rgb(double c[3]);

#endif
