/* Piles that have images in them, or many gradients. */
#ifndef STAGE_IMPLIED_COMPOSITING_SAMPLES_H
#define STAGE_IMPLIED_COMPOSITING_SAMPLES_H

#include "geometry/region/region.h"
#include "stage/implied/compositing/pile.h"

/* Whether its samples, and its alpha's, can be had. */
bool image_is_at_hand(const Image *image);

typedef struct {
    const Image *image;
    uint8_t *pixels; /* a byte for each channel of its space */
} Unpacked;

/* The images that were needed lately. Starts as {0}. */
typedef struct {
    ARRAY(Unpacked) images;
    size_t bytes;
} Samples;

void samples_free(Samples *samples);

/* A part of the pixels of an image, each of which may be divided. */
typedef struct {
    Affine matrix; /* as a paint's */
    size_t width, height;
    bool smooth;
    bool *needed;  /* for each square block of pixels, by rows; released with free() */
    size_t pixels; /* in those that are */
} PixelGrid;

/* The grid of the pile's finest image, as far as a region needs it. With no image, one over
 * the region's box. */
PixelGrid grid_for(const Pile *pile, const Region *region);

/* The bytes that the pile's images take when they are unpacked, and those that are not yet. */
double unpacked_size(const Pile *pile, const Samples *except);

/* The pile on that grid, as an image, or as a colour if it has only one. Where the highest coat is
 * an image whose alpha is below `faintest`, it is clear. The coats' colours are changed. */
Status pile_picture(Pile *pile, Samples *samples, PixelGrid grid, double faintest, Paint *paint);

#endif
