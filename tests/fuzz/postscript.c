/* The PostScript scanner and operators, and through them the imaging model. */
#include "harness.h"

/* Random programs often loop for ever, and find nothing new after their first rounds. */
static Status read_briefly(Input *input, const ReadOptions *options, Sink *sink)
{
    ReadOptions brief = *options;
    brief.max_ops = 30000;
    return read_postscript(input, &brief, sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_reader(read_briefly, data, size);
}
