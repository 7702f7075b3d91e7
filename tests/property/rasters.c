/* PNG files, and the headers and ends of JPEG files. */
#include "base/alloc.h"
#include "check.h"
#include "codec/decoder.h"
#include "codec/jpeg.h"
#include "codec/png.h"
#include "codec/rows.h"

enum { MOST_SIDE = 40, MOST_SAMPLES = 4 * MOST_SIDE };

typedef struct {
    PngHeader header;
    unsigned samples[MOST_SIDE][MOST_SAMPLES];
} Picture;

static size_t samples_in_pixel(const PngHeader *header)
{
    return png_pixel_bits(header) / header->depth;
}

/* Smooth and noisy rows, so that each filter is chosen. */
static void invent(Picture *picture)
{
    const double noise = pow(2, random_between(0, 16)), across = random_between(0, 9),
                 down = random_between(0, 9);
    for (size_t y = 0; y < MOST_SIDE; y++)
        for (size_t i = 0; i < MOST_SAMPLES; i++)
            picture->samples[y][i] =
                (unsigned)(across * (double)i + down * (double)y + random_between(0, noise)) %
                (1U << picture->header.depth);
}

static void make_row(void *context, size_t y, uint8_t *row)
{
    const Picture *picture = context;
    const PngHeader *header = &picture->header;
    for (size_t i = 0; i < header->width * samples_in_pixel(header); i++)
        set_row_sample(row, i, header->depth, picture->samples[y][i]);
}

static unsigned sample_of(const PngPlane *plane, size_t height, size_t y, size_t index)
{
    return row_sample(plane->bytes + y * (plane->size / height), index, plane->depth);
}

static void check_file(Text file, const Picture *picture)
{
    PngHeader header;
    PngPlane colors, alpha;
    CHECK(png_header(file, &header) && png_decode(file, &header, &colors, &alpha), "not read");
    const size_t channels = png_channels(&header), stride = samples_in_pixel(&header);
    for (size_t y = 0; y < picture->header.height; y++)
        for (size_t i = 0; i < picture->header.width * stride; i++) {
            const size_t x = i / stride;
            unsigned got = (1U << header.depth) - 1;
            if (i % stride < channels)
                got = sample_of(&colors, header.height, y, x * channels + i % stride);
            else if (alpha.bytes)
                got = sample_of(&alpha, header.height, y, x);
            CHECK(got == picture->samples[y][i], "type %u, depth %u", header.type, header.depth);
        }
    free(colors.bytes);
    free(alpha.bytes);
    header.height++;
    CHECK(!png_decode(file, &header, &colors, &alpha), "a row that is not there was read");
}

static void png_round_trip(void)
{
    static const unsigned KINDS[][2] = {{0, 1}, {0, 2},  {0, 4},  {0, 8}, {0, 16},
                                        {2, 8}, {2, 16}, {3, 1},  {3, 2}, {3, 4},
                                        {3, 8}, {4, 8},  {4, 16}, {6, 8}, {6, 16}};
    static Picture picture;
    for (size_t round = 0; round < 10 * COUNT_OF(KINDS); round++) {
        const unsigned *kind = KINDS[round % COUNT_OF(KINDS)];
        picture.header = (PngHeader){.type = kind[0], .depth = kind[1]};
        picture.header.width = 1 + random_below(MOST_SIDE);
        picture.header.height = 1 + random_below(MOST_SIDE);
        invent(&picture);
        Output *spool = output_spool();
        CHECK(png_write(spool, &picture.header, make_row, &picture) == STATUS_OK, "not written");
        Input *input = spool_input(spool, 0);
        input_fill(input, SIZE_MAX);
        check_file((Text){(const char *)input->at, input_available(input)}, &picture);
        input_close(input);
        output_free(spool);
    }
}

/* Its Exif segment holds an end marker, and its coded data a stuffed byte and a restart. */
static void jpeg_markers(void)
{
    static const char BYTES[] = "\xff\xd8\xff\xe1\0\x20"
                                "Exif\0\0II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0\6\0\0\0\xff\xd9"
                                "\xff\xff\xc2\0\x08\x08\1\2\0\5\3"
                                "\xff\xda\0\2a\xff\0b\xff\xd0z\xff\xd9rest";
    const Text file = {BYTES, sizeof BYTES - 1};
    JpegHeader header;
    CHECK(jpeg_header(file, &header) && header.width == 5 && header.height == 258 &&
              header.channels == 3 && header.common && header.turned,
          "%zu by %zu", header.width, header.height);
    CHECK(!jpeg_header(bytes_part(file, 0, 44), &header), "half a header was read");
    uint8_t *copy;
    size_t size;
    CHECK(decode_whole(&JPEG_COPIER, NULL, file, SIZE_MAX, &copy, &size) == DECODED_ALL &&
              size == file.length - strlen("rest") && memcmp(copy, BYTES, size) == 0,
          "%zu bytes", size);
    free(copy);
}

static void print_plane(PngPlane plane)
{
    for (size_t i = 0; i < plane.size; i++)
        printf(i + 1 < plane.size ? "%02x" : "%02x\n", plane.bytes[i]);
    free(plane.bytes);
}

/* The colours of the PNG file on standard input, and any opacities. */
static void print_planes(void)
{
    Input *input = input_open("-");
    input_fill(input, SIZE_MAX);
    const Text file = {(const char *)input->at, input_available(input)};
    PngHeader header;
    PngPlane colors, alpha;
    CHECK(png_header(file, &header) && png_decode(file, &header, &colors, &alpha), "not read");
    print_plane(colors);
    print_plane(alpha);
    input_close(input);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"png", png_round_trip}, {"planes", print_planes}, {"jpeg", jpeg_markers}};
    return run_property(PROPERTIES, COUNT_OF(PROPERTIES), argc, argv);
}
