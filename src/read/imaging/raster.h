/* An image as both languages describe it, and the one that a drawing can carry for it. */
#ifndef READ_IMAGING_RASTER_H
#define READ_IMAGING_RASTER_H

#include "drawing/paint.h"
#include "read/imaging/color_model.h"

typedef struct {
    size_t width, height;
    unsigned depth;
    size_t components;
    const ColorModel *model; /* a reader clears it for JPEG 2000 that says its own */
    double decode[2 * MAX_COMPONENTS];
    bool stencil; /* it is gray, and white where it paints */
    bool smooth;

    /* The reader sets these. */
    Text data; /* rows of interleaved samples, or its coding's bytes */
    ImageCoding coding;
    ColorTransform color_transform;
    size_t globals;
    Value key;   /* the samples that are clear: one for each component, or their ranges */
    Value matte; /* in a mask: the colour that its image's samples are mixed with already */
} Raster;

/* From an image's dictionary. A stencil has no model. */
void raster_read(Source *source, Value dict, const ColorModel *model, Raster *raster);

/* The bytes in a row, and in all. The second is 0 for one that is malformed or beyond the limits.
 */
size_t raster_row_size(const Raster *raster);
size_t raster_size(const Raster *raster);

/* Takes the data for a JPEG file, whose header overrules the dictionary. False unless it is one. */
bool raster_use_jpeg(Raster *raster, Text data, double color_transform);

typedef struct {
    const Image *image; /* NULL if it cannot be carried */
    double filled;      /* the share of the declared rows that it has */
} KeptRaster;

/* The mask is a stencil or gray, and may be NULL. It warns if the data ends early. */
KeptRaster raster_keep(Source *source, const Raster *raster, const Raster *mask);

/* The map places the unit square, with the start of the first row at 0 0. */
static inline Paint raster_paint(KeptRaster kept, Affine map, Color color)
{
    return paint_of_image(kept.image,
                          affine_then(affine_scaling(1, kept.image ? kept.filled : 1), map), color);
}

#endif
