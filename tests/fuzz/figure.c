/* Any input, with its images, masks and blend modes, into a writer that keeps them. Its size
 * chooses the writer. */
#include "harness.h"

#include "stage/implied/cubics.h"
#include "stage/implied/mapping.h"
#include "stage/implied/rounding.h"
#include "write/writer.h"

static const struct {
    Sink *(*writer)(Output *output, const WriteOptions *options);
    Space space;
    Keeps keeps;
} OUTPUTS[] = {
    {pdf_writer,
     SPACE_PAGE,
     {.images = true, .pdf_codings = true, .blends = true, .masks = true, .annotations = true}},
    {svg_writer, SPACE_VIEWPORT, {.images = true, .blends = true, .masks = true}},
    {postscript_writer, SPACE_PAGE, {.images = true}},
};

static size_t chosen;

static Status read_keeping(Input *input, const ReadOptions *given, Sink *sink)
{
    const ReadFormat *format;
    ReadOptions options = *given;
    options.keeps = OUTPUTS[chosen].keeps;
    TRY(recognise_format(input, &format));
    return format ? format->read(input, &options, sink) : STATUS_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    chosen = size % (sizeof OUTPUTS / sizeof *OUTPUTS);
    Output *output = output_discard();
    const Rounding rounding = {.decimals = SIGNIFICANT,
                               .compact = OUTPUTS[chosen].writer == pdf_writer};
    fuzz_between(read_keeping, "", data, size, "",
                 SINK_CHAIN(space_stage(OUTPUTS[chosen].space, 1), rounding_stage(rounding),
                            cubic_stage(), OUTPUTS[chosen].writer(output, NULL)));
    output_free(output);
    return 0;
}
