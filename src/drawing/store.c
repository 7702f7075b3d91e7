#include "drawing/store.h"

#include "base/alloc.h"
#include "base/intern.h"
#include "base/map.h"
#include "base/output.h"
#include "codec/digest.h"

#include <stdlib.h>

static Output *spool;

Stored store_bytes(const void *bytes, size_t size)
{
    if (!spool)
        spool = output_spool();
    const Stored stored = {.offset = output_offset(spool), .size = size};
    output_bytes(spool, bytes, size);
    return stored;
}

Stored store_once(const void *bytes, size_t size)
{
    static Map places;
    uint8_t key[MD5_SIZE + sizeof size];
    md5(bytes, size, key);
    memcpy(key + MD5_SIZE, &size, sizeof size);
    void **slot = map_slot(&places, (Text){intern(key, sizeof key), sizeof key});
    if (!*slot) {
        Stored *place = *slot = allocate(1, sizeof *place);
        *place = store_bytes(bytes, size);
    }
    return *(const Stored *)*slot;
}

Status store_load(Stored stored, uint8_t **bytes)
{
    Input *input = spool_input(spool, stored.offset);
    *bytes = allocate(stored.size + 1, 1);
    input_read(input, *bytes, stored.size);
    const Status status = input->status;
    input_close(input);
    if (status != STATUS_OK) {
        free(*bytes);
        *bytes = NULL;
    }
    return status;
}
