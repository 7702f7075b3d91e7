#include "write/raster.h"

#include "base/alloc.h"
#include "codec/rows.h"
#include "write/shading.h"

#include <stdlib.h>

enum { PALETTE_BYTES_IN_A_LINE = 36 };

void write_image_space(Output *output, const Image *image)
{
    output_text(output, image->palette ? "[/Indexed " : "");
    output_text(output, DEVICE_SPACES[image->space]);
    if (!image->palette)
        return;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " # <", (1 << image->depth) - 1);
    for (size_t i = 0; i < color_channels(image->space) << image->depth; i++) {
        output_text(output, i % PALETTE_BYTES_IN_A_LINE == 0 ? "\n" : "");
        write_hex(output, image->palette[i], 2);
    }
    output_text(output, ">]");
}

void write_image_entries(Output *output, const Image *image, bool as_stencil)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " /Width # /Height #", (double)image->width,
                   (double)image->height);
    if (image->space == COLOR_NONE)
        return;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " /BitsPerComponent # /Decode [", image->depth);
    const bool falls = image->inverted != as_stencil;
    for (size_t i = 0; i < image_channels(image); i++)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, i > 0 ? " # #" : "# #", falls,
                       image->palette ? (1 << image->depth) - 1 : !falls);
    output_text(output, image->smooth ? "] /Interpolate true" : "]");
}

/* Neighbours say little about an index, or about a byte of several samples. */
static bool is_predicted(const Image *image)
{
    return image->coding == IMAGE_SAMPLES && !image->palette && image->depth >= 8;
}

void write_filter_parameters(Output *output, const Image *image)
{
    if (is_predicted(image))
        OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                       " /Predictor 15 /Columns # /Colors # /BitsPerComponent #",
                       (double)image->width, (double)image_channels(image), image->depth);
    if (image->coding == IMAGE_JPEG && image->color_transform != TRANSFORM_USUAL)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, " /ColorTransform #",
                       image->color_transform == TRANSFORM_YCC);
}

static void deflate_predicted(Deflater *z, const Image *image, const uint8_t *samples)
{
    const RowSizes sizes = row_sizes(image->width, image_channels(image) * image->depth);
    uint8_t *filtered = allocate(2, sizes.row + 1);
    const uint8_t *above = filtered + sizes.row + 1;
    for (size_t y = 0; y < image->height; y++, above = samples, samples += sizes.row) {
        filter_row(samples, above, sizes, filtered);
        deflater_write(z, filtered, sizes.row + 1);
    }
    free(filtered);
}

void deflate_samples(Deflater *z, const Image *image, const uint8_t *samples)
{
    if (is_predicted(image))
        deflate_predicted(z, image, samples);
    else
        deflater_write(z, samples, image_size(image));
    deflater_finish(z);
}
