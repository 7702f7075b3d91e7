/* What is known of Helvetica without reading it, so that a figure is the same on every machine. */
#ifndef WRITE_FIGURE_GLYPHS_H
#define WRITE_FIGURE_GLYPHS_H

#include "base/text.h"

#include <stdint.h>

/* Of a character beyond ASCII; empty if it has no name but its code. */
Text glyph_name(uint32_t character);
/* At size 1. Exact for ASCII, and otherwise at least the true width. */
double glyph_width(uint32_t character);

#endif
