#include "codec/inflate.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/decoder.h"

#include <stdbool.h>
#include <string.h>

enum { WINDOW = 1 << 15, MAX_BITS = 15, LITERALS = 288, DISTANCES = 32, END_OF_BLOCK = 256 };

/* A canonical Huffman code: how many codes each length has, and the symbols in code order. */
typedef struct {
    uint16_t counts[MAX_BITS + 1], symbols[LITERALS];
} Code;

struct Inflater {
    Input *source;
    InflateState state;
    unsigned bits, bit_count;
    bool last_block, coded;      /* `coded`: inside a Huffman block */
    unsigned stored, copy, back; /* bytes left of a stored block, and of a match this far back */
    Code literals, distances;
    uint64_t written;
    uint8_t window[WINDOW];
};

Inflater *inflater_new(Input *source)
{
    Inflater *inflater = allocate(1, sizeof *inflater);
    inflater->source = source;
    return inflater;
}

InflateState inflater_state(const Inflater *inflater)
{
    return inflater->state;
}

static void stop(Inflater *z, InflateState state)
{
    if (z->state == INFLATE_MORE)
        z->state = state;
}

static inline unsigned take_bits(Inflater *z, unsigned count)
{
    for (; z->bit_count < count; z->bit_count += 8) {
        const int byte = z->state == INFLATE_MORE ? input_get(z->source) : 0;
        if (byte < 0)
            stop(z, INFLATE_CUT_SHORT);
        else
            z->bits |= (unsigned)byte << z->bit_count;
    }
    const unsigned value = z->bits & ((1U << count) - 1);
    z->bits >>= count;
    z->bit_count -= count;
    return value;
}

static void build_code(Code *code, const uint8_t *lengths, size_t count)
{
    size_t placed = 0;
    for (size_t length = 1; length <= MAX_BITS; length++) {
        const size_t before = placed;
        for (size_t symbol = 0; symbol < count; symbol++)
            if (lengths[symbol] == length)
                code->symbols[placed++] = (uint16_t)symbol;
        code->counts[length] = (uint16_t)(placed - before);
    }
}

/* `rank` is the code read so far, less the codes of its length that come before it in the tree. */
static unsigned take_symbol(Inflater *z, const Code *code)
{
    unsigned rank = 0, passed = 0;
    for (size_t length = 1; length <= MAX_BITS; length++) {
        rank = 2 * rank + take_bits(z, 1);
        if (rank < code->counts[length])
            return code->symbols[passed + rank];
        rank -= code->counts[length];
        passed += code->counts[length];
    }
    stop(z, INFLATE_DAMAGED);
    return 0;
}

static void use_fixed_codes(Inflater *z)
{
    uint8_t lengths[LITERALS];
    for (size_t i = 0; i < LITERALS; i++)
        lengths[i] = i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7;
    build_code(&z->literals, lengths, LITERALS);
    memset(lengths, 5, DISTANCES);
    build_code(&z->distances, lengths, DISTANCES);
}

static void read_lengths(Inflater *z, const Code *code, uint8_t *lengths, size_t count)
{
    static const uint8_t EXTRA_BITS[] = {2, 3, 7}, LEAST_RUN[] = {3, 3, 11};
    for (size_t i = 0; i < count && z->state == INFLATE_MORE;) {
        const unsigned symbol = take_symbol(z, code);
        const size_t run =
            symbol < 16 ? 1 : LEAST_RUN[symbol - 16] + take_bits(z, EXTRA_BITS[symbol - 16]);
        if (run > count - i || (symbol == 16 && i == 0))
            stop(z, INFLATE_DAMAGED);
        else
            memset(lengths + i, symbol < 16 ? (int)symbol : symbol == 16 ? lengths[i - 1] : 0, run);
        i += run;
    }
}

static void read_codes(Inflater *z)
{
    static const uint8_t ORDER[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[LITERALS + DISTANCES] = {0};
    const size_t literals = 257 + take_bits(z, 5), distances = 1 + take_bits(z, 5);
    for (size_t i = 0, count = 4 + take_bits(z, 4); i < count; i++)
        lengths[ORDER[i]] = (uint8_t)take_bits(z, 3);
    Code of_lengths;
    build_code(&of_lengths, lengths, COUNT_OF(ORDER));
    read_lengths(z, &of_lengths, lengths, literals + distances);
    build_code(&z->literals, lengths, literals);
    build_code(&z->distances, lengths + literals, distances);
}

static void begin_block(Inflater *z)
{
    z->last_block = take_bits(z, 1);
    const unsigned kind = take_bits(z, 2);
    z->coded = kind != 0;
    if (kind == 0) {
        z->bits = z->bit_count = 0;
        z->stored = take_bits(z, 16);
        if ((z->stored ^ take_bits(z, 16)) != 0xffff)
            stop(z, INFLATE_DAMAGED);
    } else if (kind == 1) {
        use_fixed_codes(z);
    } else if (kind == 2) {
        read_codes(z);
    } else {
        stop(z, INFLATE_DAMAGED);
    }
}

/* The first two groups of codes stand for themselves; each later group takes one more extra bit. */
static unsigned ranged_value(Inflater *z, unsigned code, unsigned group)
{
    if (code < 2 * group)
        return code;
    const unsigned extra = code / group - 1;
    return ((group + code % group) << extra) + take_bits(z, extra);
}

static void begin_match(Inflater *z, unsigned code)
{
    z->copy = code >= 28 ? 258 : 3 + ranged_value(z, code, 4);
    z->back = 1 + ranged_value(z, take_symbol(z, &z->distances), 2);
    if (code > 28 || z->back > WINDOW || z->back > z->written)
        stop(z, INFLATE_DAMAGED);
}

/* Returns a byte, or a negative number after a step that gave none. */
static int step(Inflater *z)
{
    if (z->copy > 0) {
        z->copy--;
        return z->window[(z->written - z->back) % WINDOW];
    }
    if (z->stored > 0) {
        z->stored--;
        return (int)take_bits(z, 8);
    }
    if (z->coded) {
        const unsigned symbol = take_symbol(z, &z->literals);
        if (symbol < END_OF_BLOCK)
            return (int)symbol;
        z->coded = symbol != END_OF_BLOCK;
        if (z->coded)
            begin_match(z, symbol - END_OF_BLOCK - 1);
    } else if (z->last_block) {
        stop(z, INFLATE_DONE);
    } else {
        begin_block(z);
    }
    return -1;
}

size_t inflater_read(Inflater *inflater, uint8_t *bytes, size_t size)
{
    size_t count = 0;
    while (count < size && inflater->state == INFLATE_MORE) {
        const int byte = step(inflater);
        if (byte >= 0 && inflater->state == INFLATE_MORE)
            bytes[count++] = inflater->window[inflater->written++ % WINDOW] = (uint8_t)byte;
    }
    return count;
}

static void *open_zlib(const DecodeParameters *parameters, size_t *size)
{
    (void)parameters;
    return allocate(1, *size = sizeof(Inflater));
}

/* zlib's wrapper (RFC 1950): two bytes of header, and four of checksum. */
static Decoded step_zlib(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Inflater *z = state;
    if (!z->source) {
        uint8_t header[2];
        if (input_read(source, header, 2) < 2)
            return DECODED_CUT_SHORT;
        if ((header[0] & 15) != 8 || bytes_value(header, 2, HIGH_FIRST) % 31 != 0)
            return DECODED_DAMAGED;
        z->source = source;
    }
    *count = inflater_read(z, bytes, STEP_ROOM);
    if (z->state != INFLATE_DONE)
        return z->state == INFLATE_MORE ? DECODED_MORE : DECODED_DAMAGED;
    input_skip(source, 4);
    return DECODED_ALL;
}

const Decoder FLATE_DECODER = {.name = "FlateDecode", .open = open_zlib, .step = step_zlib};
