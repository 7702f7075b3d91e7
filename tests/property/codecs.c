/* Compression, and the encodings of text. */
#include "base/alloc.h"
#include "check.h"
#include "codec/base64.h"
#include "codec/decoder.h"
#include "codec/deflate.h"
#include "codec/windows1252.h"

/* Bytes of very uneven frequencies, and copies of what came before. */
static void invent(uint8_t *bytes, size_t size)
{
    const double spread = pow(2, random_between(-1, 9)), copying = pow(random_between(0, 1), 4);
    for (size_t i = 0; i < size;) {
        const size_t back = 1 + random_below(i);
        size_t copied = i > 0 && random_between(0, 1) < copying ? random_below(400) : 0;
        for (; copied > 0 && i < size; copied--, i++)
            bytes[i] = bytes[i - back];
        if (i < size)
            bytes[i++] = (uint8_t)(unsigned)(-spread * log(random_between(1e-9, 1)));
    }
}

/* Gives a few bytes at a time. */
static Status read_slowly(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    (void)size;
    *count = input_read(state, bytes, 1 + random_below(40));
    return STATUS_OK;
}

static void close_slow(void *state)
{
    input_close(state);
}

static void check_stream(Input *packed, const uint8_t *bytes, size_t size)
{
    uint8_t *unpacked = allocate(size + 2 * (size_t)STEP_ROOM, 1);
    Decoding decoding;
    size_t count;
    decoding_open(&decoding, &FLATE_DECODER, NULL);
    const Decoded end =
        decoding_read(&decoding, packed, unpacked, size + 2 * (size_t)STEP_ROOM, &count);
    CHECK(end == DECODED_ALL && count == size && memcmp(bytes, unpacked, size) == 0,
          "%zu bytes came back as %zu", size, count);
    decoding_close(&decoding);
    free(unpacked);
}

static void deflate_round_trip(void)
{
    static const InputType SLOW = {.read = read_slowly, .close = close_slow};
    for (size_t round = 0; round < 60; round++) {
        const size_t size = round < 8 ? round : (size_t)pow(2, random_between(3, 18.5));
        uint8_t *bytes = allocate(size + 1, 1);
        Output *spool = output_spool();
        Deflater *deflater = deflater_new(spool);
        invent(bytes, size);
        for (size_t stream = 0; stream < 2; stream++) {
            const size_t first = random_below(size);
            deflater_write(deflater, bytes, first);
            deflater_write(deflater, bytes + first, size - first);
            deflater_finish(deflater);
        }
        Input *packed = input_new("packed", &SLOW, spool_input(spool, 0));
        check_stream(packed, bytes, size);
        CHECK(2 * input_offset(packed) == output_offset(spool), "the two streams differ in size");
        check_stream(packed, bytes, size);
        input_close(packed);
        output_free(spool);
        free(deflater);
        free(bytes);
    }
}

static void deflate_standard_input(void)
{
    Input *input = input_open("-");
    Output *output = output_open("-");
    Deflater *deflater = deflater_new(output);
    input_fill(input, SIZE_MAX);
    deflater_write(deflater, input->at, input_available(input));
    deflater_finish(deflater);
    CHECK(output_commit(output) == STATUS_OK, "cannot write");
    free(deflater);
    output_free(output);
    input_close(input);
}

static void text_encodings(void)
{
    uint8_t bytes[16];
    size_t count;
    CHECK(base64_decode(text_of("YW\n Jj+/8="), bytes, &count) && count == 5 &&
              memcmp(bytes, "abc\xfb\xff", count) == 0,
          "%zu bytes", count);
    CHECK(!base64_decode(text_of("YW*j"), bytes, &count), "a star is no digit");
    char *text = windows1252_to_utf8(text_of("a\x80\xe9\x9f"), &count);
    CHECK(count == 8 && strcmp(text, "a\xe2\x82\xac\xc3\xa9\xc5\xb8") == 0, "%s", text);
    free(text);
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"round-trip", deflate_round_trip},
                                          {"deflate", deflate_standard_input},
                                          {"text", text_encodings}};
    return run_property(PROPERTIES, COUNT_OF(PROPERTIES), argc, argv);
}
