/* DEFLATE decompression (RFC 1951), bare and in zlib's wrapper. */
#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/decoder.h"
#include "codec/huffman.h"

#include <stdbool.h>
#include <string.h>

enum { QUICK_BITS = 10, QUICK_SIZE = 1 << QUICK_BITS };

typedef struct {
    uint16_t counts[MAX_CODE_BITS + 1]; /* of the words of each length */
    uint16_t symbols[LITERAL_SYMBOLS];  /* in the order of their words */
    uint16_t quick[QUICK_SIZE]; /* by the next bits: 16 times the symbol, plus its length; or 0 */
} Code;

typedef struct {
    Input *source;
    Decoded state;
    uint64_t bits;
    unsigned bit_count;
    bool last_block, coded;      /* `coded`: inside a Huffman block */
    unsigned stored, copy, back; /* bytes left of a stored block, and of a match this far back */
    Code literals, distances;
    uint64_t written;
    uint8_t window[DEFLATE_WINDOW];
} Inflater;

static void stop(Inflater *z, Decoded state)
{
    if (z->state == DECODED_MORE)
        z->state = state;
}

/* Takes only what the source has at hand, so that what is not used can be given back. */
static inline void read_ahead(Inflater *z)
{
    const uint8_t *at = z->source->at, *end = z->source->end;
    uint64_t bits = z->bits;
    unsigned count = z->bit_count;
    for (; count < 56 && at < end; count += 8)
        bits |= (uint64_t)*at++ << count;
    z->source->at = at;
    z->bits = bits;
    z->bit_count = count;
}

static void give_back(Inflater *z)
{
    if (z->state == DECODED_MORE || z->state == DECODED_ALL)
        z->source->at -= z->bit_count / 8;
    z->bit_count %= 8;
    z->bits &= (1U << z->bit_count) - 1;
}

static void read_byte(Inflater *z)
{
    const int byte = z->state == DECODED_MORE ? input_get(z->source) : 0;
    if (byte == INPUT_END)
        stop(z, DECODED_CUT_SHORT);
    else
        z->bits |= (uint64_t)byte << z->bit_count;
    z->bit_count += 8;
}

static inline unsigned take_bits(Inflater *z, unsigned count)
{
    while (z->bit_count < count)
        read_byte(z);
    const unsigned value = (unsigned)z->bits & ((1U << count) - 1);
    z->bits >>= count;
    z->bit_count -= count;
    return value;
}

static void build_code(Code *code, const uint8_t *lengths, size_t count)
{
    uint16_t words[LITERAL_SYMBOLS];
    size_t places[MAX_CODE_BITS + 1] = {0};
    *code = (Code){0};
    huffman_words(lengths, count, words);
    for (size_t symbol = 0; symbol < count; symbol++)
        code->counts[lengths[symbol]]++;
    for (size_t length = 1; length < MAX_CODE_BITS; length++)
        places[length + 1] = places[length] + code->counts[length];
    for (size_t symbol = 0; symbol < count; symbol++) {
        const size_t length = lengths[symbol];
        if (length == 0)
            continue;
        code->symbols[places[length]++] = (uint16_t)symbol;
        for (size_t i = words[symbol]; length <= QUICK_BITS && i < QUICK_SIZE; i += 1U << length)
            code->quick[i] = (uint16_t)(16 * symbol + length);
    }
}

/* `rank` is the code read so far, less the codes of its length that come before it in the tree. */
static unsigned take_symbol_by_bits(Inflater *z, const Code *code)
{
    unsigned rank = 0, passed = 0;
    for (size_t length = 1; length <= MAX_CODE_BITS; length++) {
        rank = 2 * rank + take_bits(z, 1);
        if (rank < code->counts[length])
            return code->symbols[passed + rank];
        rank -= code->counts[length];
        passed += code->counts[length];
    }
    stop(z, DECODED_DAMAGED);
    return 0;
}

static inline unsigned take_symbol(Inflater *z, const Code *code)
{
    if (z->bit_count < MAX_CODE_BITS)
        read_ahead(z);
    const unsigned entry = code->quick[z->bits % QUICK_SIZE], length = entry % 16;
    if (length == 0 || length > z->bit_count)
        return take_symbol_by_bits(z, code);
    z->bits >>= length;
    z->bit_count -= length;
    return entry / 16;
}

static void use_fixed_codes(Inflater *z)
{
    uint8_t lengths[LITERAL_SYMBOLS];
    memset(lengths, 8, LITERAL_SYMBOLS);
    memset(lengths + 144, 9, END_OF_BLOCK - 144);
    memset(lengths + END_OF_BLOCK, 7, 280 - END_OF_BLOCK);
    build_code(&z->literals, lengths, LITERAL_SYMBOLS);
    memset(lengths, 5, DISTANCE_SYMBOLS);
    build_code(&z->distances, lengths, DISTANCE_SYMBOLS);
}

static void read_lengths(Inflater *z, const Code *code, uint8_t *lengths, size_t count)
{
    static const uint8_t EXTRA_BITS[] = {2, 3, 7}, LEAST_RUN[] = {3, 3, 11};
    for (size_t i = 0; i < count && z->state == DECODED_MORE;) {
        const unsigned symbol = take_symbol(z, code);
        const size_t run =
            symbol < 16 ? 1 : LEAST_RUN[symbol - 16] + take_bits(z, EXTRA_BITS[symbol - 16]);
        if (run > count - i || (symbol == 16 && i == 0))
            stop(z, DECODED_DAMAGED);
        else if (symbol < 16)
            lengths[i] = (uint8_t)symbol;
        else
            memset(lengths + i, symbol == 16 ? lengths[i - 1] : 0, run);
        i += run;
    }
}

static void read_codes(Inflater *z)
{
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS] = {0};
    const size_t literals = 257 + take_bits(z, 5), distances = 1 + take_bits(z, 5);
    for (size_t i = 0, count = 4 + take_bits(z, 4); i < count; i++)
        lengths[LENGTH_ORDER[i]] = (uint8_t)take_bits(z, 3);
    Code of_lengths;
    build_code(&of_lengths, lengths, LENGTH_SYMBOLS);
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
        take_bits(z, z->bit_count % 8);
        z->stored = take_bits(z, 16);
        if ((z->stored ^ take_bits(z, 16)) != 0xffff)
            stop(z, DECODED_DAMAGED);
    } else if (kind == 1) {
        use_fixed_codes(z);
    } else if (kind == 2) {
        read_codes(z);
    } else {
        stop(z, DECODED_DAMAGED);
    }
}

/* The first two groups of codes stand for themselves; each later group takes one more extra bit. */
static inline unsigned ranged_value(Inflater *z, unsigned code, unsigned group)
{
    if (code < 2 * group)
        return code;
    const unsigned extra = code / group - 1;
    return ((group + code % group) << extra) + take_bits(z, extra);
}

static void begin_match(Inflater *z, unsigned code)
{
    z->copy = code >= 28 ? LONGEST_MATCH : LEAST_MATCH + ranged_value(z, code, 4);
    z->back = 1 + ranged_value(z, take_symbol(z, &z->distances), 2);
    if (code > 28 || z->back > DEFLATE_WINDOW || z->back > z->written)
        stop(z, DECODED_DAMAGED);
}

static inline void put_byte(Inflater *z, unsigned byte)
{
    if (z->state == DECODED_MORE)
        z->window[z->written++ % DEFLATE_WINDOW] = (uint8_t)byte;
}

static inline void copy_match(Inflater *z, uint64_t until)
{
    uint64_t at = z->written;
    const uint64_t end = until - at < z->copy ? until : at + z->copy, back = z->back;
    z->copy -= (unsigned)(end - at);
    for (; at < end; at++)
        z->window[at % DEFLATE_WINDOW] = z->window[(at - back) % DEFLATE_WINDOW];
    z->written = end;
}

static inline void take_coded(Inflater *z)
{
    const unsigned symbol = take_symbol(z, &z->literals);
    if (symbol < END_OF_BLOCK)
        put_byte(z, symbol);
    else if (symbol > END_OF_BLOCK)
        begin_match(z, symbol - END_OF_BLOCK - 1);
    else
        z->coded = false;
}

static void fill_window(Inflater *z, uint64_t until)
{
    while (z->written < until && z->state == DECODED_MORE) {
        if (z->copy > 0) {
            copy_match(z, until);
        } else if (z->coded) {
            take_coded(z);
        } else if (z->stored > 0) {
            z->stored--;
            put_byte(z, take_bits(z, 8));
        } else if (z->last_block) {
            stop(z, DECODED_ALL);
        } else {
            begin_block(z);
        }
    }
}

static void *open_inflater(const DecodeParameters *parameters, size_t *size)
{
    (void)parameters;
    return allocate(1, *size = sizeof(Inflater));
}

/* Each step but the last is whole, so none runs past the end of the window. */
static Decoded step_deflate(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    _Static_assert(DEFLATE_WINDOW % STEP_ROOM == 0, "steps fill the window evenly");
    Inflater *z = state;
    const uint64_t start = z->written;
    z->source = source;
    fill_window(z, start + STEP_ROOM);
    *count = (size_t)(z->written - start);
    memcpy(bytes, z->window + start % DEFLATE_WINDOW, *count);
    give_back(z);
    return z->state;
}

/* zlib's wrapper (RFC 1950): two bytes of header, and four of checksum. */
static Decoded step_zlib(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    const Inflater *z = state;
    if (!z->source) {
        uint8_t header[2];
        if (input_read(source, header, 2) < 2)
            return DECODED_CUT_SHORT;
        if ((header[0] & 15) != 8 || bytes_value(header, 2, HIGH_FIRST) % 31 != 0)
            return DECODED_DAMAGED;
    }
    const Decoded progress = step_deflate(state, source, bytes, count);
    if (progress == DECODED_ALL)
        input_skip(source, 4);
    return progress == DECODED_CUT_SHORT ? DECODED_DAMAGED : progress;
}

const Decoder DEFLATE_DECODER = {.name = "Deflate", .open = open_inflater, .step = step_deflate};
const Decoder FLATE_DECODER = {.name = "FlateDecode", .open = open_inflater, .step = step_zlib};
