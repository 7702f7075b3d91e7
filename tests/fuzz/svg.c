/* XML, and the SVG in it. Inputs of an odd size keep their images, masks and blend modes, and are
 * written again. */
#include "harness.h"

#include "stage/implied/cubics.h"
#include "write/writer.h"

static Status read_keeping_all(Input *input, const ReadOptions *options, Sink *sink)
{
    ReadOptions keeping = *options;
    keeping.keeps = (Keeps){.images = true, .blends = true, .masks = true};
    return read_svg(input, &keeping, sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const WriteOptions USUAL;
    if (size % 2 == 0)
        return fuzz_reader(read_svg, data, size);
    Output *output = output_discard();
    fuzz_between(read_keeping_all, "", data, size, "",
                 SINK_CHAIN(cubic_stage(), svg_writer(output, &USUAL)));
    output_free(output);
    return 0;
}
