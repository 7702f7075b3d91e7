/* Steps over JPEG data by its markers. It gives as many samples as the picture has, all grey. */
#include "base/alloc.h"
#include "base/bytes.h"
#include "codec/decoder.h"

enum { START_OF_IMAGE = 0xd8, END_OF_IMAGE = 0xd9, GREY = 0x80 };

typedef struct {
    bool skipped;
    uint64_t samples;
} Jpeg;

static void *open_jpeg(const DecodeParameters *parameters, size_t *size)
{
    (void)parameters;
    return allocate(1, *size = sizeof(Jpeg));
}

/* Within coded data, 0xff is followed by 0 or by a restart marker. */
static int next_marker(Input *source)
{
    for (int before = 0, c; (c = input_get(source)) != INPUT_END; before = c)
        if (before == 0xff && c > 1 && c != 0xff && (c < 0xd0 || c > START_OF_IMAGE))
            return c;
    return INPUT_END;
}

static bool skip_image(Jpeg *jpeg, Input *source)
{
    for (int marker; (marker = next_marker(source)) != END_OF_IMAGE;) {
        if (marker == INPUT_END || !input_fill(source, 2))
            return false;
        const size_t length = bytes_value(source->at, 2, HIGH_FIRST);
        const bool frame =
            (marker & 0xf0) == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
        if (frame && length >= 8 && input_fill(source, 8)) {
            const uint8_t *b = source->at;
            jpeg->samples = (uint64_t)bytes_value(b + 3, 2, HIGH_FIRST) *
                            bytes_value(b + 5, 2, HIGH_FIRST) * b[7];
        }
        input_skip(source, length);
    }
    return true;
}

static Decoded step_jpeg(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Jpeg *jpeg = state;
    if (!jpeg->skipped && !skip_image(jpeg, source))
        return DECODED_DAMAGED;
    jpeg->skipped = true;
    *count = jpeg->samples < STEP_ROOM ? (size_t)jpeg->samples : STEP_ROOM;
    memset(bytes, GREY, *count);
    jpeg->samples -= *count;
    return jpeg->samples > 0 ? DECODED_MORE : DECODED_ALL;
}

const Decoder JPEG_DECODER = {.name = "DCTDecode", .open = open_jpeg, .step = step_jpeg};
