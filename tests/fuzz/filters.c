/* The decoding filters. The first byte chooses one, and the rest is its data. */
#include "base/alloc.h"
#include "codec/decoder.h"
#include "codec/jpeg.h"
#include "harness.h"

enum { MOST_BYTES = 1 << 16 };

typedef struct {
    const char *key;
    double value;
} Setting;

static const struct {
    const Decoder *decoder;
    Setting settings[5];
} FILTERS[] = {
    {&HEX_DECODER, {{0}}},
    {&BASE85_DECODER, {{0}}},
    {&RUN_LENGTH_DECODER, {{0}}},
    {&LZW_DECODER, {{0}}},
    {&FLATE_DECODER, {{0}}},
    {&JPEG_DECODER, {{0}}},
    {&SUBFILE_DECODER, {{"EODCount", 1}}},
    {&FLATE_DECODER, {{"Predictor", 15}, {"Columns", 3}, {"Colors", 3}}},
    {&LZW_DECODER, {{"Predictor", 2}, {"Columns", 5}, {"EarlyChange", 0}}},
    {&FAX_DECODER, {{"K", -1}, {"Columns", 20}}},
    {&FAX_DECODER, {{"Columns", 20}, {"EncodedByteAlign", 1}}},
    {&FAX_DECODER, {{"K", 1}, {"Columns", 3000}, {"Rows", 9}, {"EndOfBlock", 0}}},
    {&EEXEC_DECODER, {{0}}},
    {&JPEG_COPIER, {{0}}},
    {&LZW_DECODER, {{"Predictor", 2}, {"Columns", 5}, {"Colors", 3}, {"BitsPerComponent", 2}}},
};

static double setting(const void *settings, const char *key, double otherwise)
{
    for (const Setting *s = settings; s->key; s++)
        if (strcmp(s->key, key) == 0)
            return s->value;
    return otherwise;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const size_t choice = data[0] % COUNT_OF(FILTERS);
    const DecodeParameters parameters = {
        .number = setting, .dictionary = FILTERS[choice].settings, .end_marker = text_of("end")};
    uint8_t *bytes;
    size_t count;
    decode_whole(FILTERS[choice].decoder, &parameters, (Text){(const char *)data + 1, size - 1},
                 MOST_BYTES, &bytes, &count);
    free(bytes);
    return 0;
}
