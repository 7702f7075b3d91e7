/* Samples pass as they are where they can. One component becomes a palette, and the rest is
 * converted a pixel at a time. */
#include "read/imaging/raster.h"

#include "base/alloc.h"
#include "codec/jpeg.h"
#include "codec/rows.h"
#include "read/imaging/samples.h"

#include <stdlib.h>

enum { DEEPEST_PALETTE = 8, MEMO_SLOTS = 65537, COST_OF_IMAGE = 500, COST_OF_COLOR = 12 };

/* Too large a number stays too large. */
static size_t count_field(Source *source, Value dict, const char *key, size_t most)
{
    return (size_t)clamp(value_number_field(source, dict, key, 0), 0, (double)most + 1);
}

void raster_read(Source *source, Value dict, const ColorModel *model, Raster *r)
{
    *r = (Raster){
        .width = count_field(source, dict, "Width", MAX_IMAGE_SIDE),
        .height = count_field(source, dict, "Height", MAX_IMAGE_SIDE),
        .depth =
            model ? (unsigned)clamp(value_number_field(source, dict, "BitsPerComponent", 8), 0, 17)
                  : 1,
        .model = model ? model : color_model_of_device(1),
        .stencil = !model,
        .smooth = value_number_field(source, dict, "Interpolate", 0) != 0};
    r->components = color_model_components(r->model);
    color_model_decode(r->model, r->depth, r->decode);
    value_numbers_field(source, dict, "Decode", r->decode, 2 * r->components);
    if (r->stencil) {
        r->decode[1] = r->decode[0] > 0;
        r->decode[0] = 1 - r->decode[1];
    }
}

size_t raster_row_size(const Raster *r)
{
    return row_sizes(r->width, r->components * r->depth).row;
}

size_t raster_size(const Raster *r)
{
    const uint64_t size = (uint64_t)raster_row_size(r) * r->height;
    const bool usual_depth = r->depth == 12 || (r->depth & (r->depth - 1)) == 0;
    return usual_depth && r->width <= MAX_IMAGE_SIDE && r->height <= MAX_IMAGE_SIDE &&
                   size <= MAX_IMAGE_BYTES
               ? (size_t)size
               : 0;
}

bool raster_use_jpeg(Raster *r, Text data, double color_transform)
{
    JpegHeader header;
    if (!jpeg_header(data, &header) || !header.common || r->stencil)
        return false;
    if (header.channels != r->components) {
        r->model = color_model_of_device(header.channels);
        r->components = color_model_components(r->model);
        color_model_decode(r->model, header.depth, r->decode);
    }
    r->width = header.width;
    r->height = header.height > 0 ? header.height : r->height;
    r->depth = header.depth;
    r->data = data;
    r->coding = IMAGE_JPEG;
    r->color_transform = color_transform < 0   ? TRANSFORM_USUAL
                         : color_transform > 0 ? TRANSFORM_YCC
                                               : TRANSFORM_NONE;
    return header.channels == r->components;
}

static void read_pixel(const Raster *r, size_t x, size_t y, uint32_t *samples)
{
    const uint64_t first = 8 * (uint64_t)y * raster_row_size(r) + x * r->components * r->depth;
    for (size_t i = 0; i < r->components; i++)
        samples[i] = sample_at(r->data, first + i * r->depth, r->depth);
}

/* It multiplies first, so that an index comes out whole. */
static double decoded(const Raster *r, size_t component, uint32_t sample)
{
    const double *pair = r->decode + 2 * component;
    return pair[0] + sample * (pair[1] - pair[0]) / ((1U << r->depth) - 1);
}

/* A colour that cannot be worked out, as one beyond the end of a table, is all zeros. */
static void put_color(Source *source, const Raster *r, const double *components, uint8_t *bytes)
{
    Color color;
    const bool sound = color_model_resolve(source, r->model, components, &color);
    budget_charge(COST_OF_COLOR);
    for (size_t i = 0; i < color_channels(color_model_space(r->model)); i++)
        bytes[i] = sound ? (uint8_t)lround(UINT8_MAX * color.channels[i]) : 0;
}

static const Image *keep(const Image *image, Text data)
{
    if (budget_spend(COST_OF_IMAGE + data.length / BYTES_IN_OPERATION) != STATUS_OK)
        return NULL;
    return image_keep(image, data.at, data.length);
}

static const Image *keep_indexed(Source *source, const Raster *r, Image image, Text data)
{
    uint8_t palette[4 << DEEPEST_PALETTE];
    for (uint32_t i = 0; i < 1U << r->depth; i++)
        put_color(source, r, (const double[]){decoded(r, 0, i)},
                  palette + i * color_channels(image.space));
    image.palette = palette;
    return keep(&image, data);
}

/* Pictures repeat their colours, and a tint's function is slow. */
typedef struct {
    uint64_t pixel;
    uint8_t color[4];
    bool known;
} Memo;

typedef struct {
    Source *source;
    const Raster *raster;
    const Raster *matted; /* its mask, if that has a matte; else NULL */
    double matte[MAX_COMPONENTS];
    Memo *memos;
    size_t slots;
} Converter;

static const uint8_t *convert_pixel(Converter *c, size_t x, size_t y)
{
    const Raster *r = c->raster;
    uint32_t samples[MAX_COMPONENTS], level = 0;
    read_pixel(r, x, y, samples);
    if (c->matted)
        read_pixel(c->matted, x, y, &level);
    uint64_t pixel = level;
    for (size_t i = 0; i < r->components; i++)
        pixel = pixel << r->depth | samples[i];
    Memo *memo = &c->memos[pixel % c->slots];
    if (memo->known && memo->pixel == pixel)
        return memo->color;
    const double alpha = c->matted ? decoded(c->matted, 0, level) : 1;
    double components[MAX_COMPONENTS];
    for (size_t i = 0; i < r->components; i++)
        components[i] =
            c->matte[i] + (decoded(r, i, samples[i]) - c->matte[i]) / (alpha > 0 ? alpha : 1);
    *memo = (Memo){.pixel = pixel,
                   .known = r->components * r->depth + (c->matted ? c->matted->depth : 0) <= 64};
    put_color(c->source, r, components, memo->color);
    return memo->color;
}

static bool convert_rows(Converter *c, const Image *image, uint8_t *bytes)
{
    const size_t channels = image_channels(image);
    for (size_t y = 0; y < image->height; y++)
        for (size_t x = 0; x < image->width; x++, bytes += channels) {
            if (budget_spend(c->raster->components) != STATUS_OK)
                return false;
            memcpy(bytes, convert_pixel(c, x, y), channels);
        }
    return true;
}

static const Image *keep_converted(Source *source, const Raster *r, const Raster *matted,
                                   Image image)
{
    image.depth = 8;
    const size_t size = image_size(&image);
    if (size == 0 || r->coding != IMAGE_SAMPLES)
        return NULL;
    Converter c = {.source = source,
                   .raster = r,
                   .matted = matted,
                   .slots = size < MEMO_SLOTS ? size : MEMO_SLOTS};
    for (size_t i = 0; matted && i < r->components; i++)
        c.matte[i] = value_number(source, value_item(source, matted->matte, i), 0);
    uint8_t *bytes = allocate(size, 1);
    c.memos = allocate(c.slots, sizeof *c.memos);
    const Image *kept =
        convert_rows(&c, &image, bytes) ? keep(&image, (Text){(const char *)bytes, size}) : NULL;
    free(c.memos);
    free(bytes);
    return kept;
}

/* Whether all its channels run from 0 to 1, or all from 1 to 0. */
static bool is_plain(const Raster *r)
{
    bool plain = r->depth != 12 && color_model_is_device(r->model, r->coding != IMAGE_SAMPLES) &&
                 r->decode[0] + r->decode[1] == 1 && r->decode[0] * r->decode[1] == 0;
    for (size_t i = 2; i < 2 * r->components; i++)
        plain &= r->decode[i] == r->decode[i % 2];
    return plain;
}

/* All but its colours, with this share of its rows. */
static Image frame_of(const Raster *r, double filled)
{
    return (Image){.coding = r->coding,
                   .width = r->width,
                   .height = (size_t)greater(round(filled * (double)r->height), 1),
                   .depth = r->depth,
                   .space = r->model ? color_model_space(r->model) : COLOR_NONE,
                   .smooth = r->smooth,
                   .color_transform = r->color_transform,
                   .globals = r->globals};
}

static const Image *keep_samples(Source *source, const Raster *r, Image image, bool may_index)
{
    const Text data = {r->data.at, r->coding == IMAGE_SAMPLES ? image.height * raster_row_size(r)
                                                              : r->data.length};
    if (!r->model || is_plain(r)) {
        image.inverted = r->decode[0] == 1;
        return keep(&image, data);
    }
    if (may_index && r->components == 1 && r->depth <= DEEPEST_PALETTE)
        return keep_indexed(source, r, image, data);
    return keep_converted(source, r, NULL, image);
}

static bool is_keyed_out(const Raster *r, const double *ranges, size_t x, size_t y)
{
    uint32_t samples[MAX_COMPONENTS];
    read_pixel(r, x, y, samples);
    for (size_t i = 0; i < r->components; i++)
        if (samples[i] < ranges[2 * i] || samples[i] > ranges[2 * i + 1])
            return false;
    return true;
}

static const Image *keep_key(Source *source, const Raster *r, size_t rows)
{
    const Image alpha = {.width = r->width, .height = rows, .depth = 1, .space = COLOR_GRAY};
    const bool ranged = value_length(source, r->key) >= 2 * r->components;
    double ranges[2 * MAX_COMPONENTS] = {0};
    for (size_t i = 0; i < 2 * r->components; i++)
        ranges[i] = value_number(source, value_item(source, r->key, ranged ? i : i / 2), -1);
    uint8_t *bits = allocate(image_size(&alpha), 1);
    for (size_t y = 0; y < rows && budget_spend(r->width * r->components) == STATUS_OK; y++)
        for (size_t x = 0; x < r->width; x++)
            set_row_sample(bits + y * image_row_size(&alpha), x, 1, !is_keyed_out(r, ranges, x, y));
    const Image *kept = keep(&alpha, (Text){(const char *)bits, image_size(&alpha)});
    free(bits);
    return kept;
}

/* The share of its rows that the data has; 0 if it cannot be carried. */
static double filled_share(const Raster *r)
{
    if (raster_size(r) == 0 || r->data.length == 0 ||
        (r->model && color_model_space(r->model) == COLOR_NONE))
        return 0;
    const size_t rows = r->data.length / raster_row_size(r);
    return r->coding == IMAGE_SAMPLES && rows < r->height ? (double)rows / (double)r->height : 1;
}

static bool is_matted(const Raster *r, const Raster *mask)
{
    return mask && mask->matte && mask->width == r->width && mask->height == r->height &&
           r->coding == IMAGE_SAMPLES && mask->coding == IMAGE_SAMPLES;
}

/* An image and its mask end together, but only samples can be cut short. */
static double common_share(const Raster *r, const Raster *mask)
{
    if (!mask)
        return filled_share(r);
    const double filled = lesser(filled_share(r), filled_share(mask));
    return filled == 1 || (r->coding == IMAGE_SAMPLES && mask->coding == IMAGE_SAMPLES) ? filled
                                                                                        : 0;
}

KeptRaster raster_keep(Source *source, const Raster *r, const Raster *mask)
{
    const double filled = common_share(r, mask);
    if (filled == 0)
        return (KeptRaster){0};
    Image image = frame_of(r, filled);
    image.stencil = r->stencil;
    if (mask && !(image.alpha = keep_samples(source, mask, frame_of(mask, filled), false)))
        return (KeptRaster){0};
    if (r->key && r->coding == IMAGE_SAMPLES)
        image.alpha = keep_key(source, r, image.height);
    else if (r->key)
        warning("colour key of a compressed photograph left out");
    if (filled < 1)
        warning("image with too little data drawn as far as it goes");
    return (KeptRaster){.image = is_matted(r, mask) ? keep_converted(source, r, mask, image)
                                                    : keep_samples(source, r, image, true),
                        .filled = filled};
}
