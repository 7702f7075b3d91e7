#include "codec/unwrap.h"

#include "base/alloc.h"
#include "codec/inflate.h"
#include "codec/utf8.h"

#include <stdlib.h>

enum { GZIP_CRC = 2, GZIP_EXTRA = 4, GZIP_NAME = 8, GZIP_COMMENT = 16 };

typedef struct {
    Input *source;
    Inflater *inflater; /* NULL between members */
    uint32_t crc, crc_table[256];
    bool big_endian; /* of UTF-16 */
} Decoder;

static void close_decoder(void *state)
{
    Decoder *decoder = state;
    input_close(decoder->source);
    free(decoder->inflater);
    free(decoder);
}

static uint32_t take_little_endian(Input *input, unsigned bytes)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value |= (uint32_t)(uint8_t)input_get(input) << 8 * i;
    return value;
}

static void begin_member(Decoder *decoder)
{
    Input *source = decoder->source;
    const uint32_t flags = take_little_endian(source, 4) >> 24;
    input_skip(source, 6);
    if (flags & GZIP_EXTRA)
        input_skip(source, take_little_endian(source, 2));
    for (uint32_t text = GZIP_NAME; text <= GZIP_COMMENT; text *= 2)
        while (flags & text && input_get(source) > 0)
            continue;
    input_skip(source, flags & GZIP_CRC ? 2 : 0);
    decoder->inflater = inflater_new(source);
    decoder->crc = UINT32_MAX;
}

static Status end_member(Decoder *decoder)
{
    const InflateState state = inflater_state(decoder->inflater);
    free(decoder->inflater);
    decoder->inflater = NULL;
    if (state != INFLATE_DAMAGED && !input_fill(decoder->source, 8))
        return fail("the gzip data is cut short");
    if (state != INFLATE_DONE || take_little_endian(decoder->source, 4) != ~decoder->crc)
        return fail("the gzip data is damaged");
    input_skip(decoder->source, 4);
    return STATUS_OK;
}

static Status read_gzip(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Decoder *decoder = state;
    while (*count == 0 && (decoder->inflater || input_starts_with(decoder->source, "\x1f\x8b"))) {
        if (!decoder->inflater)
            begin_member(decoder);
        *count = inflater_read(decoder->inflater, bytes, size);
        for (size_t i = 0; i < *count; i++)
            decoder->crc = decoder->crc_table[(decoder->crc ^ bytes[i]) & 0xff] ^ decoder->crc >> 8;
        if (*count < size)
            TRY(end_member(decoder));
    }
    return decoder->source->status;
}

static Input *unzipped(Input *source)
{
    static const InputType GZIP = {read_gzip, close_decoder};
    Decoder *decoder = allocate(1, sizeof *decoder);
    decoder->source = source;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
        decoder->crc_table[byte] = crc;
    }
    return input_new(source->name, &GZIP, decoder);
}

static uint32_t take_unit(Decoder *decoder)
{
    const uint32_t unit = take_little_endian(decoder->source, 2);
    return decoder->big_endian ? (unit >> 8 | unit << 8) & 0xffff : unit;
}

static Status read_utf16(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Decoder *decoder = state;
    while (*count + UTF8_MAX <= size && input_fill(decoder->source, 2)) {
        uint32_t code = take_unit(decoder);
        if ((code & 0xfc00) == 0xd800)
            code = 0x10000 + ((code & 0x3ff) << 10 | (take_unit(decoder) & 0x3ff));
        *count += utf8_put(bytes + *count, code);
    }
    if (*count == 0 && input_available(decoder->source) > 0)
        return fail("the UTF-16 text is cut short");
    return decoder->source->status;
}

/* Without a byte-order mark, UTF-16 shows itself by the zero half of each of two ASCII characters.
 */
static Input *from_utf16_if_so(Input *source)
{
    static const InputType UTF16 = {read_utf16, close_decoder};
    const bool four = input_fill(source, 4);
    const uint8_t *b = source->at;
    const bool big =
        input_starts_with(source, "\xfe\xff") || (four && !b[0] && b[1] && !b[2] && b[3]);
    if (!big && !input_starts_with(source, "\xff\xfe") && !(four && b[0] && !b[1] && b[2] && !b[3]))
        return source;
    Decoder *decoder = allocate(1, sizeof *decoder);
    decoder->source = source;
    decoder->big_endian = big;
    return input_new(source->name, &UTF16, decoder);
}

Input *input_decoded(Input *input)
{
    input = from_utf16_if_so(input_starts_with(input, "\x1f\x8b") ? unzipped(input) : input);
    if (input_starts_with(input, "\xef\xbb\xbf"))
        input_skip(input, 3);
    return input;
}
