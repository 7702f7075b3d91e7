/* What PostScript and PDF spell alike of an image. */
#ifndef WRITE_RASTER_H
#define WRITE_RASTER_H

#include "codec/deflate.h"
#include "drawing/image.h"

/* A name, or the array of an indexed space. */
void write_image_space(Output *output, const Image *image);

/* Its size, depth and Decode array. As a stencil or a mask, it paints where its samples are 1. */
void write_image_entries(Output *output, const Image *image, bool as_stencil);

/* The entries of the dictionary that its filter needs, for JPEG or for deflate_samples(). */
void write_filter_parameters(Output *output, const Image *image);

/* Writes one whole stream. */
void deflate_samples(Deflater *z, const Image *image, const uint8_t *samples);

#endif
