/* carried [FILE]: prints the images, and the groups that composite, of PostScript or PDF. An image
 * is its first and last corners, its coding or its rows of pixels, and then those of its alpha. */
#include "base/alloc.h"
#include "read/reader.h"

#include <stdio.h>
#include <stdlib.h>

static void print_bytes(const uint8_t *bytes, size_t size)
{
    putchar(' ');
    for (size_t i = 0; i < size; i++)
        printf("%02x", bytes[i]);
}

static Status print_image(const Image *image)
{
    static const char *const CODINGS[] = {"", " jpeg", " jpx", " jbig2"};
    const size_t size = image->width * color_channels(image->space);
    uint8_t *bytes;
    TRY(image_load(image, &bytes));
    uint8_t *row = allocate(size + 1, 1);
    printf("%s%s%s", CODINGS[image->coding], image->stencil ? " stencil" : "",
           image->smooth ? " smooth" : "");
    if (image->coding != IMAGE_SAMPLES)
        print_bytes(bytes, image->bytes.size);
    for (size_t y = 0; image->coding == IMAGE_SAMPLES && y < image->height; y++) {
        image_row(image, bytes, y, row);
        print_bytes(row, size);
    }
    free(row);
    free(bytes);
    return STATUS_OK;
}

static Status print_shape(Sink *sink, const Shape *shape)
{
    const Paint *paint = &shape->style->fill;
    (void)sink;
    if (!paint->image)
        return STATUS_OK;
    const Point from = affine_point(paint->matrix, (Point){0, 0}),
                to = affine_point(paint->matrix, (Point){1, 1});
    printf("%g %g %g %g:", from.x + 0, from.y + 0, to.x + 0, to.y + 0);
    TRY(print_image(paint->image));
    if (paint->image->alpha) {
        printf(" alpha");
        TRY(print_image(paint->image->alpha));
    }
    if (paint->image->stencil || paint->color.opacity < 1)
        printf(" ink %06x %g", (unsigned)color_packed(paint->color), paint->color.opacity);
    putchar('\n');
    return STATUS_OK;
}

static Status print_group(Sink *sink, const Group *group)
{
    (void)sink;
    if (group_is_composited(group))
        printf("group %s%s%s\n", BLEND_NAMES[group->blend].pdf, group->isolated ? " isolated" : "",
               group->mask ? " mask" : "");
    return STATUS_OK;
}

int main(int argc, char **argv)
{
    static const SinkType TYPE = {.draw = print_shape, .begin_group = print_group};
    const ReadOptions options = {
        .tolerance = {0.01, false},
        .stretch = 1,
        .keeps = {.images = true, .pdf_codings = true, .blends = true, .masks = true}};
    diag_start("carried");
    Input *input = input_open(argc > 1 ? argv[1] : "-");
    if (!input)
        return 1;
    Reader *read = input_starts_with(input, "%PDF") ? read_pdf : read_postscript;
    const Status status = read(input, &options, &(Sink){.type = &TYPE});
    fflush(stdout);
    diag_flush_warnings(WARNINGS_SHOWN);
    input_close(input);
    return (int)status;
}
