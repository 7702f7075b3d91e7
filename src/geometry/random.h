/* Numbers that look random, and are the same on every run. */
#ifndef GEOMETRY_RANDOM_H
#define GEOMETRY_RANDOM_H

#include <stdint.h>

/* The high bits of a linear congruential generator, with Knuth's multiplier. */
static inline uint32_t random_next(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1;
    return (uint32_t)(*state >> 32);
}

#endif
