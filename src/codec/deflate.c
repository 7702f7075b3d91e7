/* Each block has its own codes, and matches only within itself, at the last place where the same
 * four bytes were seen. A thorough search goes back through earlier places too. */
#include "codec/deflate.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/huffman.h"

#include <string.h>

enum {
    BLOCK_SIZE = 1 << 16,
    HASH_BITS = 13,
    HASHED_BYTES = 4,
    SAMPLE_SIZE = BLOCK_SIZE / 32,
    LONG_MATCH = 16,
    PLACES_TRIED = 48,
    PLACES_TRIED_LATER = 4,
    EARLY_BLOCKS = 32,    /* after these, time counts for more than size */
    ZLIB_HEADER = 0x0178, /* DEFLATE with the largest window, at the fastest level */
    ADLER_MODULUS = 65521,
    SUMMED_RUN = 128,
    MAX_LENGTH_BITS = 7,
    LITERALS_AT_ONCE = 4,
    MAX_LITERAL_BITS = 56 / LITERALS_AT_ONCE,
    MANY_ZEROS = 18 /* the symbol for 11 to 138 unused symbols */
};

/* A symbol, and the bits that follow it. */
typedef struct {
    uint16_t symbol, extra;
    uint8_t extra_bits;
} Coded;

typedef struct {
    uint32_t at, length;
    Coded length_code, distance_code;
} Match;

typedef struct {
    uint32_t frequencies[LITERAL_SYMBOLS];
    uint16_t words[LITERAL_SYMBOLS];
    uint8_t lengths[LITERAL_SYMBOLS];
} Code;

typedef struct {
    uint8_t *at;
    uint64_t bits; /* fewer than 8 that are not at `at` yet */
    unsigned count;
} Bits;

struct Deflater {
    Output *output;
    Bits bits;
    DeflateEffort effort;
    size_t blocks; /* of all its streams */
    bool begun;
    uint32_t sum, sum_of_sums; /* Adler's checksum */
    size_t size, match_count;
    Code literals, distances;
    uint16_t last_seen[1 << HASH_BITS];
    uint16_t seen_before[BLOCK_SIZE]; /* what last_seen held when each place went in */
    uint8_t block[BLOCK_SIZE];
    Match matches[BLOCK_SIZE / HASHED_BYTES];
    uint8_t packed[2 * BLOCK_SIZE]; /* no byte takes more than 15 bits */
};

Deflater *deflater_new(Output *output)
{
    Deflater *z = allocate(1, sizeof *z);
    z->output = output;
    z->bits.at = z->packed;
    return z;
}

void deflater_aim(Deflater *z, Output *output, DeflateEffort effort)
{
    z->output = output;
    z->effort = effort;
}

/* Leaves fewer than 8 bits behind, with no branch to guess. It writes 8 bytes in any case. */
static inline void spill_bytes(Bits *out)
{
    store_low_first(out->at, out->bits);
    out->at += out->count / 8;
    out->bits >>= out->count & 56;
    out->count %= 8;
}

/* Up to 32 bits. */
static inline void put_bits(Bits *out, uint32_t value, unsigned count)
{
    out->bits |= (uint64_t)value << out->count;
    out->count += count;
    spill_bytes(out);
}

static inline void put_coded(Bits *out, const Code *code, Coded coded)
{
    const unsigned length = code->lengths[coded.symbol];
    put_bits(out, code->words[coded.symbol] | (uint32_t)coded.extra << length,
             length + coded.extra_bits);
}

static void send_whole_bytes(Deflater *z)
{
    output_bytes(z->output, z->packed, (size_t)(z->bits.at - z->packed));
    z->bits.at = z->packed;
}

/* The first two groups of symbols stand for themselves; each later one takes one more extra bit. */
static inline Coded ranged(size_t value, size_t group, size_t first_symbol)
{
    uint8_t bits = 0;
    while (value >> bits >= 2 * group)
        bits++;
    return (Coded){.symbol = (uint16_t)(first_symbol + bits * group + (value >> bits)),
                   .extra = (uint16_t)(value & ((1U << bits) - 1)),
                   .extra_bits = bits};
}

static void add_match(Deflater *z, size_t at, size_t length, size_t distance)
{
    const Match match = {.at = (uint32_t)at,
                         .length = (uint32_t)length,
                         .length_code = ranged(length - LEAST_MATCH, 4, END_OF_BLOCK + 1),
                         .distance_code = ranged(distance - 1, 2, 0)};
    z->literals.frequencies[match.length_code.symbol]++;
    z->distances.frequencies[match.distance_code.symbol]++;
    z->matches[z->match_count++] = match;
}

static inline size_t hash_of(const uint8_t *b)
{
    const uint32_t word = b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
    return word * 2654435761U >> (32 - HASH_BITS);
}

/* The longest match of all has a symbol of its own, which is not worth using. */
static inline size_t match_length(const Deflater *z, size_t earlier, size_t at)
{
    if (memcmp(z->block + earlier, z->block + at, HASHED_BYTES) != 0 ||
        at - earlier - 1 >= DEFLATE_WINDOW)
        return 0;
    const size_t most = z->size - at < LONGEST_MATCH ? z->size - at : LONGEST_MATCH - 1;
    size_t length = HASHED_BYTES;
    while (length < most && z->block[earlier + length] == z->block[at + length])
        length++;
    return length;
}

/* Returns where it stopped, which is near `until`. */
static size_t find_matches(Deflater *z, size_t at, size_t until)
{
    while (at + HASHED_BYTES <= until) {
        uint16_t *seen = &z->last_seen[hash_of(z->block + at)];
        const size_t earlier = *seen, length = match_length(z, earlier, at);
        *seen = (uint16_t)at;
        if (length == 0) {
            z->literals.frequencies[z->block[at++]]++;
        } else {
            add_match(z, at, length, at - earlier);
            at += length;
        }
    }
    return at;
}

typedef struct {
    size_t length, distance;
} Repeat;

static void remember_places(Deflater *z, size_t *known, size_t until)
{
    for (; *known < until; ++*known) {
        uint16_t *seen = &z->last_seen[hash_of(z->block + *known)];
        z->seen_before[*known] = *seen;
        *seen = (uint16_t)*known;
    }
}

/* A short match that lies far back takes more bits than its bytes would. */
static size_t least_length(size_t distance)
{
    return distance < 256 ? HASHED_BYTES : distance < 4096 ? HASHED_BYTES + 1 : HASHED_BYTES + 2;
}

/* The places before `at` are remembered first: all up to *known are already. */
static Repeat longest_repeat(Deflater *z, size_t *known, size_t at)
{
    Repeat best = {0};
    if (at + HASHED_BYTES > z->size)
        return best;
    remember_places(z, known, at);
    size_t earlier = z->last_seen[hash_of(z->block + at)];
    for (int tries = z->blocks < EARLY_BLOCKS ? PLACES_TRIED : PLACES_TRIED_LATER;
         tries > 0 && earlier > 0 && at + best.length < z->size && best.length < LONGEST_MATCH - 1;
         tries--, earlier = z->seen_before[earlier]) {
        if (z->block[earlier + best.length] != z->block[at + best.length])
            continue;
        const size_t length = match_length(z, earlier, at);
        if (length > best.length && length >= least_length(at - earlier))
            best = (Repeat){.length = length, .distance = at - earlier};
    }
    return best;
}

/* A match gives way to a longer one that starts a byte later. */
static void find_best_matches(Deflater *z)
{
    size_t known = 0;
    Repeat here = {0};
    for (size_t at = 0; at < z->size;) {
        const Repeat next = longest_repeat(z, &known, at + 1);
        if (here.length == 0 || next.length > here.length) {
            z->literals.frequencies[z->block[at++]]++;
            here = next;
        } else {
            add_match(z, at, here.length, here.distance);
            at += here.length;
            here = longest_repeat(z, &known, at);
        }
    }
}

/* In rows of digits the matches are short, and save little over literals. */
static bool matches_pay(const Deflater *z)
{
    size_t covered = 0;
    for (size_t i = 0; i < z->match_count; i++)
        covered += z->matches[i].length >= LONG_MATCH ? z->matches[i].length : 0;
    return covered >= SAMPLE_SIZE / 3;
}

/* From every 17th byte, a stride that rows seldom share. Any byte may be among the others. */
static void estimate_literals(Deflater *z, size_t at)
{
    enum { STRIDE = 17 };
    for (; at < z->size; at += STRIDE)
        z->literals.frequencies[z->block[at]] += STRIDE;
    for (size_t byte = 0; byte < END_OF_BLOCK; byte++)
        z->literals.frequencies[byte] += 2;
}

/* The start of a large block shows whether the rest is worth searching. */
static void choose_symbols(Deflater *z)
{
    memset(z->last_seen, 0, sizeof z->last_seen);
    z->literals.frequencies[END_OF_BLOCK]++;
    if (z->effort == DEFLATE_THOROUGH) {
        find_best_matches(z);
        z->blocks += z->size > BLOCK_SIZE / 2;
        return;
    }
    const bool sampled = z->size >= 8 * (size_t)SAMPLE_SIZE;
    size_t at = find_matches(z, 0, sampled ? SAMPLE_SIZE : z->size);
    if (sampled && !matches_pay(z)) {
        estimate_literals(z, at);
        return;
    }
    for (at = find_matches(z, at, z->size); at < z->size; at++)
        z->literals.frequencies[z->block[at]]++;
}

/* Returns the number of symbols up to the last that is used. */
static size_t build_code(Code *code, size_t count, unsigned most_bits)
{
    huffman_lengths(code->frequencies, count, most_bits, code->lengths);
    huffman_words(code->lengths, count, code->words);
    while (code->lengths[count - 1] == 0)
        count--;
    return count;
}

static size_t describe_code(const Code *code, size_t count, Coded *description)
{
    size_t made = 0;
    for (size_t i = 0; i < count;) {
        size_t zeros = 0;
        while (zeros < 138 && code->lengths[i + zeros] == 0)
            zeros++;
        if (zeros >= 11) {
            description[made++] =
                (Coded){.symbol = MANY_ZEROS, .extra = (uint16_t)(zeros - 11), .extra_bits = 7};
            i += zeros;
        } else {
            description[made++] = (Coded){.symbol = code->lengths[i++]};
        }
    }
    return made;
}

static void put_codes(Deflater *z)
{
    const size_t literals = build_code(&z->literals, LITERAL_SYMBOLS, MAX_LITERAL_BITS),
                 distances = build_code(&z->distances, DISTANCE_SYMBOLS, MAX_CODE_BITS);
    Coded description[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
    size_t count = describe_code(&z->literals, literals, description);
    count += describe_code(&z->distances, distances, description + count);
    Code lengths = {0};
    for (size_t i = 0; i < count; i++)
        lengths.frequencies[description[i].symbol]++;
    build_code(&lengths, LENGTH_SYMBOLS, MAX_LENGTH_BITS);
    put_bits(&z->bits, (uint32_t)literals - 257, 5);
    put_bits(&z->bits, (uint32_t)distances - 1, 5);
    put_bits(&z->bits, LENGTH_SYMBOLS - 4, 4);
    for (size_t i = 0; i < LENGTH_SYMBOLS; i++)
        put_bits(&z->bits, lengths.lengths[LENGTH_ORDER[i]], 3);
    for (size_t i = 0; i < count; i++)
        put_coded(&z->bits, &lengths, description[i]);
}

static inline void put_literals(Bits *out, const Deflater *z, size_t from, size_t to)
{
    const uint16_t *words = z->literals.words;
    const uint8_t *lengths = z->literals.lengths, *at = z->block + from, *end = z->block + to;
    for (; end - at >= LITERALS_AT_ONCE; at += LITERALS_AT_ONCE) {
#pragma GCC unroll 4
        for (int i = 0; i < LITERALS_AT_ONCE; i++) {
            out->bits |= (uint64_t)words[at[i]] << out->count;
            out->count += lengths[at[i]];
        }
        spill_bytes(out);
    }
    for (; at < end; at++)
        put_bits(out, words[*at], lengths[*at]);
}

static void put_symbols(Deflater *z)
{
    Bits out = z->bits;
    size_t at = 0;
    for (const Match *match = z->matches; match < z->matches + z->match_count; match++) {
        put_literals(&out, z, at, match->at);
        put_coded(&out, &z->literals, match->length_code);
        put_coded(&out, &z->distances, match->distance_code);
        at = match->at + match->length;
    }
    put_literals(&out, z, at, z->size);
    put_coded(&out, &z->literals, (Coded){.symbol = END_OF_BLOCK});
    z->bits = out;
}

static void add_to_checksum(Deflater *z)
{
    uint64_t sum = z->sum, sum_of_sums = z->sum_of_sums;
    const uint8_t *at = z->block, *end = at + z->size;
    /* Runs of a fixed size are what compilers turn into vector code. */
    for (; end - at >= SUMMED_RUN; at += SUMMED_RUN) {
        uint32_t plain = 0, weighted = 0;
        for (uint32_t i = 0; i < SUMMED_RUN; i++) {
            plain += at[i];
            weighted += (uint16_t)((uint16_t)(SUMMED_RUN - i) * at[i]);
        }
        sum_of_sums += SUMMED_RUN * sum + weighted;
        sum += plain;
    }
    for (; at < end; at++)
        sum_of_sums += sum += *at;
    z->sum = (uint32_t)(sum % ADLER_MODULUS);
    z->sum_of_sums = (uint32_t)(sum_of_sums % ADLER_MODULUS);
}

static void put_block(Deflater *z, bool last)
{
    enum { OWN_CODES = 2 };
    if (!z->begun) {
        put_bits(&z->bits, ZLIB_HEADER, 16);
        z->sum = 1;
        z->sum_of_sums = 0;
    }
    z->begun = !last;
    z->literals = z->distances = (Code){0};
    add_to_checksum(z);
    choose_symbols(z);
    put_bits(&z->bits, OWN_CODES << 1 | last, 3);
    put_codes(z);
    put_symbols(z);
    send_whole_bytes(z);
    z->size = z->match_count = 0;
}

void deflater_write(Deflater *z, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        if (z->size == BLOCK_SIZE)
            put_block(z, false);
        const size_t room = BLOCK_SIZE - z->size, part = size - done < room ? size - done : room;
        memcpy(z->block + z->size, (const uint8_t *)bytes + done, part);
        z->size += part;
        done += part;
    }
}

void deflater_finish(Deflater *z)
{
    put_block(z, true);
    put_bits(&z->bits, 0, -z->bits.count % 8);
    for (int shift = 24; shift >= 0; shift -= 8)
        put_bits(&z->bits, (z->sum_of_sums << 16 | z->sum) >> shift & 0xff, 8);
    send_whole_bytes(z);
}
