/* Compression, and the encodings of text. */
#include "base/alloc.h"
#include "check.h"
#include "codec/base64.h"
#include "codec/charset.h"
#include "codec/cipher.h"
#include "codec/decoder.h"
#include "codec/deflate.h"
#include "codec/digest.h"
#include "codec/utf8.h"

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
        deflater_aim(deflater, spool, round % 3 == 0 ? DEFLATE_HASTY : DEFLATE_THOROUGH);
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
    Utf8Text text = {0};
    charset_decode(NULL, text_of("a\x80\xc3\xa9\x9f\x81"), &text);
    CHECK(text.count == 10 && memcmp(text.items, "a\xe2\x82\xac\xc3\xa9\xc5\xb8\xc2\x81", 10) == 0,
          "%zu bytes", text.count);
    free(text.items);
}

static bool starts_as(const uint8_t *bytes, const char *hex)
{
    uint8_t *wanted;
    size_t size;
    decode_whole(&HEX_DECODER, NULL, text_of(hex), SIZE_MAX, &wanted, &size);
    const bool same = memcmp(bytes, wanted, size) == 0;
    free(wanted);
    return same;
}

/* The message is that many times "a": its padding fits its last block, or only just does not. */
static void digests(void)
{
    static const struct {
        size_t size, digest_size;
        const char *start;
    } CASES[] = {{55, MD5_SIZE, "ef1772b6dff9a122"},     {56, MD5_SIZE, "3b0c8ac703f828b0"},
                 {300, MD5_SIZE, "4e5475d125a33c61"},    {55, SHA256_SIZE, "9f4390f8d30c2dd9"},
                 {56, SHA256_SIZE, "b35439a4ac6f0948"},  {111, SHA384_SIZE, "3c37955051cb5c30"},
                 {112, SHA512_SIZE, "c01d080efd492776"}, {300, SHA512_SIZE, "a6a77010dd9696c2"}};
    uint8_t message[300], digest[SHA512_SIZE];
    memset(message, 'a', sizeof message);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        if (CASES[i].digest_size == MD5_SIZE)
            md5(message, CASES[i].size, digest);
        else
            sha2(message, CASES[i].size, digest, CASES[i].digest_size);
        CHECK(starts_as(digest, CASES[i].start), "case %zu", i);
    }
}

/* The examples of FIPS 197, and RC4's best known. */
static void ciphers(void)
{
    const uint8_t zeros[AES_BLOCK] = {0};
    uint8_t bytes[2 * AES_BLOCK];
    CipherKey key;
    for (size_t i = 0; i < LONGEST_KEY; i++) {
        key.bytes[i] = (uint8_t)i;
        bytes[i] = (uint8_t)(0x11 * (i % AES_BLOCK));
    }
    for (key.size = 16; key.size <= 32; key.size += 16) {
        aes_encrypt(&key, zeros, bytes, sizeof bytes);
        CHECK(starts_as(bytes, key.size == 16 ? "69c4e0d86a7b0430d8cdb78070b4c55a"
                                              : "8ea2b7ca516745bfeafc49904b496089"),
              "a key of %zu", key.size);
        aes_decrypt(&key, zeros, bytes, sizeof bytes);
        CHECK(starts_as(bytes, "00112233445566778899aabbccddeeff001122"), "a key of %zu", key.size);
    }
    uint8_t text[] = "Plaintext";
    rc4(&(const CipherKey){.bytes = "Key", .size = 3}, text, sizeof text);
    CHECK(starts_as(text, "bbf316e8d940af0ad3"), "RC4");
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"round-trip", deflate_round_trip},
                                          {"deflate", deflate_standard_input},
                                          {"text", text_encodings},
                                          {"digests", digests},
                                          {"ciphers", ciphers}};
    return run_property(PROPERTIES, COUNT_OF(PROPERTIES), argc, argv);
}
