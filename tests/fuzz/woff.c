/* WOFF 1, and the font that it unpacks to. */
#include "font/format/sfnt.h"
#include "typeset.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Text bytes = {(const char *)data, size};
    return is_woff(bytes) ? fuzz_typesetting(bytes) : -1;
}
