/* Bytes that last as long as the program, but lie in a spool and take no memory until they are
 * asked for. */
#ifndef DRAWING_STORE_H
#define DRAWING_STORE_H

#include "base/input.h"

typedef struct {
    uint64_t offset;
    size_t size;
} Stored;

/* A failure to write is reported, and fails whatever reads the store later. */
Stored store_bytes(const void *bytes, size_t size);

/* Likewise, but equal bytes are stored once and give the same place. */
Stored store_once(const void *bytes, size_t size);

/* Gives a copy, which the caller frees. It is NULL after a failure. */
Status store_load(Stored stored, uint8_t **bytes);

#endif
