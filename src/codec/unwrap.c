#include "codec/unwrap.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/decoder.h"
#include "codec/digest.h"
#include "codec/utf8.h"

#include <stdlib.h>

enum { GZIP_CRC = 2, GZIP_EXTRA = 4, GZIP_NAME = 8, GZIP_COMMENT = 16 };

typedef struct {
    Input *source;
    Decoding member; /* it has no state between members */
    uint32_t crc;
    ByteOrder order; /* of UTF-16 */
} Wrapper;

static void close_wrapper(void *state)
{
    Wrapper *wrapper = state;
    input_close(wrapper->source);
    decoding_close(&wrapper->member);
    free(wrapper);
}

static uint32_t take_number(Input *input, size_t size, ByteOrder order)
{
    uint8_t bytes[4] = {0};
    input_read(input, bytes, size);
    return bytes_value(bytes, size, order);
}

static void begin_member(Wrapper *wrapper)
{
    Input *source = wrapper->source;
    const uint32_t flags = take_number(source, 4, LOW_FIRST) >> 24;
    input_skip(source, 6);
    if (flags & GZIP_EXTRA)
        input_skip(source, take_number(source, 2, LOW_FIRST));
    for (uint32_t text = GZIP_NAME; text <= GZIP_COMMENT; text *= 2)
        while (flags & text && input_get(source) > 0)
            continue;
    input_skip(source, flags & GZIP_CRC ? 2 : 0);
    decoding_open(&wrapper->member, &DEFLATE_DECODER, NULL);
    wrapper->crc = 0;
}

static Status end_member(Wrapper *wrapper, Decoded state)
{
    decoding_close(&wrapper->member);
    if (state != DECODED_DAMAGED && !input_fill(wrapper->source, 8))
        return fail("the gzip data is cut short");
    if (state != DECODED_ALL || take_number(wrapper->source, 4, LOW_FIRST) != wrapper->crc)
        return fail("the gzip data is damaged");
    input_skip(wrapper->source, 4);
    return STATUS_OK;
}

static Status read_gzip(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Wrapper *wrapper = state;
    while (*count == 0 &&
           (wrapper->member.state || input_starts_with(wrapper->source, "\x1f\x8b"))) {
        if (!wrapper->member.state)
            begin_member(wrapper);
        const Decoded progress =
            decoding_read(&wrapper->member, wrapper->source, bytes, size, count);
        wrapper->crc = crc32(wrapper->crc, bytes, *count);
        if (progress != DECODED_MORE)
            TRY(end_member(wrapper, progress));
    }
    return wrapper->source->status;
}

static Input *unzipped(Input *source)
{
    static const InputType GZIP = {.read = read_gzip, .close = close_wrapper};
    Wrapper *wrapper = allocate(1, sizeof *wrapper);
    wrapper->source = source;
    return input_new(source->name, &GZIP, wrapper);
}

static Status read_utf16(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Wrapper *wrapper = state;
    while (*count + UTF8_MAX <= size && input_fill(wrapper->source, 2)) {
        uint32_t code = take_number(wrapper->source, 2, wrapper->order);
        if ((code & 0xfc00) == 0xd800)
            code = 0x10000 + ((code & 0x3ff) << 10 |
                              (take_number(wrapper->source, 2, wrapper->order) & 0x3ff));
        *count += utf8_put(bytes + *count, code);
    }
    if (*count == 0 && input_available(wrapper->source) > 0)
        return fail("the UTF-16 text is cut short");
    return wrapper->source->status;
}

/* Without a byte-order mark, UTF-16 shows itself by the zero half of each of two ASCII characters.
 */
static Input *from_utf16_if_so(Input *source)
{
    static const InputType UTF16 = {.read = read_utf16, .close = close_wrapper};
    const bool four = input_fill(source, 4);
    const uint8_t *b = source->at;
    const bool big =
        input_starts_with(source, "\xfe\xff") || (four && !b[0] && b[1] && !b[2] && b[3]);
    if (!big && !input_starts_with(source, "\xff\xfe") && !(four && b[0] && !b[1] && b[2] && !b[3]))
        return source;
    Wrapper *wrapper = allocate(1, sizeof *wrapper);
    wrapper->source = source;
    wrapper->order = big ? HIGH_FIRST : LOW_FIRST;
    return input_new(source->name, &UTF16, wrapper);
}

Input *input_decoded(Input *input)
{
    input = from_utf16_if_so(input_starts_with(input, "\x1f\x8b") ? unzipped(input) : input);
    if (input_starts_with(input, "\xef\xbb\xbf"))
        input_skip(input, 3);
    return input;
}
