/* The prefix codes of DEFLATE (RFC 1951), which both directions share. */
#ifndef CODEC_HUFFMAN_H
#define CODEC_HUFFMAN_H

#include <stddef.h>
#include <stdint.h>

enum {
    MAX_CODE_BITS = 15,
    LITERAL_SYMBOLS = 288, /* bytes, the end of a block, and the lengths of matches */
    DISTANCE_SYMBOLS = 32,
    LENGTH_SYMBOLS = 19, /* those in which the other two codes are described */
    END_OF_BLOCK = 256,
    DEFLATE_WINDOW = 1 << 15,
    LEAST_MATCH = 3,
    LONGEST_MATCH = 258
};

/* The order in which a block gives the lengths of the third code. */
extern const uint8_t LENGTH_ORDER[LENGTH_SYMBOLS];

/* The lengths of a short code, none above `most`. At least two symbols get one. */
void huffman_lengths(const uint32_t *frequencies, size_t count, unsigned most, uint8_t *lengths);

/* The canonical code that has these lengths, with the first bit of each word lowest. */
void huffman_words(const uint8_t *lengths, size_t count, uint16_t *words);

#endif
