/* The PostScript scanner and operators, and through them the imaging model. */
#include "harness.h"

/* Random programs often loop for ever, and find nothing new after their first rounds. Most have
 * their images kept. */
static Status read_briefly(Input *input, const ReadOptions *options, Sink *sink)
{
    ReadOptions brief = *options;
    brief.max_ops = 30000;
    input_fill(input, SIZE_MAX);
    brief.keeps.images = input_available(input) % 4 > 0;
    return read_postscript(input, &brief, sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_reader(read_briefly, data, size);
}
