#include "codec/cipher.h"

#include "base/bytes.h"

enum { BYTES = 256, COLUMNS = 4, MOST_ROUNDS = 14 };

static void swap_bytes(uint8_t *a, uint8_t *b)
{
    const uint8_t kept = *a;
    *a = *b;
    *b = kept;
}

void rc4(const CipherKey *key, uint8_t *bytes, size_t size)
{
    uint8_t s[BYTES];
    for (size_t i = 0; i < BYTES; i++)
        s[i] = (uint8_t)i;
    for (size_t i = 0, j = 0; i < BYTES; i++) {
        j = (j + s[i] + key->bytes[i % key->size]) % BYTES;
        swap_bytes(&s[i], &s[j]);
    }
    for (size_t at = 0, j = 0; at < size; at++) {
        const size_t i = (at + 1) % BYTES;
        j = (j + s[i]) % BYTES;
        swap_bytes(&s[i], &s[j]);
        bytes[at] ^= s[(s[i] + s[j]) % BYTES];
    }
}

/* A column of the state is a word, with its top row in the lowest byte. */
typedef struct {
    uint32_t columns[COLUMNS];
} Block;

typedef struct {
    uint8_t box[BYTES], inverse_box[BYTES];
    uint32_t keys[COLUMNS * (MOST_ROUNDS + 1)];
    size_t rounds;
} Aes;

/* Multiplies each of four bytes by x, in the field of 256 elements. */
static inline uint32_t doubled(uint32_t word)
{
    return (word & 0x7f7f7f7f) << 1 ^ (word >> 7 & 0x01010101) * 0x1b;
}

static inline uint32_t turned(uint32_t word, unsigned rows)
{
    return word >> 8 * rows | word << (32 - 8 * rows);
}

/* The box is an affine map of the inverse. The powers of x + 1 run through the field. */
static void make_boxes(Aes *aes)
{
    uint32_t powers[BYTES] = {1};
    for (size_t i = 1; i < BYTES; i++)
        powers[i] = powers[i - 1] ^ doubled(powers[i - 1]);
    aes->box[0] = 0x63;
    for (size_t i = 0; i < BYTES; i++) {
        const uint32_t q = powers[BYTES - 1 - i], sum = q ^ q << 1 ^ q << 2 ^ q << 3 ^ q << 4;
        aes->box[powers[i]] = (uint8_t)(sum ^ sum >> 8 ^ 0x63);
    }
    for (size_t i = 0; i < BYTES; i++)
        aes->inverse_box[aes->box[i]] = (uint8_t)i;
}

/* A column with each row from another word, through the box. */
static inline uint32_t substituted(const uint8_t *box, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t d)
{
    return box[a & 0xff] | (uint32_t)box[b >> 8 & 0xff] << 8 | (uint32_t)box[c >> 16 & 0xff] << 16 |
           (uint32_t)box[d >> 24] << 24;
}

static void aes_prepare(Aes *aes, const CipherKey *key)
{
    const size_t words = key->size > AES_BLOCK ? 8 : 4;
    uint32_t constant = 1;
    make_boxes(aes);
    aes->rounds = words + 6;
    for (size_t i = 0; i < words; i++)
        aes->keys[i] = bytes_value(key->bytes + 4 * i, 4, LOW_FIRST);
    for (size_t i = words; i < COLUMNS * (aes->rounds + 1); i++) {
        uint32_t word = aes->keys[i - 1];
        if (i % COLUMNS == 0)
            word = substituted(aes->box, word, word, word, word);
        if (i % words == 0) {
            word = turned(word, 1) ^ constant;
            constant = doubled(constant);
        }
        aes->keys[i] = aes->keys[i - words] ^ word;
    }
}

static inline uint32_t mixed(uint32_t column)
{
    const uint32_t pairs = column ^ turned(column, 1);
    return doubled(pairs) ^ turned(column, 1) ^ turned(pairs, 2);
}

/* The inverse polynomial is the forward one times 4 y^2 + 5. */
static inline uint32_t unmixed(uint32_t column)
{
    return mixed(column ^ doubled(doubled(column ^ turned(column, 2))));
}

static inline Block added(Block block, const uint32_t *columns)
{
    for (size_t i = 0; i < COLUMNS; i++)
        block.columns[i] ^= columns[i];
    return block;
}

static Block encrypted(const Aes *aes, Block block)
{
    for (size_t round = 0; round < aes->rounds; round++) {
        const Block keyed = added(block, aes->keys + COLUMNS * round);
        const uint32_t *c = keyed.columns;
        block = (Block){{substituted(aes->box, c[0], c[1], c[2], c[3]),
                         substituted(aes->box, c[1], c[2], c[3], c[0]),
                         substituted(aes->box, c[2], c[3], c[0], c[1]),
                         substituted(aes->box, c[3], c[0], c[1], c[2])}};
        if (round + 1 < aes->rounds)
            for (size_t i = 0; i < COLUMNS; i++)
                block.columns[i] = mixed(block.columns[i]);
    }
    return added(block, aes->keys + COLUMNS * aes->rounds);
}

static Block decrypted(const Aes *aes, Block block)
{
    const uint8_t *box = aes->inverse_box;
    for (size_t round = aes->rounds; round > 0; round--) {
        Block keyed = added(block, aes->keys + COLUMNS * round);
        uint32_t *c = keyed.columns;
        if (round < aes->rounds)
            for (size_t i = 0; i < COLUMNS; i++)
                c[i] = unmixed(c[i]);
        block = (Block){
            {substituted(box, c[0], c[3], c[2], c[1]), substituted(box, c[1], c[0], c[3], c[2]),
             substituted(box, c[2], c[1], c[0], c[3]), substituted(box, c[3], c[2], c[1], c[0])}};
    }
    return added(block, aes->keys);
}

static Block load_block(const uint8_t *bytes)
{
    Block block;
    for (size_t i = 0; i < COLUMNS; i++)
        block.columns[i] = bytes_value(bytes + 4 * i, 4, LOW_FIRST);
    return block;
}

static void store_block(uint8_t *bytes, Block block)
{
    for (size_t i = 0; i < COLUMNS; i++)
        bytes_store(bytes + 4 * i, block.columns[i], 4, LOW_FIRST);
}

void aes_encrypt(const CipherKey *key, const uint8_t start[AES_BLOCK], uint8_t *bytes, size_t size)
{
    Aes aes;
    Block before = load_block(start);
    aes_prepare(&aes, key);
    for (size_t at = 0; at + AES_BLOCK <= size; at += AES_BLOCK) {
        before = encrypted(&aes, added(load_block(bytes + at), before.columns));
        store_block(bytes + at, before);
    }
}

void aes_decrypt(const CipherKey *key, const uint8_t start[AES_BLOCK], uint8_t *bytes, size_t size)
{
    Aes aes;
    Block before = load_block(start);
    aes_prepare(&aes, key);
    for (size_t at = 0; at + AES_BLOCK <= size; at += AES_BLOCK) {
        const Block block = load_block(bytes + at);
        store_block(bytes + at, added(decrypted(&aes, block), before.columns));
        before = block;
    }
}
