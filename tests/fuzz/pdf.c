/* PDF. Most changes to a file spoil its table, so the scan that rebuilds one is well used too. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_reader(read_pdf, data, size);
}
