/* Tables. The last byte chooses among the options that change how they are read. */
#include "harness.h"

static uint8_t choice;

static Status read_with_options(Input *input, const ReadOptions *given, Sink *sink)
{
    ReadOptions options = *given;
    options.physical = true;
    options.table = (TableOptions){.columns = choice % 8 == 1 ? "path,y,x,w" : NULL,
                                   .decimal_mark = (char)(choice % 8 == 3 ? '.' : 0),
                                   .controls = choice % 8 == 4,
                                   .tangents = choice % 8 == 4,
                                   .no_breaks = choice % 8 == 5,
                                   .viewed = choice % 8 == 6,
                                   .lengths = true};
    return read_table(input, &options, sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    choice = size > 0 ? data[size - 1] : 0;
    return fuzz_reader(read_with_options, data, size);
}
