/* PNG files. Chunks about gamma and colour profiles are passed over. */
#ifndef CODEC_PNG_H
#define CODEC_PNG_H

#include "base/output.h"
#include "base/text.h"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

/* A type of pixel is a sum of these; 0 is grey. Indices have the first two. */
enum { PNG_INDEXED = 1, PNG_COLORED = 2, PNG_ALPHA = 4 };

typedef struct {
    size_t width, height;
    unsigned depth, type;
    bool interlaced;
    Text palette;      /* red, green and blue for each index */
    Text transparency; /* an opacity for each index, or else the one colour that is clear */
} PngHeader;

/* Those of its colour, without alpha. */
static inline unsigned png_channels(const PngHeader *header)
{
    return (header->type & (PNG_INDEXED | PNG_COLORED)) == PNG_COLORED ? 3 : 1;
}

static inline size_t png_pixel_bits(const PngHeader *header)
{
    return (size_t)header->depth * (png_channels(header) + (header->type & PNG_ALPHA ? 1 : 0));
}

/* Rows of samples, each padded to whole bytes. */
typedef struct {
    uint8_t *bytes;
    size_t size;
    unsigned depth;
} PngPlane;

/* png_read.c */

/* False if it is no PNG file. The header points into the file. */
bool png_header(Text file, PngHeader *header);

/* Parts the pixels into colours and opacities, whose bytes the caller frees. The opacities have
 * none if all are opaque. False, with neither, if the data is damaged or does not fill the header's
 * size; only as much is allocated as there is data for. */
bool png_decode(Text file, const PngHeader *header, PngPlane *colors, PngPlane *alpha);

/* png_write.c */

/* Fills in a row of samples as the header describes them. */
typedef void PngRow(void *context, size_t y, uint8_t *row);

/* Never interlaced. */
Status png_write(Output *file, const PngHeader *header, PngRow *make_row, void *context);

#endif
