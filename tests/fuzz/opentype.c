/* TrueType and OpenType: names, metrics, character maps and the layout tables. */
#include "font/format/sfnt.h"
#include "typeset.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Text bytes = {(const char *)data, size};
    return is_woff(bytes) ? -1 : fuzz_typesetting(bytes);
}
