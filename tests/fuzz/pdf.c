/* PDF. Most changes to a file spoil its table, so the scan that rebuilds one is well used too. */
#include "harness.h"

/* Most inputs have their images, masks and annotations kept. */
static Status read_keeping(Input *input, const ReadOptions *options, Sink *sink)
{
    ReadOptions keeping = *options;
    input_fill(input, SIZE_MAX);
    const bool keeps = input_available(input) % 4 > 0;
    keeping.keeps = (Keeps){.images = keeps,
                            .pdf_codings = keeps,
                            .annotations = keeps,
                            .blends = keeps,
                            .masks = keeps};
    return read_pdf(input, &keeping, sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_reader(read_keeping, data, size);
}
