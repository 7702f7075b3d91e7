/* One use of image, colorimage or imagemask. */
#ifndef READ_PS_GRAPHICS_PICTURE_H
#define READ_PS_GRAPHICS_PICTURE_H

#include "read/imaging/raster.h"
#include "read/ps/graphics/supply.h"

/* Where the mask of a type 3 image has its data. These are the values of InterleaveType. */
typedef enum { NO_MASK, MASK_IN_PIXELS, MASK_IN_ROWS, MASK_APART } Interleave;

typedef struct {
    Point size;
    Affine map;  /* from the samples' coordinates to the page */
    bool placed; /* else it is nowhere */
    bool is_stencil, ink;
    double depth;
    Object space;
    Object dict, mask_dict; /* of its samples and of its mask; null with loose operands */
    Interleave interleave;
    Supply data, mask;
} Picture;

/* After its data has been read and kept. The image is NULL if it cannot be carried. */
Error picture_keep(Ps *ps, const Picture *picture, KeptRaster *kept);

#endif
