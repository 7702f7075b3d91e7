/* Numbers that are packed in a run of bits, as sampled functions, meshes and images have them. */
#ifndef READ_IMAGING_SAMPLES_H
#define READ_IMAGING_SAMPLES_H

#include "base/text.h"

#include <stdint.h>

enum { MAX_SAMPLE_BITS = 32 };

/* The highest bit comes first. All must lie within the data. */
static inline uint32_t sample_at(Text data, uint64_t first_bit, unsigned bits)
{
    const uint64_t end = first_bit + bits;
    uint64_t value = 0;
    for (uint64_t i = first_bit / 8; 8 * i < end; i++)
        value = value << 8 | (uint8_t)data.at[i];
    return (uint32_t)(value >> (-end % 8) & ((1ULL << bits) - 1));
}

/* Into bits that are zero. */
static inline void sample_put(uint8_t *data, uint64_t first_bit, unsigned bits, uint32_t sample)
{
    const uint64_t end = first_bit + bits;
    uint64_t value = (uint64_t)sample << -end % 8;
    for (uint64_t i = (end + 7) / 8; i-- > first_bit / 8; value >>= 8)
        data[i] |= (uint8_t)value;
}

/* The value a share of the way through a pair, such as those of Domain and Decode. */
static inline double pair_at(const double pair[2], double share)
{
    return pair[0] + share * (pair[1] - pair[0]);
}

static inline double pair_share(const double pair[2], double value)
{
    return pair[1] != pair[0] ? (value - pair[0]) / (pair[1] - pair[0]) : 0;
}

static inline double sample_decoded(double sample, unsigned bits, const double decode[2])
{
    return pair_at(decode, sample / (double)((1ULL << bits) - 1));
}

#endif
