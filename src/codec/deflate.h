/* Compression into zlib streams (RFC 1950), for speed rather than for the least size. */
#ifndef CODEC_DEFLATE_H
#define CODEC_DEFLATE_H

#include "base/output.h"

typedef struct Deflater Deflater;

/* The result is released with free(). */
Deflater *deflater_new(Output *output);

/* What comes out depends on the bytes alone, and not on how they are parted among calls. */
void deflater_write(Deflater *z, const void *bytes, size_t size);

/* Ends the stream. A further write begins another. */
void deflater_finish(Deflater *z);

#endif
