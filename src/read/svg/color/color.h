/* CSS colours. */
#ifndef READ_SVG_COLOR_COLOR_H
#define READ_SVG_COLOR_COLOR_H

#include "drawing/color.h"

/* Reads the whole text, and leaves the colour alone when it fails. */
bool svg_parse_color(const char *text, Color *color);

#endif
