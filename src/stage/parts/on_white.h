/* An image for an output that has no opacity. */
#ifndef STAGE_PARTS_ON_WHITE_H
#define STAGE_PARTS_ON_WHITE_H

#include "drawing/image.h"

/* Whether it has an alpha other than samples of one bit. */
bool image_is_soft(const Image *image);

/* The image as it shows on white paper at an opacity, with at most one bit of alpha, for where it
 * is next to clear. A JPEG cannot be mixed, and shows in full where its alpha is half or more. It
 * warns if that changes anything. */
Status image_on_white(const Image *image, double opacity, const Image **result);

#endif
