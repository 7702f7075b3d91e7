/* Declared in png.h. As in browsers, the checksums of chunks are not looked at. */
#include "base/alloc.h"
#include "base/budget.h"
#include "codec/decoder.h"
#include "codec/png.h"
#include "codec/rows.h"

#include <stdlib.h>

enum { SIGNATURE_SIZE = sizeof PNG_SIGNATURE - 1, CHUNK_FRAME = 12, HEADER_SIZE = 13, PASSES = 7 };

/* The pixels from x, y on, so far apart. */
typedef struct {
    uint8_t x, y, dx, dy;
} Pass;

static const Pass WHOLE = {0, 0, 1, 1};
static const Pass INTERLACED[PASSES] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                        {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};

/* For each type, the sum of the depths that it may have. */
static const uint8_t DEPTHS[] = {31, 0, 24, 15, 24, 0, 24};

/* Moves on past the next chunk of this name, and gives its data; or none. */
static Text next_chunk(Text *rest, const char *name)
{
    while (rest->at) {
        const Text own_name = bytes_part(*rest, 4, 4),
                   data = bytes_part(*rest, 8, big_endian(*rest, 0, 4));
        *rest = data.at ? bytes_from(*rest, CHUNK_FRAME + data.length) : data;
        if (text_is(own_name, name))
            return data;
    }
    return *rest;
}

static Text first_chunk(Text file, const char *name)
{
    Text rest = bytes_from(file, SIGNATURE_SIZE);
    return next_chunk(&rest, name);
}

bool png_header(Text file, PngHeader *header)
{
    if (!text_is(bytes_part(file, 0, SIGNATURE_SIZE), PNG_SIGNATURE))
        return false;
    const Text data = first_chunk(file, "IHDR");
    *header = (PngHeader){.width = big_endian(data, 0, 4),
                          .height = big_endian(data, 4, 4),
                          .depth = big_endian(data, 8, 1),
                          .type = big_endian(data, 9, 1),
                          .interlaced = big_endian(data, 12, 1) == 1,
                          .palette = first_chunk(file, "PLTE"),
                          .transparency = first_chunk(file, "tRNS")};
    return data.length == HEADER_SIZE && header->width > 0 && header->height > 0 &&
           header->type < COUNT_OF(DEPTHS) && DEPTHS[header->type] & header->depth &&
           16 % header->depth == 0 && big_endian(data, 10, 2) == 0;
}

static size_t steps_within(size_t size, size_t first, size_t step)
{
    return size > first ? (size - first - 1) / step + 1 : 0;
}

/* A pass with no columns has no rows. */
static size_t rows_of(const PngHeader *header, Pass pass, RowSizes *sizes)
{
    *sizes = row_sizes(steps_within(header->width, pass.x, pass.dx), png_pixel_bits(header));
    return sizes->row > 0 ? steps_within(header->height, pass.y, pass.dy) : 0;
}

static const Pass *next_pass(const PngHeader *header, const Pass *pass)
{
    if (!pass)
        return header->interlaced ? INTERLACED : &WHOLE;
    return header->interlaced && pass + 1 < INTERLACED + PASSES ? pass + 1 : NULL;
}

/* The rows of all passes, each after the number of its filter; NULL if they are not all there. */
static uint8_t *inflated_rows(Text file, const PngHeader *header)
{
    size_t wanted = 0, length = 0, size;
    RowSizes sizes;
    for (const Pass *pass = NULL; (pass = next_pass(header, pass));) {
        const size_t count = rows_of(header, *pass, &sizes);
        wanted += count * (1 + sizes.row);
    }
    char *joined = allocate(file.length, 1);
    for (Text rest = bytes_from(file, SIGNATURE_SIZE), data; (data = next_chunk(&rest, "IDAT")).at;
         length += data.length)
        memcpy(joined + length, data.at, data.length);
    uint8_t *rows;
    decode_whole(&FLATE_DECODER, NULL, (Text){joined, length}, wanted, &rows, &size);
    free(joined);
    budget_charge(size / BYTES_IN_OPERATION);
    if (size >= wanted)
        return rows;
    free(rows);
    return NULL;
}

typedef struct {
    const PngHeader *header;
    PngPlane *colors, *alpha;
    bool translucent;
} Planes;

/* Of the pixel whose first sample is at `index`. */
static unsigned opacity_of(const PngHeader *header, const uint8_t *row, size_t index)
{
    const Text listed = header->transparency;
    if (header->type & PNG_ALPHA)
        return row_sample(row, index + png_channels(header), header->depth);
    if (header->type & PNG_INDEXED) {
        const size_t entry = row_sample(row, index, header->depth);
        return entry < listed.length ? big_endian(listed, entry, 1) : UINT8_MAX;
    }
    for (size_t i = 0; i < png_channels(header); i++)
        if (row_sample(row, index + i, header->depth) != big_endian(listed, 2 * i, 2))
            return 1;
    return 0;
}

static uint8_t *plane_row(const PngPlane *plane, const PngHeader *header, size_t y)
{
    return plane->bytes + y * (plane->size / header->height);
}

/* The usual case: whole rows, with a byte of alpha in each pixel or no opacities at all. */
static void part_bytes(Planes *planes, const uint8_t *row, size_t y)
{
    const PngHeader *header = planes->header;
    const size_t size = planes->colors->size / header->height, channels = png_channels(header);
    uint8_t *colors = plane_row(planes->colors, header, y);
    if (!planes->alpha->bytes) {
        memcpy(colors, row, size);
        return;
    }
    uint8_t *alpha = plane_row(planes->alpha, header, y), common = UINT8_MAX;
    for (const uint8_t *end = colors + size; colors < end; common &= *alpha++ = *row++)
        for (size_t i = 0; i < channels; i++)
            *colors++ = *row++;
    planes->translucent |= common != UINT8_MAX;
}

static void place_row(Planes *planes, const uint8_t *row, Pass pass, size_t y)
{
    const PngHeader header = *planes->header;
    const size_t channels = png_channels(&header), stride = png_pixel_bits(&header) / header.depth;
    const unsigned depth = planes->alpha->depth, opaque = (1U << depth) - 1;
    uint8_t *colors = plane_row(planes->colors, &header, y);
    for (size_t x = pass.x, index = 0; x < header.width; x += pass.dx, index += stride)
        for (size_t i = 0; i < channels; i++)
            set_row_sample(colors, x * channels + i, header.depth,
                           row_sample(row, index + i, header.depth));
    uint8_t *alpha = depth > 0 ? plane_row(planes->alpha, &header, y) : NULL;
    for (size_t x = pass.x, index = 0; alpha && x < header.width; x += pass.dx, index += stride) {
        const unsigned opacity = opacity_of(&header, row, index);
        set_row_sample(alpha, x, depth, opacity);
        planes->translucent |= opacity != opaque;
    }
}

static bool place_passes(Planes *planes, uint8_t *rows)
{
    const PngHeader *header = planes->header;
    uint8_t *zeros = allocate(row_sizes(header->width, png_pixel_bits(header)).row, 1);
    const bool plain = !header->interlaced &&
                       (!planes->alpha->bytes || (header->type & PNG_ALPHA && header->depth == 8));
    bool sound = true;
    for (const Pass *pass = NULL; (pass = next_pass(header, pass));) {
        RowSizes sizes;
        const size_t count = rows_of(header, *pass, &sizes);
        for (size_t i = 0; sound && i < count; i++, rows += 1 + sizes.row) {
            sound = unfilter_row(*rows, rows + 1, i > 0 ? rows - sizes.row : zeros, sizes);
            if (plain)
                part_bytes(planes, rows + 1, i);
            else
                place_row(planes, rows + 1, *pass, pass->y + i * pass->dy);
        }
    }
    free(zeros);
    return sound;
}

/* 0 if it has no opacities. */
static unsigned alpha_depth(const PngHeader *header)
{
    if (header->type & PNG_ALPHA)
        return header->depth;
    if (header->type & PNG_INDEXED)
        return header->transparency.length > 0 ? 8 : 0;
    return header->transparency.length == 2 * (size_t)png_channels(header);
}

static PngPlane new_plane(const PngHeader *header, unsigned channels, unsigned depth)
{
    const size_t size = row_sizes(header->width, (size_t)channels * depth).row * header->height;
    return (PngPlane){.bytes = size > 0 ? allocate(size, 1) : NULL, .size = size, .depth = depth};
}

static void drop_plane(PngPlane *plane)
{
    free(plane->bytes);
    *plane = (PngPlane){0};
}

bool png_decode(Text file, const PngHeader *header, PngPlane *colors, PngPlane *alpha)
{
    *colors = *alpha = (PngPlane){0};
    const bool countable = header->width <= SIZE_MAX / 16 / header->height;
    uint8_t *rows = countable ? inflated_rows(file, header) : NULL;
    if (!rows)
        return false;
    *colors = new_plane(header, png_channels(header), header->depth);
    *alpha = new_plane(header, 1, alpha_depth(header));
    Planes planes = {.header = header, .colors = colors, .alpha = alpha};
    const bool sound = place_passes(&planes, rows);
    free(rows);
    if (!sound)
        drop_plane(colors);
    if (!sound || !planes.translucent)
        drop_plane(alpha);
    return sound;
}
