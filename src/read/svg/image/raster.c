/* From the files that an image element may hold to images. Declared in image.h. */
#include "base/bytes.h"
#include "codec/jpeg.h"
#include "codec/png.h"
#include "read/svg/image/image.h"

#include <stdlib.h>

enum { GIF_HEADER = 10 };

Point raster_extent(Text file)
{
    JpegHeader jpeg;
    if (text_is(bytes_part(file, 0, 4), "\x89PNG"))
        return (Point){big_endian(file, 16, 4), big_endian(file, 20, 4)};
    if (file.length >= GIF_HEADER && text_is(bytes_part(file, 0, 4), "GIF8"))
        return (Point){bytes_value(file.at + 6, 2, LOW_FIRST),
                       bytes_value(file.at + 8, 2, LOW_FIRST)};
    jpeg_header(file, &jpeg);
    return (Point){(double)jpeg.width, (double)jpeg.height};
}

/* As in browsers, four channels are inks that are stored inverted. */
static const Image *jpeg_image(Text file, const JpegHeader *header, bool smooth)
{
    static const ColorSpace SPACES[] = {[1] = COLOR_GRAY, [3] = COLOR_RGB, [4] = COLOR_CMYK};
    const Image image = {.coding = IMAGE_JPEG,
                         .width = header->width,
                         .height = header->height,
                         .depth = header->depth,
                         .space = header->channels <= 4 ? SPACES[header->channels] : COLOR_NONE,
                         .inverted = header->channels == 4,
                         .smooth = smooth};
    if (!header->common || image.space == COLOR_NONE || image.width == 0 || image.height == 0)
        return NULL;
    if (header->turned)
        note("a JPEG is kept as it is stored, though browsers turn it by its Exif data");
    return image_keep(&image, file.at, file.length);
}

/* Indices beyond the palette are black. */
static const Image *keep_png(Text file, const PngHeader *header, const PngPlane *colors,
                             const PngPlane *alpha, bool smooth)
{
    uint8_t palette[3 << 8] = {0};
    Image image = {.width = header->width,
                   .height = header->height,
                   .depth = alpha->depth,
                   .space = COLOR_GRAY,
                   .smooth = smooth};
    image.alpha = alpha->bytes ? image_keep(&image, alpha->bytes, alpha->size) : NULL;
    image.depth = colors->depth;
    image.space = header->type & PNG_COLORED ? COLOR_RGB : COLOR_GRAY;
    image.palette = header->type & PNG_INDEXED ? palette : NULL;
    for (size_t i = 0; i < sizeof palette; i++)
        palette[i] = (uint8_t)big_endian(header->palette, i, 1);
    image.png = store_once(file.at, file.length);
    return image_keep(&image, colors->bytes, colors->size);
}

/* The limit is on the colours and the opacities together. */
static const Image *png_image(Text file, const PngHeader *header, bool smooth)
{
    const size_t bits = png_pixel_bits(header) + (header->transparency.length > 0 ? 8 : 0);
    const size_t size = image_size(&(Image){.width = header->width,
                                            .height = header->height,
                                            .depth = (unsigned)bits,
                                            .space = COLOR_GRAY});
    PngPlane colors, alpha;
    if (size == 0 || !png_decode(file, header, &colors, &alpha))
        return NULL;
    const Image *image = keep_png(file, header, &colors, &alpha, smooth);
    free(colors.bytes);
    free(alpha.bytes);
    return image;
}

const Image *raster_image(Text file, bool smooth)
{
    PngHeader png;
    JpegHeader jpeg;
    if (png_header(file, &png))
        return png_image(file, &png, smooth);
    return jpeg_header(file, &jpeg) ? jpeg_image(file, &jpeg, smooth) : NULL;
}
