/* The colours that CSS knows by name. */
#ifndef DRAWING_CSS_COLOR_NAMES_H
#define DRAWING_CSS_COLOR_NAMES_H

#include "base/text.h"

#include <stdint.h>

/* Gives 0xRRGGBB for a name in any case. */
bool color_named(Text name, uint32_t *rgb);

#endif
