/* What the decoding filters share. */
#ifndef READ_PS_FILTERS_FILTER_H
#define READ_PS_FILTERS_FILTER_H

#include "read/ps/file.h"

typedef enum {
    DECODED_MORE,
    DECODED_ALL,
    DECODED_CUT_SHORT, /* the source ended before the end marker */
    DECODED_DAMAGED,
    DECODED_ENOUGH, /* more follows, but must not be read ahead */
} Decoded;

/* A decoder has room for this many bytes in each step. */
enum { STEP_ROOM = 4096 };

typedef struct {
    const char *name;
    size_t state_size;
    /* Prepares the zeroed state. May be NULL. */
    Error (*start)(Ps *ps, void *state, Object parameters);
    /* Decodes a little, and adds the number of bytes to *count, which is 0. */
    Decoded (*step)(void *state, Input *source, uint8_t *bytes, size_t *count);
    void (*release)(void *state); /* may be NULL */
} Decoder;

extern const Decoder HEX_DECODER, BASE85_DECODER, RUN_LENGTH_DECODER, SUBFILE_DECODER,
    EEXEC_DECODER, LZW_DECODER, FLATE_DECODER, PREDICTOR_DECODER, JPEG_DECODER, FAX_DECODER;

Error decoder_open(Ps *ps, const Decoder *decoder, Object source, Object parameters, Object *file);

/* Steps of at most four bytes, which the scanner uses for strings too. */
Decoded decode_hex(Input *source, uint8_t *bytes, size_t *count);
Decoded decode_base85(Input *source, uint8_t *bytes, size_t *count);

/* The cipher of eexec and of charstrings. */
static inline uint8_t decipher(uint16_t *key, uint8_t cipher)
{
    const uint8_t plain = (uint8_t)(cipher ^ *key >> 8);
    *key = (uint16_t)((cipher + *key) * 52845U + 22719U);
    return plain;
}

#endif
