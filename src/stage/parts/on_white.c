#include "stage/parts/on_white.h"

#include "base/alloc.h"
#include "codec/rows.h"

#include <stdlib.h>

/* Of 255. */
enum { FAINTEST = 13, HALF = 128 };

bool image_is_soft(const Image *image)
{
    return image->alpha && (image->alpha->depth > 1 || image->alpha->coding != IMAGE_SAMPLES);
}

/* Loaded samples, read a row at a time on a grid that may be finer than theirs. */
typedef struct {
    const Image *image;
    uint8_t *samples, *row;
} Rows;

static Status rows_open(Rows *rows, const Image *image)
{
    *rows = (Rows){.image = image, .row = allocate(image->width, color_channels(image->space))};
    return image_load(image, &rows->samples);
}

static size_t nearest(size_t i, size_t fine, size_t coarse)
{
    return fine == coarse ? i : (size_t)((2 * (uint64_t)i + 1) * coarse / (2 * (uint64_t)fine));
}

static void rows_read(Rows *rows, const Image *grid, size_t y)
{
    if (rows->image)
        image_row(rows->image, rows->samples, nearest(y, grid->height, rows->image->height),
                  rows->row);
}

static const uint8_t *rows_pixel(const Rows *rows, const Image *grid, size_t x)
{
    static const uint8_t OPAQUE = 255;
    return rows->image ? rows->row + nearest(x, grid->width, rows->image->width) *
                                         color_channels(rows->image->space)
                       : &OPAQUE;
}

static void rows_close(Rows *rows)
{
    free(rows->samples);
    free(rows->row);
}

/* NULL if all of it shows. *graded says whether any is neither clear nor opaque. */
static const Image *hardened(Rows *alpha, unsigned least, bool *graded)
{
    const Image hard = {.width = alpha->image->width,
                        .height = alpha->image->height,
                        .depth = 1,
                        .space = COLOR_GRAY};
    uint8_t *bits = allocate(image_size(&hard), 1);
    bool hides = false;
    for (size_t y = 0; y < hard.height; y++) {
        rows_read(alpha, &hard, y);
        for (size_t x = 0; x < hard.width; x++) {
            set_row_sample(bits + y * image_row_size(&hard), x, 1, alpha->row[x] >= least);
            hides |= alpha->row[x] < least;
            *graded |= alpha->row[x] > 0 && alpha->row[x] < 255;
        }
    }
    const Image *kept = hides ? image_keep(&hard, bits, image_size(&hard)) : NULL;
    free(bits);
    return kept;
}

/* As fine as the finer of the image and its alpha, if the limits allow. */
static Image mixed_grid(const Image *image, const Image *alpha)
{
    Image own = {.width = image->width,
                 .height = image->height,
                 .depth = 8,
                 .space = image->space,
                 .smooth = image->smooth},
          fine = own;
    if (alpha && (uint64_t)alpha->width * alpha->height > (uint64_t)own.width * own.height) {
        fine.width = alpha->width;
        fine.height = alpha->height;
    }
    return image_size(&fine) > 0 ? fine : own;
}

static const Image *mixed(const Image *grid, Rows *colors, Rows *alpha, double opacity)
{
    const size_t channels = color_channels(grid->space);
    const double paper = grid->space == COLOR_CMYK ? 0 : 255;
    uint8_t *samples = allocate(image_size(grid), 1), *at = samples;
    for (size_t y = 0; y < grid->height; y++) {
        rows_read(colors, grid, y);
        rows_read(alpha, grid, y);
        for (size_t x = 0; x < grid->width; x++) {
            const double share = opacity * *rows_pixel(alpha, grid, x) / 255;
            const uint8_t *color = rows_pixel(colors, grid, x);
            for (size_t i = 0; i < channels; i++)
                *at++ = (uint8_t)(paper + (color[i] - paper) * share + 0.5);
        }
    }
    const Image *kept = image_keep(grid, samples, image_size(grid));
    free(samples);
    return kept;
}

static Status flatten_image(const Image *image, Rows *colors, Rows *alpha, double opacity,
                            const Image **result)
{
    Image grid = mixed_grid(image, alpha->image), same = *image;
    const bool mixes = image->coding == IMAGE_SAMPLES && image_size(&grid) > 0;
    bool graded = opacity < 1 || (image->alpha && !alpha->image);
    grid.alpha = same.alpha =
        alpha->image ? hardened(alpha, mixes ? FAINTEST : HALF, &graded) : NULL;
    if (graded)
        warning(mixes ? "image of partial opacity mixed with white paper; bzps blends it, and PDF "
                        "keeps it"
                      : "image of partial opacity painted opaque; PDF keeps it");
    TRY(graded && mixes ? rows_open(colors, image) : STATUS_OK);
    *result = colors->image ? mixed(&grid, colors, alpha, opacity) : image_variant(&same);
    return STATUS_OK;
}

Status image_on_white(const Image *image, double opacity, const Image **result)
{
    Rows colors = {0}, alpha = {0};
    Status status = STATUS_OK;
    if (image->alpha && image->alpha->coding == IMAGE_SAMPLES)
        status = rows_open(&alpha, image->alpha);
    if (status == STATUS_OK)
        status = flatten_image(image, &colors, &alpha, opacity, result);
    rows_close(&colors);
    rows_close(&alpha);
    return status;
}
