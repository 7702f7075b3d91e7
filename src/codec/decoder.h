/* The decoding filters of PostScript and PDF, from bytes to bytes. */
#ifndef CODEC_DECODER_H
#define CODEC_DECODER_H

#include "base/input.h"
#include "base/text.h"

typedef enum {
    DECODED_MORE,
    DECODED_ALL,
    DECODED_CUT_SHORT, /* the source ended before the end marker */
    DECODED_DAMAGED,
    DECODED_ENOUGH, /* more follows, but must not be read ahead */
} Decoded;

/* A filter's dictionary. Both languages have the same keys. */
typedef struct {
    /* True is 1 and false is 0. */
    double (*number)(const void *dictionary, const char *key, double otherwise);
    const void *dictionary;
    Text end_marker; /* EODString */
} DecodeParameters;

/* These take NULL for no parameters. A count is -1 unless it lies from 0 to `most`. */
double parameter_number(const DecodeParameters *parameters, const char *key, double otherwise);
int64_t parameter_count(const DecodeParameters *parameters, const char *key, int64_t otherwise,
                        int64_t most);

/* A decoder has room for this many bytes in each step. */
enum { STEP_ROOM = 4096 };

typedef struct {
    const char *name;
    /* Makes the state, one block of *size bytes; NULL if a parameter is out of range. A decoder
     * with no state has no such function. */
    void *(*open)(const DecodeParameters *parameters, size_t *size);
    /* Decodes a little, and adds the number of bytes to *count, which is 0. */
    Decoded (*step)(void *state, Input *source, uint8_t *bytes, size_t *count);
} Decoder;

extern const Decoder HEX_DECODER, BASE85_DECODER, RUN_LENGTH_DECODER, SUBFILE_DECODER,
    EEXEC_DECODER, LZW_DECODER, FLATE_DECODER, PREDICTOR_DECODER, JPEG_DECODER, FAX_DECODER;
/* What FLATE_DECODER reads within zlib's wrapper, as gzip has it. */
extern const Decoder DEFLATE_DECODER;

/* By a name such as FlateDecode; NULL if there is none. */
const Decoder *decoder_named(Text name);

/* Whether what it gives must go through PREDICTOR_DECODER, with the same parameters. */
bool decoder_is_predicted(const Decoder *decoder, const DecodeParameters *parameters);

/* A decoder at work. */
typedef struct {
    const Decoder *decoder;
    void *state;
    size_t size; /* of the state */
} Decoding;

/* False if a parameter is out of range. */
bool decoding_open(Decoding *decoding, const Decoder *decoder, const DecodeParameters *parameters);

/* Gives up to `size` bytes, which is at least STEP_ROOM, and reads none beyond the end marker. */
Decoded decoding_read(Decoding *decoding, Input *source, uint8_t *bytes, size_t size,
                      size_t *count);

/* May be called more than once. */
void decoding_close(Decoding *decoding);

/* An input over bytes that are not copied. It is not closed, and only decoders may scan it, since
 * no NUL need follow. */
static inline Input input_over(Text bytes)
{
    return (Input){
        .at = (const uint8_t *)bytes.at, .end = (const uint8_t *)text_end(bytes), .ended = true};
}

/* Decodes all of `source`, with any predictor, into a block that the caller frees, whatever the
 * result. A NUL follows its *size bytes. DECODED_MORE means that there are more than `most`. */
Decoded decode_whole(const Decoder *decoder, const DecodeParameters *parameters, Text source,
                     size_t most, uint8_t **bytes, size_t *size);

/* Steps of at most four bytes, which serve for the strings of a program too. */
Decoded decode_hex(Input *source, uint8_t *bytes, size_t *count);
Decoded decode_base85(Input *source, uint8_t *bytes, size_t *count);

#endif
