/* Binary data: integers of up to four bytes in either order, and parts that are within bounds. */
#ifndef BASE_BYTES_H
#define BASE_BYTES_H

#include "base/text.h"

#include <stdint.h>

typedef enum { HIGH_FIRST, LOW_FIRST } ByteOrder;

/* The unsigned number in `size` bytes, which must be there. */
static inline uint32_t bytes_value(const void *bytes, size_t size, ByteOrder order)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | ((const uint8_t *)bytes)[order == LOW_FIRST ? size - 1 - i : i];
    return value;
}

static inline void bytes_store(void *bytes, uint64_t value, size_t size, ByteOrder order)
{
    for (size_t i = 0; i < size; i++, value >>= 8)
        ((uint8_t *)bytes)[order == LOW_FIRST ? i : size - 1 - i] = (uint8_t)value;
}

/* The number that has these bits in two's complement of 1, 2 or 4 bytes. */
static inline int32_t bytes_signed(uint32_t bits, size_t size)
{
    if (size == 1)
        return (int8_t)bits;
    return size == 2 ? (int16_t)bits : (int32_t)bits;
}

static inline bool bytes_within(Text data, size_t offset, size_t size)
{
    return offset <= data.length && size <= data.length - offset;
}

/* Its `at` is NULL, and its length 0, if the bytes are not all there. */
static inline Text bytes_part(Text data, size_t offset, size_t size)
{
    return data.at && bytes_within(data, offset, size) ? (Text){data.at + offset, size} : (Text){0};
}

static inline Text bytes_from(Text data, size_t offset)
{
    return bytes_part(data, offset, data.length - offset);
}

/* These give 0 if the bytes are not all there. */

static inline uint32_t big_endian(Text data, size_t offset, size_t size)
{
    return size > 0 && bytes_within(data, offset, size)
               ? bytes_value(data.at + offset, size, HIGH_FIRST)
               : 0;
}

static inline int32_t signed_big_endian(Text data, size_t offset, size_t size)
{
    return bytes_signed(big_endian(data, offset, size), size);
}

/* Reads numbers in a row, high byte first. Past the end it gives zeros. */
typedef struct {
    Text data;
    size_t at;
} ByteCursor;

static inline uint32_t bytes_next(ByteCursor *cursor, size_t size)
{
    cursor->at += size;
    return big_endian(cursor->data, cursor->at - size, size);
}

static inline int32_t bytes_next_signed(ByteCursor *cursor, size_t size)
{
    return bytes_signed(bytes_next(cursor, size), size);
}

static inline bool bytes_overrun(const ByteCursor *cursor)
{
    return cursor->at > cursor->data.length;
}

/* Eight bytes, the lowest first. */
static inline void store_low_first(void *at, uint64_t word)
{
    const uint16_t probe = 1;
    if (*(const char *)&probe)
        memcpy(at, &word, sizeof word);
    else
        bytes_store(at, word, sizeof word, LOW_FIRST);
}

#endif
