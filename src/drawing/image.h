/* Raster images. They are carried, and never resampled. */
#ifndef DRAWING_IMAGE_H
#define DRAWING_IMAGE_H

#include "drawing/color.h"
#include "drawing/store.h"

enum { MAX_IMAGE_SIDE = 1 << 20, MAX_IMAGE_BYTES = 1 << 29 };

typedef enum {
    IMAGE_SAMPLES, /* channels interleaved, high bits first, and each row padded to a byte */
    IMAGE_JPEG,
    IMAGE_JPX,
    IMAGE_JBIG2
} ImageCoding;

/* A JPEG's ColorTransform, which counts where its own markers say nothing. */
typedef enum { TRANSFORM_USUAL, TRANSFORM_NONE, TRANSFORM_YCC } ColorTransform;

typedef struct Image Image;
struct Image {
    ImageCoding coding;
    size_t width, height;
    unsigned depth;         /* bits in a sample: 1, 2, 4, 8 or 16 */
    ColorSpace space;       /* gray for a stencil; none for a JPX that says its own */
    const uint8_t *palette; /* NULL, or 1 << depth colours of a byte a channel; depth is up to 8 */
    bool stencil;           /* its depth is 1, and a 1 lets paint through */
    bool inverted;          /* each sample is taken from the greatest; never with a palette */
    bool smooth;            /* it asks for interpolation */
    const Image *alpha;     /* NULL, or gray with no palette, of any size; white is opaque */
    ColorTransform color_transform;
    size_t globals; /* of JBIG2: how many of its first bytes are the global segments */
    Stored png;     /* the file that the samples came from, by store_once(); else of no size */
    Stored bytes;   /* set by image_keep() */
};

/* The samples in a pixel: one if they index a palette. */
size_t image_channels(const Image *image);

/* The bytes in a row of samples, and in all of them. The second is 0 beyond the limits. */
size_t image_row_size(const Image *image);
size_t image_size(const Image *image);

/* A copy that lasts as long as the program, with these bytes: its coding's, or all its samples.
 * Its alpha has been kept already. Equal images give the same pointer. */
const Image *image_keep(const Image *image, const void *bytes, size_t size);

/* Likewise, for a changed copy of one that was kept, with the same bytes. */
const Image *image_variant(const Image *image);

/* Gives its bytes, which the caller frees. */
static inline Status image_load(const Image *image, uint8_t **bytes)
{
    return store_load(image->bytes, bytes);
}

/* Row y of loaded samples, with a byte for each channel of the image's space, and neither palette
 * nor inversion left to apply. */
void image_row(const Image *image, const uint8_t *samples, size_t y, uint8_t *row);

/* Whether it has samples, or else one channel that a palette can stand for. */
bool image_is_recolorable(const Image *image);

/* For such an image. The change must take all the colours of one space to one space. */
Status image_recolored(const Image *image, Recolor *change, const void *how, const Image **result);

#endif
