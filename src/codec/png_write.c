/* Declared in png.h. */
#include "base/alloc.h"
#include "codec/deflate.h"
#include "codec/digest.h"
#include "codec/png.h"
#include "codec/rows.h"

#include <stdlib.h>

static void write_number(Output *file, size_t value)
{
    uint8_t bytes[4];
    bytes_store(bytes, value, sizeof bytes, HIGH_FIRST);
    output_bytes(file, bytes, sizeof bytes);
}

static void write_chunk(Output *file, const char *name, const void *data, size_t size)
{
    write_number(file, size);
    output_text(file, name);
    output_bytes(file, data, size);
    write_number(file, crc32(crc32(0, name, strlen(name)), data, size));
}

static void write_header(Output *file, const PngHeader *header)
{
    uint8_t data[13] = {[8] = (uint8_t)header->depth, (uint8_t)header->type};
    bytes_store(data, header->width, 4, HIGH_FIRST);
    bytes_store(data + 4, header->height, 4, HIGH_FIRST);
    output_text(file, PNG_SIGNATURE);
    write_chunk(file, "IHDR", data, sizeof data);
    if (header->palette.length > 0)
        write_chunk(file, "PLTE", header->palette.at, header->palette.length);
    if (header->transparency.length > 0)
        write_chunk(file, "tRNS", header->transparency.at, header->transparency.length);
}

static void deflate_rows(Output *packed, const PngHeader *header, PngRow *make_row, void *context)
{
    const RowSizes sizes = row_sizes(header->width, png_pixel_bits(header));
    uint8_t *filtered = allocate(3, sizes.row + 1);
    uint8_t *const rows[2] = {filtered + sizes.row + 1, filtered + 2 * (sizes.row + 1)};
    Deflater *deflater = deflater_new(packed);
    deflater_aim(deflater, packed, DEFLATE_THOROUGH);
    for (size_t y = 0; y < header->height; y++) {
        make_row(context, y, rows[y % 2]);
        filter_row(rows[y % 2], rows[1 - y % 2], sizes, filtered);
        deflater_write(deflater, filtered, sizes.row + 1);
    }
    deflater_finish(deflater);
    free(deflater);
    free(filtered);
}

Status png_write(Output *file, const PngHeader *header, PngRow *make_row, void *context)
{
    Output *packed = output_spool();
    deflate_rows(packed, header, make_row, context);
    write_header(file, header);
    Input *input = spool_input(packed, 0);
    for (; input_fill(input, 1); input->at = input->end)
        write_chunk(file, "IDAT", input->at, input_available(input));
    write_chunk(file, "IEND", "", 0);
    const Status status = packed->status != STATUS_OK ? packed->status : input->status;
    input_close(input);
    output_free(packed);
    return status;
}
