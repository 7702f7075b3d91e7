#include "codec/jpeg.h"

#include "base/alloc.h"
#include "base/bytes.h"

enum {
    BASELINE_FRAME = 0xc0,
    PROGRESSIVE_FRAME = 0xc2,
    FIRST_RESTART = 0xd0,
    START_OF_IMAGE = 0xd8,
    END_OF_IMAGE = 0xd9,
    EXIF_SEGMENT = 0xe1,
    MARKER_LEAD = 0xff
};
enum { FRAME_SIZE = 8, EXIF_ENTRY = 12, ORIENTATION_TAG = 0x112, GREY = 0x80 };

/* Whether a segment, which starts with its length, follows this byte after a MARKER_LEAD. Within
 * coded data that is followed by 0 or by a restart marker. */
static bool starts_segment(unsigned marker)
{
    return marker > 1 && marker != MARKER_LEAD && (marker < FIRST_RESTART || marker > END_OF_IMAGE);
}

/* Three of those sixteen markers are for tables. */
static bool starts_frame(unsigned marker)
{
    return (marker & 0xf0) == BASELINE_FRAME && !is_one_of((int)marker, "\xc4\xc8\xcc");
}

static void read_frame(Text segment, unsigned marker, JpegHeader *header)
{
    header->depth = big_endian(segment, 2, 1);
    header->height = big_endian(segment, 3, 2);
    header->width = big_endian(segment, 5, 2);
    header->channels = big_endian(segment, 7, 1);
    header->common = marker <= PROGRESSIVE_FRAME && header->depth == 8;
}

static uint32_t tiff_number(Text tiff, size_t at, size_t size)
{
    return bytes_within(tiff, at, size)
               ? bytes_value(tiff.at + at, size, *tiff.at == 'I' ? LOW_FIRST : HIGH_FIRST)
               : 0;
}

/* Exif data is a TIFF file, whose first directory has the orientation. 1 is upright. */
static bool is_turned(Text segment)
{
    const Text tiff =
        text_is(bytes_part(segment, 2, 4), "Exif") ? bytes_from(segment, 8) : (Text){0};
    const size_t directory = tiff_number(tiff, 4, 4), count = tiff_number(tiff, directory, 2);
    for (size_t i = 0, at = directory + 2; i < count && at < tiff.length; i++, at += EXIF_ENTRY)
        if (tiff_number(tiff, at, 2) == ORIENTATION_TAG)
            return tiff_number(tiff, at + 8, 2) > 1;
    return false;
}

bool jpeg_header(Text data, JpegHeader *header)
{
    *header = (JpegHeader){0};
    if (big_endian(data, 0, 2) != (MARKER_LEAD << 8 | START_OF_IMAGE))
        return false;
    for (size_t at = 2; at < data.length; at++) {
        const unsigned marker = big_endian(data, at + 1, 1);
        if (big_endian(data, at, 1) != MARKER_LEAD || !starts_segment(marker))
            continue;
        const Text segment = bytes_part(data, at + 2, big_endian(data, at + 2, 2));
        header->turned |= marker == EXIF_SEGMENT && is_turned(segment);
        if (starts_frame(marker))
            read_frame(bytes_from(data, at + 2), marker, header);
        if (starts_frame(marker) || !segment.at)
            return segment.length >= FRAME_SIZE;
        at += 1 + segment.length;
    }
    return false;
}

typedef struct {
    size_t rest; /* of a segment */
    bool led;    /* the byte before was a MARKER_LEAD, outside a segment */
    bool ended;
    uint64_t samples;
} Jpeg;

static void *open_jpeg(const DecodeParameters *parameters, size_t *size)
{
    (void)parameters;
    return allocate(1, *size = sizeof(Jpeg));
}

static void begin_segment(Jpeg *jpeg, Input *source, unsigned marker)
{
    jpeg->rest = input_fill(source, 2) ? bytes_value(source->at, 2, HIGH_FIRST) : 0;
    if (starts_frame(marker) && jpeg->rest >= FRAME_SIZE && input_fill(source, FRAME_SIZE)) {
        JpegHeader header;
        read_frame((Text){(const char *)source->at, FRAME_SIZE}, marker, &header);
        jpeg->samples = (uint64_t)header.width * header.height * header.channels;
    }
}

static Decoded step_copy(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Jpeg *jpeg = state;
    for (int c; *count < STEP_ROOM && !jpeg->ended; bytes[(*count)++] = (uint8_t)c) {
        if ((c = input_get(source)) == INPUT_END)
            return DECODED_CUT_SHORT;
        if (jpeg->rest > 0) {
            jpeg->rest--;
            continue;
        }
        if (jpeg->led && starts_segment((unsigned)c))
            begin_segment(jpeg, source, (unsigned)c);
        jpeg->ended = jpeg->led && c == END_OF_IMAGE;
        jpeg->led = c == MARKER_LEAD;
    }
    return jpeg->ended ? DECODED_ALL : DECODED_MORE;
}

/* Steps over the file, and gives as many samples as the picture has, all grey. */
static Decoded step_grey(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Jpeg *jpeg = state;
    while (!jpeg->ended)
        if (step_copy(state, source, bytes, &(size_t){0}) == DECODED_CUT_SHORT)
            return DECODED_DAMAGED;
    *count = jpeg->samples < STEP_ROOM ? (size_t)jpeg->samples : STEP_ROOM;
    memset(bytes, GREY, *count);
    jpeg->samples -= *count;
    return jpeg->samples > 0 ? DECODED_MORE : DECODED_ALL;
}

const Decoder JPEG_COPIER = {.name = "JPEG", .open = open_jpeg, .step = step_copy};
const Decoder JPEG_DECODER = {.name = "DCTDecode", .open = open_jpeg, .step = step_grey};
