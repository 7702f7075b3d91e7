/* Runs of one byte, and of bytes as they are. */
#include "codec/decoder.h"

static Decoded step_run_length(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    const int code = input_get(source);
    (void)state;
    if (code == 128 || input_peek(source) == INPUT_END)
        return code == 128 ? DECODED_ALL : DECODED_CUT_SHORT;
    if (code < 128)
        *count = input_read(source, bytes, (size_t)code + 1);
    else
        memset(bytes, input_get(source), *count = (size_t)(257 - code));
    return DECODED_MORE;
}

const Decoder RUN_LENGTH_DECODER = {.name = "RunLengthDecode", .step = step_run_length};
