#include "codec/digest.h"

#include "base/bytes.h"

#include <math.h>

enum { WORDS_IN_BLOCK = 16, LARGEST_BLOCK = 128, MD5_STEPS = 64, MOST_ROUNDS = 80 };

/* The first 64 bits of the fractions of the square and cube roots of the first primes. */
static const uint64_t SQUARE_ROOTS[16] = {
    0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
    0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
    0xcbbb9d5dc1059ed8, 0x629a292a367cd507, 0x9159015a3070dd17, 0x152fecd8f70e5939,
    0x67332667ffc00b31, 0x8eb44a8768581511, 0xdb0c2e0d64f98fa7, 0x47b5481dbefa4fa4};
static const uint64_t CUBE_ROOTS[MOST_ROUNDS] = {
    0x428a2f98d728ae22, 0x7137449123ef65cd, 0xb5c0fbcfec4d3b2f, 0xe9b5dba58189dbbc,
    0x3956c25bf348b538, 0x59f111f1b605d019, 0x923f82a4af194f9b, 0xab1c5ed5da6d8118,
    0xd807aa98a3030242, 0x12835b0145706fbe, 0x243185be4ee4b28c, 0x550c7dc3d5ffb4e2,
    0x72be5d74f27b896f, 0x80deb1fe3b1696b1, 0x9bdc06a725c71235, 0xc19bf174cf692694,
    0xe49b69c19ef14ad2, 0xefbe4786384f25e3, 0x0fc19dc68b8cd5b5, 0x240ca1cc77ac9c65,
    0x2de92c6f592b0275, 0x4a7484aa6ea6e483, 0x5cb0a9dcbd41fbd4, 0x76f988da831153b5,
    0x983e5152ee66dfab, 0xa831c66d2db43210, 0xb00327c898fb213f, 0xbf597fc7beef0ee4,
    0xc6e00bf33da88fc2, 0xd5a79147930aa725, 0x06ca6351e003826f, 0x142929670a0e6e70,
    0x27b70a8546d22ffc, 0x2e1b21385c26c926, 0x4d2c6dfc5ac42aed, 0x53380d139d95b3df,
    0x650a73548baf63de, 0x766a0abb3c77b2a8, 0x81c2c92e47edaee6, 0x92722c851482353b,
    0xa2bfe8a14cf10364, 0xa81a664bbc423001, 0xc24b8b70d0f89791, 0xc76c51a30654be30,
    0xd192e819d6ef5218, 0xd69906245565a910, 0xf40e35855771202a, 0x106aa07032bbd1b8,
    0x19a4c116b8d2d0c8, 0x1e376c085141ab53, 0x2748774cdf8eeb99, 0x34b0bcb5e19b48a8,
    0x391c0cb3c5c95a63, 0x4ed8aa4ae3418acb, 0x5b9cca4f7763e373, 0x682e6ff3d6b2b8a3,
    0x748f82ee5defb2fc, 0x78a5636f43172f60, 0x84c87814a1f0ab72, 0x8cc702081a6439ec,
    0x90befffa23631e28, 0xa4506cebde82bde9, 0xbef9a3f7b2c67915, 0xc67178f2e372532b,
    0xca273eceea26619c, 0xd186b8c721c0c207, 0xeada7dd6cde0eb1e, 0xf57d4f7fee6ed178,
    0x06f067aa72176fba, 0x0a637dc5a2c898a6, 0x113f9804bef90dae, 0x1b710b35131c471b,
    0x28db77f523047d84, 0x32caab7b40c72493, 0x3c9ebe0a15c9bebc, 0x431d67c49c100d4c,
    0x4cc5d4becb3e42b6, 0x597f299cfc657e2a, 0x5fcb6fab3ad6faec, 0x6c44198c4a475817};

typedef struct {
    size_t word_size;
    ByteOrder order;
    void (*absorb)(uint64_t *state, const uint8_t *block);
} Hash;

/* The message is followed by a 1, zeros, and its length in the last two words of a block. */
static void run_hash(const Hash *hash, uint64_t *state, const uint8_t *message, size_t size,
                     uint8_t *digest, size_t digest_size)
{
    const size_t word = hash->word_size, block = WORDS_IN_BLOCK * word, rest = size % block;
    const size_t padded = rest + 2 * word < block ? block : 2 * block;
    uint8_t tail[2 * LARGEST_BLOCK] = {0};
    memcpy(tail, message + size - rest, rest);
    tail[rest] = 0x80;
    bytes_store(tail + padded - 8, 8 * (uint64_t)size, 8, hash->order);
    for (size_t at = 0; at < size - rest; at += block)
        hash->absorb(state, message + at);
    for (size_t at = 0; at < padded; at += block)
        hash->absorb(state, tail + at);
    for (size_t i = 0; i * word < digest_size; i++)
        bytes_store(digest + i * word, state[i], word, hash->order);
}

static const uint32_t *md5_constants(void)
{
    static uint32_t sines[MD5_STEPS];
    for (size_t i = sines[0] ? MD5_STEPS : 0; i < MD5_STEPS; i++)
        sines[i] = (uint32_t)(fabs(sin((double)i + 1)) * 0x1p32);
    return sines;
}

/* Whole images are digested, so the steps are unrolled. */
static void absorb_md5(uint64_t *state, const uint8_t *block)
{
    static const struct {
        uint8_t first_word, stride, turns[4];
    } ROUNDS[] = {{0, 1, {7, 12, 17, 22}},
                  {1, 5, {5, 9, 14, 20}},
                  {5, 3, {4, 11, 16, 23}},
                  {0, 7, {6, 10, 15, 21}}};
    uint32_t a = (uint32_t)state[0], b = (uint32_t)state[1], c = (uint32_t)state[2],
             d = (uint32_t)state[3];
    const uint32_t *sines = md5_constants();
    uint32_t words[WORDS_IN_BLOCK];
    for (size_t i = 0; i < WORDS_IN_BLOCK; i++, block += 4)
        words[i] = block[0] | (uint32_t)block[1] << 8 | (uint32_t)block[2] << 16 |
                   (uint32_t)block[3] << 24;
#pragma GCC unroll 64
    for (size_t i = 0; i < MD5_STEPS; i++) {
        const size_t round = i / WORDS_IN_BLOCK;
        const size_t word = (ROUNDS[round].first_word + ROUNDS[round].stride * i) % WORDS_IN_BLOCK;
        const uint32_t mixed[] = {(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
        const uint32_t sum = a + mixed[round] + sines[i] + words[word];
        const unsigned turn = ROUNDS[round].turns[i % 4];
        a = d;
        d = c;
        c = b;
        b += sum << turn | sum >> (32 - turn);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

void md5(const uint8_t *message, size_t size, uint8_t digest[MD5_SIZE])
{
    static const Hash MD5 = {.word_size = 4, .order = LOW_FIRST, .absorb = absorb_md5};
    uint64_t state[] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
    run_hash(&MD5, state, message, size, digest, MD5_SIZE);
}

/* What SHA-256 and SHA-512 differ in. The last of each of the first two triples is a shift. */
typedef struct {
    unsigned bits, rounds;
    uint8_t early[3], late[3], of_a[3], of_e[3];
} Variant;

/* Whatever lies above a word's bits is dropped here, and when the digest is written. */
static inline uint64_t scramble(uint64_t value, const uint8_t turns[3], unsigned bits, bool shifts)
{
    const uint64_t x = value & UINT64_MAX >> (64 - bits);
    return (x >> turns[0] | x << (bits - turns[0])) ^ (x >> turns[1] | x << (bits - turns[1])) ^
           (x >> turns[2] | (shifts ? 0 : x << (bits - turns[2])));
}

static void schedule(const Variant *v, const uint8_t *block, uint64_t w[MOST_ROUNDS])
{
    for (size_t i = 0; i < WORDS_IN_BLOCK; i++) {
        w[i] = 0;
        for (unsigned bits = 0; bits < v->bits; bits += 32, block += 4)
            w[i] = w[i] << 32 | bytes_value(block, 4, HIGH_FIRST);
    }
    for (size_t i = WORDS_IN_BLOCK; i < v->rounds; i++)
        w[i] = w[i - 16] + scramble(w[i - 15], v->early, v->bits, true) + w[i - 7] +
               scramble(w[i - 2], v->late, v->bits, true);
}

/* The eight working words, a to h, are a window that moves down by one in each round. */
static void absorb_sha2(const Variant *v, uint64_t *state, const uint8_t *block)
{
    uint64_t w[MOST_ROUNDS], words[MOST_ROUNDS + 8], *s = words + MOST_ROUNDS;
    schedule(v, block, w);
    memcpy(s, state, 8 * sizeof *s);
    for (size_t i = 0; i < v->rounds; i++, s--) {
        const uint64_t t = s[7] + scramble(s[4], v->of_e, v->bits, false) +
                           ((s[4] & s[5]) ^ (~s[4] & s[6])) + (CUBE_ROOTS[i] >> (64 - v->bits)) +
                           w[i];
        s[3] += t;
        s[-1] = t + scramble(s[0], v->of_a, v->bits, false) +
                ((s[0] & s[1]) ^ (s[0] & s[2]) ^ (s[1] & s[2]));
    }
    for (size_t i = 0; i < 8; i++)
        state[i] += s[i];
}

static void absorb_sha256(uint64_t *state, const uint8_t *block)
{
    static const Variant NARROW = {.bits = 32,
                                   .rounds = 64,
                                   .early = {7, 18, 3},
                                   .late = {17, 19, 10},
                                   .of_a = {2, 13, 22},
                                   .of_e = {6, 11, 25}};
    absorb_sha2(&NARROW, state, block);
}

static void absorb_sha512(uint64_t *state, const uint8_t *block)
{
    static const Variant WIDE = {.bits = 64,
                                 .rounds = 80,
                                 .early = {1, 8, 7},
                                 .late = {19, 61, 6},
                                 .of_a = {28, 34, 39},
                                 .of_e = {14, 18, 41}};
    absorb_sha2(&WIDE, state, block);
}

void sha2(const uint8_t *message, size_t size, uint8_t *digest, size_t digest_size)
{
    static const Hash SHA256 = {.word_size = 4, .order = HIGH_FIRST, .absorb = absorb_sha256},
                      SHA512 = {.word_size = 8, .order = HIGH_FIRST, .absorb = absorb_sha512};
    const Hash *hash = digest_size == SHA256_SIZE ? &SHA256 : &SHA512;
    const uint64_t *roots = SQUARE_ROOTS + (digest_size == SHA384_SIZE ? 8 : 0);
    uint64_t state[8];
    for (size_t i = 0; i < 8; i++)
        state[i] = roots[i] >> (64 - 8 * hash->word_size);
    run_hash(hash, state, message, size, digest, digest_size);
}

uint32_t crc32(uint32_t crc, const void *bytes, size_t size)
{
    static uint32_t table[256];
    for (uint32_t byte = table[1] ? 256 : 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xedb88320 : 0);
    }
    crc = ~crc;
    for (size_t i = 0; i < size; i++)
        crc = table[(crc ^ ((const uint8_t *)bytes)[i]) & 0xff] ^ crc >> 8;
    return ~crc;
}
