/* DEFLATE decompression (RFC 1951), without the zlib or gzip wrapper. */
#ifndef CODEC_INFLATE_H
#define CODEC_INFLATE_H

#include "base/input.h"

#include <stddef.h>
#include <stdint.h>

typedef enum { INFLATE_MORE, INFLATE_DONE, INFLATE_CUT_SHORT, INFLATE_DAMAGED } InflateState;

typedef struct Inflater Inflater;

/* It reads no byte beyond the compressed data. The result is released with free(). */
Inflater *inflater_new(Input *source);

/* Gives up to `size` bytes; fewer only when the state is no longer INFLATE_MORE. */
size_t inflater_read(Inflater *inflater, uint8_t *bytes, size_t size);

InflateState inflater_state(const Inflater *inflater);

#endif
