/* Transfer functions, as a screen applies them: to the red, green and blue of what is painted. */
#ifndef READ_IMAGING_TRANSFER_H
#define READ_IMAGING_TRANSFER_H

#include "drawing/paint.h"
#include "read/imaging/value.h"

enum { TRANSFER_LEVELS = 256 };

typedef struct {
    uint8_t levels[3][TRANSFER_LEVELS];
} Transfer;

/* From the functions for red, green and blue; NULL is the identity. False if they change nothing,
 * and with a warning if they cannot be worked out. */
bool transfer_read(Source *source, const Value functions[3], Transfer *transfer);

/* A gradient changes at its stops. An image that cannot change gets a warning. */
Status transfer_paint(const Transfer *transfer, Paint *paint);

#endif
