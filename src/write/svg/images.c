/* Images. Each is defined once, with a unit for a pixel, and then used. Declared in document.h. */
#include "write/svg/document.h"
#include "write/svg/raster.h"

static Box pixel_box(const Image *image)
{
    return (Box){{0, 0}, {(double)image->width, (double)image->height}};
}

/* Viewers take the inks of a JPEG file to be inverted, as Adobe's programs write them. */
static bool needs_filter(const Image *image)
{
    if (image->coding != IMAGE_JPEG)
        return false;
    if (image->space != COLOR_CMYK || image->palette)
        return image->inverted || image->palette;
    if (!image->inverted)
        warning("JPEG in CMYK kept as it is, which most viewers of SVG show as a negative");
    return false;
}

/* What each level of one channel stands for: `shift` finds that channel in a packed colour. */
static void write_levels(Output *output, const Image *image, unsigned shift)
{
    const size_t size = color_channels(image->space);
    if (!image->palette)
        output_text(output, "1 0");
    for (size_t i = 0; image->palette && i < (size_t)1 << image->depth; i++)
        OUTPUT_NUMBERS(output, SHARE_FORMAT, i > 0 ? " #" : "#",
                       (raster_color(image, image->palette + size * i) >> shift & 0xff) / 255.0);
}

/* The samples of a JPEG cannot be changed here, so the viewer applies its palette or inversion. */
static void define_filter(Output *output, const Image *image, const char *kind, size_t number)
{
    output_text(output, "<filter");
    write_own_id(output, kind, number);
    write_extent(output, (Box){{0, 0}, {1, 1}});
    output_text(output, " color-interpolation-filters=\"sRGB\"><feComponentTransfer>\n");
    for (unsigned i = 0; i < 3; i++) {
        output_text(output, "<feFunc");
        output_char(output, "RGB"[i]);
        output_text(output, " type=\"table\" tableValues=\"");
        write_levels(output, image, 16 - 8 * i);
        output_text(output, "\"/>\n");
    }
    output_text(output, "</feComponentTransfer></filter>\n");
}

/* Leaves the tag open. Viewers know one or the other word for sharp pixels. A browser would turn a
 * JPEG by its Exif data, which no other format does. */
static Status begin_picture(Output *output, const Image *image, Box box, uint32_t ink,
                            const char *filter_kind, size_t number)
{
    const bool filtered = needs_filter(image);
    if (filtered)
        define_filter(output, image, filter_kind, number);
    output_text(output, "<image");
    write_extent(output, box);
    write_attribute(output, "preserveAspectRatio", "none");
    if (filtered)
        write_reference(output, "filter", filter_kind, number);
    if (!image->smooth)
        write_attribute(output, "image-rendering", "optimizeSpeed");
    write_attribute(output, "style",
                    image->smooth ? "image-orientation:none"
                                  : "image-orientation:none;image-rendering:pixelated");
    output_text(output, LINK_START);
    TRY(write_raster(output, image, ink));
    output_char(output, '"');
    return STATUS_OK;
}

static Status define_alpha(Output *output, const Image *image, size_t number)
{
    begin_mask_element(output, "alpha", number, pixel_box(image));
    TRY(begin_picture(output, image->alpha, pixel_box(image), 0, "alpha-levels", number));
    output_text(output, "/>\n</mask>\n");
    return STATUS_OK;
}

/* In white, all that is left of an image is its alpha. */
static Status define_image(Output *output, const Image *image, uint32_t ink, bool white,
                           size_t number)
{
    const bool masked = image->alpha && (white || !raster_has_alpha(image));
    output_text(output, "<defs>\n");
    TRY(masked ? define_alpha(output, image, number) : STATUS_OK);
    if (white) {
        output_text(output, "<rect fill=\"#ffffff\"");
        write_extent(output, pixel_box(image));
    } else {
        TRY(begin_picture(output, image, pixel_box(image), ink, "levels", number));
    }
    write_own_id(output, "image", number);
    if (masked)
        write_reference(output, "mask", "alpha", number);
    output_text(output, "/>\n</defs>\n");
    return STATUS_OK;
}

static void write_use(SvgWriter *svg, const Shape *shape, size_t number)
{
    Output *output = svg->writer.output;
    const Paint *paint = &shape->style->fill;
    const Point size = pixel_box(paint->image).max;
    output_text(output, "<use");
    if (shape->id)
        write_shape_id(svg, shape->id);
    write_link(output, "image", number);
    write_transform(output, "transform",
                    affine_then(affine_scaling(1 / size.x, 1 / size.y), paint->matrix));
    if (paint->color.opacity < 1)
        OUTPUT_NUMBERS(output, SHARE_FORMAT, " opacity=\"#\"", paint->color.opacity);
    output_text(output, "/>\n");
}

Status write_image(SvgWriter *svg, const Shape *shape)
{
    Output *output = svg->writer.output;
    const Image *image = shape->style->fill.image;
    const uint32_t ink = image->stencil ? color_packed(shape->style->fill.color) : 0;
    const bool white = svg->whitens && !image->stencil, cut = !image_is_whole(shape);
    const uintptr_t key[] = {(uintptr_t)image, ink, white};
    size_t number;
    if (number_definition(svg, key, sizeof key, &number))
        TRY(define_image(output, image, ink, white, number));
    if (cut) {
        TRY(define_clip(svg, shape->path, shape->style->rule));
        output_text(output, "<g");
        write_reference(output, "clip-path", "clip", svg->clips);
        output_text(output, ">\n");
    }
    write_use(svg, shape, number);
    output_text(output, cut ? "</g>\n" : "");
    return STATUS_OK;
}
