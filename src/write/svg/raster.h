/* An image as a file that SVG can hold: JPEG or PNG. */
#ifndef WRITE_SVG_RASTER_H
#define WRITE_SVG_RASTER_H

#include "base/output.h"
#include "drawing/image.h"

/* Whether its file will hold its alpha too. */
bool raster_has_alpha(const Image *image);

/* Writes a "data:" address. `ink` is the packed colour of a stencil. */
Status write_raster(Output *output, const Image *image, uint32_t ink);

/* A pixel or an entry of the palette, with a byte a channel, as 0xRRGGBB. */
uint32_t raster_color(const Image *image, const uint8_t *channels);

#endif
