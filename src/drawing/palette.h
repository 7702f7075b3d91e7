/* Numbered colours, for pens and layers. */
#ifndef DRAWING_PALETTE_H
#define DRAWING_PALETTE_H

#include "drawing/style.h"

/* The colours met so far, for the formats that number them. Starts as {0}. */
enum { PALETTE_SIZE = 255 };
typedef struct {
    uint32_t colors[PALETTE_SIZE];
    size_t count;
} Palette;

/* The colour that a shape is traced in, as 0xRRGGBB. */
uint32_t traced_color(const Style *style);

/* Its index, in order of appearance. When the palette is full, that of the nearest colour. */
size_t palette_index(Palette *palette, uint32_t color);

/* The index of the nearest of some colours. */
size_t nearest_color(const uint32_t *colors, size_t count, uint32_t color);

#endif
