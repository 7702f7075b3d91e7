/* Compression into zlib streams (RFC 1950). */
#ifndef CODEC_DEFLATE_H
#define CODEC_DEFLATE_H

#include "base/output.h"

typedef struct Deflater Deflater;

/* The result is released with free(). */
Deflater *deflater_new(Output *output);

/* Between streams: the next goes to this output. A deflater starts out hasty. */
typedef enum { DEFLATE_HASTY, DEFLATE_THOROUGH } DeflateEffort;
void deflater_aim(Deflater *z, Output *output, DeflateEffort effort);

/* What comes out depends on the bytes alone, and not on how they are parted among calls. */
void deflater_write(Deflater *z, const void *bytes, size_t size);

/* Ends the stream. A further write begins another. */
void deflater_finish(Deflater *z);

#endif
