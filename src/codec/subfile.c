/* Bytes as they are, up to a marker or a count. */
#include "base/alloc.h"
#include "codec/decoder.h"

enum { LONGEST_MARKER = 1024 };

typedef struct {
    int64_t left; /* markers to pass; or bytes, if there is no marker */
    bool inclusive;
    size_t length;
    uint8_t marker[];
} Subfile;

static void *open_subfile(const DecodeParameters *parameters, size_t *size)
{
    const Text marker = parameters ? parameters->end_marker : text_of("");
    const int64_t count = parameter_count(parameters, "EODCount", 0, INT32_MAX);
    if (marker.length > LONGEST_MARKER || count < 0)
        return NULL;
    Subfile *subfile = allocate(1, *size = sizeof *subfile + marker.length);
    *subfile = (Subfile){.left = count, .inclusive = count > 0, .length = marker.length};
    memcpy(subfile->marker, marker.at, marker.length);
    return subfile;
}

/* A count above 0 passes that many markers, the last included. */
static Decoded step_subfile(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Subfile *subfile = state;
    const int c = input_peek(source);
    if (c == INPUT_END)
        return DECODED_CUT_SHORT;
    if (subfile->length == 0) {
        const size_t most =
            subfile->inclusive && subfile->left < STEP_ROOM ? (size_t)subfile->left : STEP_ROOM;
        *count = input_read(source, bytes,
                            most < input_available(source) ? most : input_available(source));
        subfile->left -= (int64_t)*count;
        return subfile->inclusive && subfile->left == 0 ? DECODED_ALL : DECODED_MORE;
    }
    if (c != *subfile->marker || !input_fill(source, subfile->length) ||
        memcmp(source->at, subfile->marker, subfile->length) != 0) {
        *count = input_read(source, bytes, 1);
        return DECODED_MORE;
    }
    input_read(source, bytes, subfile->length);
    *count = subfile->inclusive ? subfile->length : 0;
    return --subfile->left > 0 ? DECODED_MORE : DECODED_ALL;
}

const Decoder SUBFILE_DECODER = {
    .name = "SubFileDecode", .open = open_subfile, .step = step_subfile};
