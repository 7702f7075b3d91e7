#include "codec/decoder.h"

#include "base/alloc.h"

#include <stdlib.h>

static const Decoder *const DECODERS[] = {&HEX_DECODER,     &BASE85_DECODER, &RUN_LENGTH_DECODER,
                                          &SUBFILE_DECODER, &LZW_DECODER,    &FLATE_DECODER,
                                          &JPEG_DECODER,    &FAX_DECODER};

double parameter_number(const DecodeParameters *parameters, const char *key, double otherwise)
{
    return parameters ? parameters->number(parameters->dictionary, key, otherwise) : otherwise;
}

int64_t parameter_count(const DecodeParameters *parameters, const char *key, int64_t otherwise,
                        int64_t most)
{
    const double value = parameter_number(parameters, key, (double)otherwise);
    return value >= 0 && value <= (double)most ? (int64_t)value : -1;
}

const Decoder *decoder_named(Text name)
{
    for (size_t i = 0; i < COUNT_OF(DECODERS); i++)
        if (text_is(name, DECODERS[i]->name))
            return DECODERS[i];
    return NULL;
}

bool decoder_is_predicted(const Decoder *decoder, const DecodeParameters *parameters)
{
    return (decoder == &LZW_DECODER || decoder == &FLATE_DECODER) &&
           parameter_number(parameters, "Predictor", 1) > 1;
}

bool decoding_open(Decoding *decoding, const Decoder *decoder, const DecodeParameters *parameters)
{
    *decoding = (Decoding){.decoder = decoder};
    if (decoder->open)
        decoding->state = decoder->open(parameters, &decoding->size);
    return decoding->state || !decoder->open;
}

Decoded decoding_read(Decoding *decoding, Input *source, uint8_t *bytes, size_t size, size_t *count)
{
    Decoded progress = DECODED_MORE;
    for (*count = 0; progress == DECODED_MORE && *count + STEP_ROOM <= size;) {
        size_t part = 0;
        progress = decoding->decoder->step(decoding->state, source, bytes + *count, &part);
        *count += part;
    }
    return progress;
}

void decoding_close(Decoding *decoding)
{
    free(decoding->state);
    decoding->state = NULL;
    decoding->size = 0;
}

static Decoded decode_once(const Decoder *decoder, const DecodeParameters *parameters, Text source,
                           size_t most, uint8_t **bytes, size_t *size)
{
    Input input = input_over(source);
    Decoding decoding;
    Decoded progress =
        decoding_open(&decoding, decoder, parameters) ? DECODED_MORE : DECODED_DAMAGED;
    size_t capacity = 0;
    *bytes = NULL;
    *size = 0;
    while ((progress == DECODED_MORE || progress == DECODED_ENOUGH) && *size <= most) {
        const size_t room = 16 * (size_t)STEP_ROOM;
        size_t count = 0;
        *bytes = grow(*bytes, &capacity, *size + room, 1);
        progress = decoding_read(&decoding, &input, *bytes + *size, room, &count);
        *size += count;
    }
    decoding_close(&decoding);
    *bytes = reallocate(*bytes, *size + 1, 1);
    (*bytes)[*size] = '\0';
    return *size > most ? DECODED_MORE : progress;
}

/* A predictor has no end marker, so it is no fault that its source ends. */
Decoded decode_whole(const Decoder *decoder, const DecodeParameters *parameters, Text source,
                     size_t most, uint8_t **bytes, size_t *size)
{
    const Decoded progress = decode_once(decoder, parameters, source, most, bytes, size);
    if (progress == DECODED_MORE || !decoder_is_predicted(decoder, parameters))
        return progress;
    uint8_t *differences = *bytes;
    const Text rows = {(const char *)differences, *size};
    const Decoded restored = decode_once(&PREDICTOR_DECODER, parameters, rows, most, bytes, size);
    free(differences);
    return restored == DECODED_DAMAGED ? restored : progress;
}
