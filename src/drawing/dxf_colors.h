/* AutoCAD's numbered colours, as they print on white paper: number 7 is black. */
#ifndef DRAWING_DXF_COLORS_H
#define DRAWING_DXF_COLORS_H

#include <stdint.h>

enum { DXF_BLACK = 7, DXF_COLORS = 255 };

/* The 0xRRGGBB of a number from 1 to DXF_COLORS. */
uint32_t dxf_color(unsigned number);

/* The number of the nearest colour. */
unsigned dxf_color_number(uint32_t color);

#endif
