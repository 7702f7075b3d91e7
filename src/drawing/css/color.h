/* CSS colours. */
#ifndef DRAWING_CSS_COLOR_H
#define DRAWING_CSS_COLOR_H

#include "drawing/color.h"

/* Reads the whole text, and leaves the colour alone when it fails. */
bool css_parse_color(const char *text, Color *color);

#endif
