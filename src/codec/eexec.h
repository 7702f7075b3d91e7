/* The cipher of Type 1 fonts: of their eexec sections, and of their charstrings. */
#ifndef CODEC_EEXEC_H
#define CODEC_EEXEC_H

#include <stdint.h>

static inline uint8_t decipher(uint16_t *key, uint8_t cipher)
{
    const uint8_t plain = (uint8_t)(cipher ^ *key >> 8);
    *key = (uint16_t)((cipher + *key) * 52845U + 22719U);
    return plain;
}

#endif
