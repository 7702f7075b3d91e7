#include "write/svg/raster.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/base64.h"
#include "codec/decoder.h"
#include "codec/png.h"

#include <stdlib.h>

typedef struct {
    const Image *image;
    PngHeader header;
    uint8_t palette[3 << 8];
    uint8_t *samples, *alpha; /* the second is NULL unless the file holds it */
    uint8_t *row;             /* room for the colours of a row, and then its opacities */
} Encoding;

bool raster_has_alpha(const Image *image)
{
    const Image *alpha = image->alpha;
    return alpha && !image->stencil && image->coding == IMAGE_SAMPLES &&
           alpha->coding == IMAGE_SAMPLES && alpha->width == image->width &&
           alpha->height == image->height;
}

uint32_t raster_color(const Image *image, const uint8_t *channels)
{
    Color color = {.space = image->space};
    for (size_t i = 0; i < color_channels(image->space); i++)
        color.channels[i] = channels[i] / 255.0;
    return color_packed(color);
}

static void copy_row(void *context, size_t y, uint8_t *row)
{
    const Encoding *encoding = context;
    const size_t size = image_row_size(encoding->image);
    memcpy(row, encoding->samples + y * size, size);
    for (size_t i = 0; encoding->image->inverted && i < size; i++)
        row[i] ^= UINT8_MAX;
}

static void convert_row(void *context, size_t y, uint8_t *row)
{
    const Encoding *encoding = context;
    const Image *image = encoding->image;
    const size_t given = color_channels(image->space), wanted = png_channels(&encoding->header);
    uint8_t *opacities = encoding->row + given * image->width;
    image_row(image, encoding->samples, y, encoding->row);
    if (encoding->alpha)
        image_row(image->alpha, encoding->alpha, y, opacities);
    for (size_t x = 0; x < image->width; x++) {
        const uint8_t *pixel = encoding->row + given * x;
        if (given == wanted)
            memcpy(row, pixel, wanted);
        else
            bytes_store(row, raster_color(image, pixel), wanted, HIGH_FIRST);
        row += wanted;
        if (encoding->alpha)
            *row++ = opacities[x];
    }
}

/* A stencil is two entries of ink, the first of them clear. */
static void set_palette(Encoding *encoding, uint32_t ink)
{
    const Image *image = encoding->image;
    const size_t count = (size_t)1 << image->depth, size = color_channels(image->space);
    for (size_t i = 0; i < count; i++)
        bytes_store(encoding->palette + 3 * i,
                    image->stencil ? ink : raster_color(image, image->palette + size * i), 3,
                    HIGH_FIRST);
    encoding->header.type = PNG_INDEXED | PNG_COLORED;
    encoding->header.palette = (Text){(const char *)encoding->palette, 3 * count};
    encoding->header.transparency = (Text){"", image->stencil};
}

/* The samples stay as they are where PNG has their like, and else get 8 bits. */
static PngRow *choose_format(Encoding *encoding, uint32_t ink)
{
    const Image *image = encoding->image;
    const bool as_they_are = !encoding->alpha && (image_channels(image) == 1 ||
                                                  (image->space == COLOR_RGB && image->depth >= 8));
    encoding->header = (PngHeader){.width = image->width,
                                   .height = image->height,
                                   .depth = as_they_are ? image->depth : 8,
                                   .type = (image->space == COLOR_GRAY ? 0U : PNG_COLORED) |
                                           (encoding->alpha ? PNG_ALPHA : 0U)};
    if (as_they_are && (image->stencil || image->palette))
        set_palette(encoding, ink);
    return as_they_are ? copy_row : convert_row;
}

static Status encode(Output *output, Encoding *encoding, uint32_t ink, Output *spool)
{
    const Image *image = encoding->image;
    TRY(image_load(image, &encoding->samples));
    TRY(raster_has_alpha(image) ? image_load(image->alpha, &encoding->alpha) : STATUS_OK);
    TRY(png_write(spool, &encoding->header, choose_format(encoding, ink), encoding));
    Input *file = spool_input(spool, 0);
    base64_write(output, file);
    const Status status = spool->status != STATUS_OK ? spool->status : file->status;
    input_close(file);
    return status;
}

static Status write_as_png(Output *output, const Image *image, uint32_t ink)
{
    Encoding encoding = {.image = image,
                         .row = allocate(image->width, color_channels(image->space) + 1)};
    Output *spool = output_spool();
    const Status status = encode(output, &encoding, ink, spool);
    output_free(spool);
    free(encoding.samples);
    free(encoding.alpha);
    free(encoding.row);
    return status;
}

static Status write_stored(Output *output, Stored file)
{
    uint8_t *bytes;
    TRY(store_load(file, &bytes));
    Input input = input_over((Text){(const char *)bytes, file.size});
    base64_write(output, &input);
    free(bytes);
    return STATUS_OK;
}

Status write_raster(Output *output, const Image *image, uint32_t ink)
{
    if (image->coding == IMAGE_JPEG) {
        output_text(output, "data:image/jpeg;base64,");
        return write_stored(output, image->bytes);
    }
    output_text(output, "data:image/png;base64,");
    return image->png.size > 0 ? write_stored(output, image->png)
                               : write_as_png(output, image, ink);
}
