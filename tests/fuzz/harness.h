/* What the libFuzzer harnesses share. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "read/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Runs a reader over the bytes, into a sink that drops everything. */
static inline int fuzz_reader(Status (*reader)(Input *, const ReadOptions *, Sink *),
                              const uint8_t *data, size_t size)
{
    static const SinkType NOTHING = {0};
    const ReadOptions options = {.tolerance = {0.1, false}, .stretch = 1, .max_ops = 20000};
    Sink sink = {&NOTHING, NULL};
    Input *input = input_from_memory("fuzz", data, size);
    diag_start("fuzz");
    diag_move(input_place(input));
    reader(input, &options, &sink);
    diag_start("fuzz");
    input_close(input);
    return 0;
}

#endif
