/* The outline of the pixels of a bitmap. */
#ifndef GEOMETRY_REGION_PIXELS_H
#define GEOMETRY_REGION_PIXELS_H

#include "geometry/curve/path.h"

/* Readers leave out a mask with more pixels, or whose outline has more corners, as an image. */
enum { MAX_MASK_PIXELS = 1 << 24, MAX_MASK_CORNERS = 200000 };

/* Each row starts a new byte, whose highest bit comes first. */
typedef struct {
    const uint8_t *bytes;
    size_t width, height;
    bool ink; /* the value of the bits that paint */
} Bitmap;

/* Appends closed polygons round the merged pixels, which both fill rules fill alike. Pixel x of row
 * y is the unit square at (x, y). False, with the path as it was, beyond MAX_MASK_CORNERS. */
bool pixels_outline(Path *outline, const Bitmap *bitmap);

#endif
