/* The filters that need no tables: hexadecimal, base 85, run lengths, subfiles and eexec. */
#include "read/ps/filters/filter.h"

enum { LONGEST_MARKER = 1024, EEXEC_KEY = 55665, EEXEC_LEAD = 4 };

static int next_visible(Input *source)
{
    int c;
    do
        c = input_get(source);
    while (is_space(c) || c == 0);
    return c;
}

Decoded decode_hex(Input *source, uint8_t *bytes, size_t *count)
{
    for (unsigned shift = 8; shift > 0;) {
        const int c = next_visible(source);
        if (digit_value(c) > 15)
            return c == '>' ? DECODED_ALL : c == INPUT_END ? DECODED_CUT_SHORT : DECODED_DAMAGED;
        shift -= 4;
        *bytes = (uint8_t)((shift > 0 ? 0 : *bytes) | digit_value(c) << shift);
        *count = 1;
    }
    return DECODED_MORE;
}

Decoded decode_base85(Input *source, uint8_t *bytes, size_t *count)
{
    uint64_t value = 0;
    size_t digits = 0;
    int c = 0;
    while (digits < 5 && (c = next_visible(source)) >= '!' && c <= 'u') {
        value = value * 85 + (uint64_t)(c - '!');
        digits++;
    }
    if (c == 'z' && digits == 0)
        digits = 5;
    for (size_t i = digits; i < 5; i++)
        value = value * 85 + 84;
    for (; *count + 1 < digits; ++*count)
        bytes[*count] = (uint8_t)(value >> (24 - 8 * *count));
    if (digits == 5)
        return value > UINT32_MAX ? DECODED_DAMAGED : DECODED_MORE;
    if (c == INPUT_END)
        return DECODED_CUT_SHORT;
    return c == '~' && next_visible(source) == '>' && digits != 1 ? DECODED_ALL : DECODED_DAMAGED;
}

static Decoded step_hex(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    (void)state;
    return decode_hex(source, bytes, count);
}

static Decoded step_base85(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    (void)state;
    return decode_base85(source, bytes, count);
}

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

typedef struct {
    uint8_t marker[LONGEST_MARKER];
    size_t length;
    int64_t left; /* markers to pass; or bytes, if there is no marker */
    bool inclusive;
} Subfile;

static Error start_subfile(Ps *ps, void *state, Object parameters)
{
    Subfile *subfile = state;
    const Text marker = object_text(field(ps, parameters, "EODString"));
    subfile->left = count_field(ps, parameters, "EODCount", 0, INT32_MAX);
    if (marker.length > LONGEST_MARKER || subfile->left < 0)
        return RANGE_CHECK;
    memcpy(subfile->marker, marker.at, subfile->length = marker.length);
    subfile->inclusive = subfile->left > 0;
    return NO_ERROR;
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

typedef struct {
    uint16_t key;
    bool started, hex;
    size_t position;
} Eexec;

static void start_eexec(Eexec *eexec, Input *source)
{
    while (is_space(input_peek(source)) && input_peek(source) != '\f')
        source->at++;
    *eexec = (Eexec){EEXEC_KEY, true, input_fill(source, EEXEC_LEAD), 0};
    for (size_t i = 0; i < EEXEC_LEAD && eexec->hex; i++)
        eexec->hex = digit_value(source->at[i]) < 16;
}

/* The data has no end marker: the program closes the file. So no word is read before its time. */
static Decoded step_eexec(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Eexec *eexec = state;
    if (!eexec->started)
        start_eexec(eexec, source);
    while (*count < STEP_ROOM) {
        uint8_t cipher;
        if (eexec->hex ? decode_hex(source, &cipher, &(size_t){0}) != DECODED_MORE
                       : !input_read(source, &cipher, 1))
            return DECODED_CUT_SHORT;
        bytes[*count] = decipher(&eexec->key, cipher);
        if (eexec->position++ >= EEXEC_LEAD && is_space(bytes[(*count)++]))
            break;
    }
    return DECODED_ENOUGH;
}

const Decoder HEX_DECODER = {"ASCIIHexDecode", 0, NULL, step_hex, NULL};
const Decoder BASE85_DECODER = {"ASCII85Decode", 0, NULL, step_base85, NULL};
const Decoder RUN_LENGTH_DECODER = {"RunLengthDecode", 0, NULL, step_run_length, NULL};
const Decoder SUBFILE_DECODER = {"SubFileDecode", sizeof(Subfile), start_subfile, step_subfile,
                                 NULL};
const Decoder EEXEC_DECODER = {"eexec", sizeof(Eexec), NULL, step_eexec, NULL};
