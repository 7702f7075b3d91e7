/* DXF, read and then written again with its curves. */
#include "harness.h"

#include "write/dxf.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Output *output = output_discard();
    fuzz_between(read_dxf, "", data, size, "", dxf_curve_writer(output, &(WriteOptions){0}));
    output_free(output);
    return 0;
}
