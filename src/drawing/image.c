#include "drawing/image.h"

#include "base/alloc.h"
#include "base/intern.h"
#include "codec/rows.h"

#include <stdlib.h>
#include <string.h>

size_t image_channels(const Image *image)
{
    return image->palette ? 1 : color_channels(image->space);
}

size_t image_row_size(const Image *image)
{
    return row_sizes(image->width, image_channels(image) * image->depth).row;
}

size_t image_size(const Image *image)
{
    if (image->width > MAX_IMAGE_SIDE || image->height > MAX_IMAGE_SIDE)
        return 0;
    const uint64_t size = (uint64_t)image_row_size(image) * image->height;
    return size <= MAX_IMAGE_BYTES ? (size_t)size : 0;
}

/* Member by member into zeroed memory, so that equal images are equal bytes. */
const Image *image_variant(const Image *image)
{
    Image kept;
    memset(&kept, 0, sizeof kept);
    kept.coding = image->coding;
    kept.width = image->width;
    kept.height = image->height;
    kept.depth = image->depth;
    kept.space = image->space;
    if (image->palette)
        kept.palette = intern(image->palette, color_channels(image->space) << image->depth);
    kept.stencil = image->stencil;
    kept.inverted = image->inverted;
    kept.smooth = image->smooth;
    kept.alpha = image->alpha;
    kept.color_transform = image->color_transform;
    kept.globals = image->globals;
    kept.png.offset = image->png.offset;
    kept.png.size = image->png.size;
    kept.bytes.offset = image->bytes.offset;
    kept.bytes.size = image->bytes.size;
    return intern(&kept, sizeof kept);
}

const Image *image_keep(const Image *image, const void *bytes, size_t size)
{
    Image stored = *image;
    stored.bytes = store_once(bytes, size);
    return image_variant(&stored);
}

/* Of 16 bits, the high byte. */
static unsigned sample_at(const uint8_t *row, size_t i, unsigned depth)
{
    return depth == 16 ? row[2 * i] : row_sample(row, i, depth);
}

void image_row(const Image *image, const uint8_t *samples, size_t y, uint8_t *row)
{
    const size_t channels = color_channels(image->space);
    const unsigned depth = image->depth, step = depth >= 8 ? 1 : 255 / ((1U << depth) - 1),
                   flip = image->inverted ? 255 : 0;
    samples += y * image_row_size(image);
    if (image->palette)
        for (size_t x = 0; x < image->width; x++)
            memcpy(row + x * channels, image->palette + sample_at(samples, x, depth) * channels,
                   channels);
    else
        for (size_t i = 0; i < image->width * channels; i++)
            row[i] = (uint8_t)(sample_at(samples, i, depth) * step ^ flip);
}

static bool takes_palette(const Image *image)
{
    return image_channels(image) == 1 && image->depth <= 8 && image->space != COLOR_NONE;
}

bool image_is_recolorable(const Image *image)
{
    const Image widest = {
        .width = image->width, .height = image->height, .depth = 8, .space = COLOR_RGB};
    return !image->stencil &&
           (takes_palette(image) || (image->coding == IMAGE_SAMPLES && image_size(&widest) > 0));
}

/* All its samples, at a byte for each channel. The caller frees them. */
static uint8_t *recolored_rows(const Image *image, const uint8_t *samples, Recolor *change,
                               const void *how, size_t channels)
{
    uint8_t *row = allocate(image->width, color_channels(image->space)),
            *rows = allocate(image->width * image->height, channels), *to = rows;
    for (size_t y = 0; y < image->height; y++) {
        const uint8_t *from = row;
        image_row(image, samples, y, row);
        for (size_t x = 0; x < image->width; x++) {
            Color color = {.space = image->space};
            for (size_t i = 0; i < color_channels(image->space); i++)
                color.channels[i] = *from++ / 255.0;
            color = change(color, how);
            for (size_t i = 0; i < channels; i++)
                *to++ = (uint8_t)(255 * color.channels[i] + 0.5);
        }
    }
    free(row);
    return rows;
}

/* A palette is a row that has each sample once. */
static uint8_t *recolored_palette(const Image *image, Recolor *change, const void *how,
                                  size_t channels)
{
    uint8_t ramp[256] = {0};
    Image row = *image;
    row.width = (size_t)1 << image->depth;
    row.height = 1;
    for (unsigned i = 0; i < row.width; i++)
        set_row_sample(ramp, i, image->depth, i);
    return recolored_rows(&row, ramp, change, how, channels);
}

Status image_recolored(const Image *image, Recolor *change, const void *how, const Image **result)
{
    Image changed = *image;
    uint8_t *samples = NULL, *bytes;
    changed.space = change((Color){.space = image->space}, how).space;
    changed.inverted = false;
    changed.png = (Stored){0};
    if (takes_palette(image)) {
        changed.palette = bytes =
            recolored_palette(image, change, how, color_channels(changed.space));
        *result = image_variant(&changed);
    } else {
        TRY(image_load(image, &samples));
        changed.depth = 8;
        bytes = recolored_rows(image, samples, change, how, color_channels(changed.space));
        *result = image_keep(&changed, bytes, image_size(&changed));
    }
    free(samples);
    free(bytes);
    return STATUS_OK;
}
