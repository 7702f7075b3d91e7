/* What the libFuzzer harnesses share. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "codec/unwrap.h"
#include "read/reader.h"
#include "stage/implied/intake.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Runs a reader over `before`, the bytes and `after`. The stages, which may be NULL, are freed. */
static inline int fuzz_between(Reader *reader, const char *before, const uint8_t *data, size_t size,
                               const char *after, Sink *stages)
{
    const ReadOptions options = {.tolerance = {0.5, false}, .stretch = 1, .max_ops = 300000};
    const size_t start = strlen(before), total = start + size + strlen(after);
    char *text = malloc(total + 1);
    if (!text || setenv("BZFONTPATH", "-", 1) != 0)
        abort();
    memcpy(text, before, start + 1);
    memcpy(text + start, data, size);
    memcpy(text + start + size, after, strlen(after) + 1);
    diag_start("fuzz");
    Sink *sink = SINK_CHAIN(intake_stage((Intake){.tolerance = options.tolerance}), stages);
    Input *input = input_decoded(input_from_memory("fuzz", text, total));
    const ReadFormat *format;
    diag_move(input_place(input));
    recognise_format(input, &format);
    if (reader(input, &options, sink) == STATUS_OK)
        sink_finish(sink);
    diag_start("fuzz");
    input_close(input);
    sink_free(sink);
    free(text);
    return 0;
}

static inline int fuzz_reader(Reader *reader, const uint8_t *data, size_t size)
{
    return fuzz_between(reader, "", data, size, "", NULL);
}

#endif
