#include "stage/implied/compositing/samples.h"

#include "base/alloc.h"
#include "codec/rows.h"
#include "stage/implied/compositing/gradients.h"

#include <stdlib.h>

enum { MAX_UNPACKED = 1 << 27, BLOCK = 16 };

/* In points: a coarse screen may show pixels this far beyond a clip. */
static const double BLEED = 1.5;

/* Where other paint varies within a pixel, it is divided down to this size in points, or until
 * there are so many. */
static const double FINEST = 0.5, MOST_DIVIDED = 1e6;

/* The pixels along each side of a picture of gradients alone. */
enum { GRADIENT_SIDE = 192 };

static double bytes_unpacked(const Image *image)
{
    return (double)image->width * (double)image->height * (double)color_channels(image->space);
}

bool image_is_at_hand(const Image *image)
{
    return !image || (image->coding == IMAGE_SAMPLES && bytes_unpacked(image) <= MAX_UNPACKED &&
                      image_is_at_hand(image->alpha));
}

void samples_free(Samples *samples)
{
    for (size_t i = 0; i < samples->images.count; i++)
        free(samples->images.items[i].pixels);
    free(samples->images.items);
    *samples = (Samples){0};
}

static const uint8_t *pixels_of(const Samples *samples, const Image *image)
{
    for (size_t i = 0; samples && i < samples->images.count; i++)
        if (samples->images.items[i].image == image)
            return samples->images.items[i].pixels;
    return NULL;
}

double unpacked_size(const Pile *pile, const Samples *except)
{
    double size = 0;
    for (size_t i = 0; i < pile->count; i++)
        for (const Image *image = coat_image(&pile->items[i]); image; image = image->alpha)
            size += pixels_of(except, image) ? 0 : bytes_unpacked(image);
    return size;
}

static Status unpack(Samples *samples, const Image *image, Unpacked *unpacked)
{
    *unpacked = (Unpacked){image, image ? (uint8_t *)pixels_of(samples, image) : NULL};
    if (!image || unpacked->pixels)
        return STATUS_OK;
    const size_t row = image->width * color_channels(image->space);
    uint8_t *packed;
    TRY(image_load(image, &packed));
    unpacked->pixels = allocate(image->height, row);
    for (size_t y = 0; y < image->height; y++)
        image_row(image, packed, y, unpacked->pixels + y * row);
    free(packed);
    APPEND(samples->images, *unpacked);
    samples->bytes += image->height * row;
    return STATUS_OK;
}

/* The finer of the image and its alpha. */
static Point pixel_counts(const Image *image)
{
    const Image *alpha = image->alpha ? image->alpha : image;
    const Image *finer =
        (uint64_t)alpha->width * alpha->height > (uint64_t)image->width * image->height ? alpha
                                                                                        : image;
    return (Point){(double)finer->width, (double)finer->height};
}

static Affine pixel_map(const Paint *paint)
{
    const Point counts = pixel_counts(paint->image);
    return affine_then(affine_scaling(1 / counts.x, 1 / counts.y), paint->matrix);
}

static const Paint *finest_image(const Pile *pile)
{
    const Paint *finest = NULL;
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++)
        if (coat_image(coat) && (!finest || fabs(affine_determinant(pixel_map(coat->varied))) <
                                                fabs(affine_determinant(pixel_map(finest)))))
            finest = coat->varied;
    return finest;
}

static bool varies_within_pixels(const Pile *pile, Affine pixels)
{
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++)
        if (coat->varied && !(coat_image(coat) && affine_equal(pixel_map(coat->varied), pixels)))
            return true;
    return false;
}

/* Smoothing needs the neighbours. */
static Box pixels_in(const Paint *paint, Box box)
{
    const Box all = {{0, 0}, pixel_counts(paint->image)};
    Affine back = IDENTITY;
    affine_invert(pixel_map(paint), &back);
    box = box_padded(affine_box(back, box), paint->image->smooth ? 2 : 0);
    box.min = (Point){clamp(floor(box.min.x), 0, all.max.x - 1),
                      clamp(floor(box.min.y), 0, all.max.y - 1)};
    box.max = (Point){clamp(ceil(box.max.x), box.min.x + 1, all.max.x),
                      clamp(ceil(box.max.y), box.min.y + 1, all.max.y)};
    return box;
}

static size_t blocks_for(size_t pixels)
{
    return (pixels + BLOCK - 1) / BLOCK;
}

/* The others stay blank, and so take next to no room in the file. */
static void find_needed(PixelGrid *grid, const Region *region)
{
    const size_t columns = blocks_for(grid->width), rows = blocks_for(grid->height);
    const Affine map = affine_then(
        affine_scaling(1 / (double)grid->width, 1 / (double)grid->height), grid->matrix);
    grid->needed = allocate(rows * columns, sizeof(bool));
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t x = i % columns * BLOCK, y = i / columns * BLOCK;
        const Box block = {{(double)x - 2, (double)y - 2},
                           {(double)x + BLOCK + 2, (double)y + BLOCK + 2}};
        grid->needed[i] =
            region_place(region, box_padded(affine_box(map, block), BLEED)) != PLACED_OUTSIDE;
        grid->pixels += grid->needed[i] ? BLOCK * BLOCK : 0;
    }
}

static PixelGrid grid_of_box(Box box)
{
    const Point size = box_size(box);
    return (PixelGrid){.matrix = {size.x, 0, 0, size.y, box.min.x, box.min.y},
                       .width = (size_t)clamp(ceil(size.x / FINEST), 1, GRADIENT_SIDE),
                       .height = (size_t)clamp(ceil(size.y / FINEST), 1, GRADIENT_SIDE)};
}

static PixelGrid grid_of_image(const Pile *pile, const Paint *paint, Box box)
{
    const Affine map = pixel_map(paint);
    const Box part = pixels_in(paint, box);
    const Point size = box_size(part);
    const double parts = varies_within_pixels(pile, map)
                             ? greater(1, floor(lesser(affine_max_stretch(map) / FINEST,
                                                       sqrt(MOST_DIVIDED / (size.x * size.y)))))
                             : 1;
    return (PixelGrid){.matrix =
                           affine_then((Affine){size.x, 0, 0, size.y, part.min.x, part.min.y}, map),
                       .width = (size_t)(size.x * parts),
                       .height = (size_t)(size.y * parts),
                       .smooth = paint->image->smooth};
}

PixelGrid grid_for(const Pile *pile, const Region *region)
{
    const Paint *paint = finest_image(pile);
    PixelGrid grid = paint ? grid_of_image(pile, paint, region->box)
                           : grid_of_box(box_padded(region->box, BLEED));
    find_needed(&grid, region);
    return grid;
}

/* What a coat's colour is taken from. */
typedef struct {
    Affine from_grid;
    Unpacked colors, alpha;
} Source;

static Status open_source(Source *source, const Paint *paint, Samples *samples, PixelGrid grid)
{
    Affine back = IDENTITY;
    affine_invert(paint->matrix, &back);
    source->from_grid = affine_then(grid.matrix, back);
    TRY(unpack(samples, paint->image, &source->colors));
    return unpack(samples, paint->image ? paint->image->alpha : NULL, &source->alpha);
}

static size_t index_at(double share, size_t count)
{
    return (size_t)clamp(share * (double)count, 0, (double)count - 1);
}

static const uint8_t *pixel_at(const Unpacked *unpacked, Point p)
{
    const Image *image = unpacked->image;
    return unpacked->pixels +
           (index_at(p.y, image->height) * image->width + index_at(p.x, image->width)) *
               color_channels(image->space);
}

static Color color_from(const Source *source, const Paint *paint, Point on_grid)
{
    const Point p = affine_point(source->from_grid, on_grid);
    if (!paint->image)
        return gradient_color_at(paint->gradient, p);
    const uint8_t *pixel = pixel_at(&source->colors, p);
    Color color = paint->color;
    if (paint->image->stencil) {
        color.opacity *= *pixel > 0;
        return color;
    }
    color.space = paint->image->space;
    for (size_t i = 0; i < color_channels(color.space); i++)
        color.channels[i] = pixel[i] / 255.0;
    color.opacity *= source->alpha.image ? *pixel_at(&source->alpha, p) / 255.0 : 1;
    return color;
}

typedef struct {
    Pile *pile;
    Source *sources; /* by coat */
    double faintest;
    Image colors, mask;
    uint8_t *pixels, *bits;
    bool hides; /* some of it is clear */
    bool varies;
    const uint8_t *last; /* the pixel that was mixed before; or NULL */
} Picture;

static void mix_pixel(Picture *picture, size_t x, size_t y)
{
    const Image *image = &picture->colors;
    const Point p = {((double)x + 0.5) / (double)image->width,
                     ((double)y + 0.5) / (double)image->height};
    Coat *coats = picture->pile->items;
    for (size_t i = 0; i < picture->pile->count; i++)
        if (coats[i].varied)
            coats[i].color = color_from(&picture->sources[i], coats[i].varied, p);
    const Color color = pile_color(picture->pile, image->space);
    const size_t channels = color_channels(image->space);
    uint8_t *pixel = picture->pixels + (y * image->width + x) * channels;
    for (size_t i = 0; i < channels; i++)
        pixel[i] = (uint8_t)(color.channels[i] * 255 + 0.5);
    picture->varies =
        picture->varies || (picture->last && memcmp(pixel, picture->last, channels) != 0);
    picture->last = pixel;
    const bool clear = coat_image(coats) && coats->color.opacity < picture->faintest;
    set_row_sample(picture->bits + y * image_row_size(&picture->mask), x, 1, !clear);
    picture->hides |= clear;
}

static Paint paint_of_picture(Picture *picture, Affine matrix)
{
    const size_t size = image_size(&picture->colors);
    if (picture->hides)
        picture->colors.alpha =
            image_keep(&picture->mask, picture->bits, image_size(&picture->mask));
    else if (!picture->varies)
        return paint_of_color(pile_color(picture->pile, picture->colors.space));
    return paint_of_image(image_keep(&picture->colors, picture->pixels, size), matrix, BLACK);
}

static Paint mix_picture(Picture *picture, PixelGrid grid)
{
    picture->mask =
        (Image){.width = grid.width, .height = grid.height, .depth = 1, .space = COLOR_GRAY};
    picture->colors = picture->mask;
    picture->colors.depth = 8;
    picture->colors.space = pile_space(picture->pile);
    picture->colors.smooth = grid.smooth;
    picture->pixels = allocate(grid.height, image_row_size(&picture->colors));
    picture->bits = allocate(grid.height, image_row_size(&picture->mask));
    for (size_t y = 0; y < grid.height; y++)
        for (size_t x = 0; x < grid.width; x++)
            if (grid.needed[y / BLOCK * blocks_for(grid.width) + x / BLOCK])
                mix_pixel(picture, x, y);
    const Paint paint = paint_of_picture(picture, grid.matrix);
    free(picture->pixels);
    free(picture->bits);
    return paint;
}

Status pile_picture(Pile *pile, Samples *samples, PixelGrid grid, double faintest, Paint *paint)
{
    Picture picture = {
        .pile = pile, .sources = allocate(pile->count, sizeof(Source)), .faintest = faintest};
    Status status = STATUS_OK;
    if (samples->bytes > MAX_UNPACKED && unpacked_size(pile, samples) > 0)
        samples_free(samples);
    for (size_t i = 0; i < pile->count && status == STATUS_OK; i++)
        if (pile->items[i].varied)
            status = open_source(&picture.sources[i], pile->items[i].varied, samples, grid);
    if (status == STATUS_OK)
        *paint = mix_picture(&picture, grid);
    free(picture.sources);
    return status;
}
