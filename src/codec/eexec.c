#include "codec/eexec.h"

#include "base/alloc.h"
#include "codec/decoder.h"

enum { EEXEC_KEY = 55665, EEXEC_LEAD = 4 };

typedef struct {
    uint16_t key;
    bool started, hex;
    size_t position;
} Eexec;

static void *open_eexec(const DecodeParameters *parameters, size_t *size)
{
    (void)parameters;
    return allocate(1, *size = sizeof(Eexec));
}

static void start_eexec(Eexec *eexec, Input *source)
{
    while (is_space(input_peek(source)) && input_peek(source) != '\f')
        source->at++;
    *eexec = (Eexec){.key = EEXEC_KEY, .started = true, .hex = input_fill(source, EEXEC_LEAD)};
    for (size_t i = 0; i < EEXEC_LEAD && eexec->hex; i++)
        eexec->hex = digit_value(source->at[i]) < 16;
}

static int next_hex_byte(Input *source)
{
    uint8_t byte = 0;
    return decode_hex(source, &byte, &(size_t){0}) == DECODED_MORE ? byte : INPUT_END;
}

/* The data has no end marker: the program closes the file. So no word is read before its time. */
static Decoded step_eexec(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Eexec *eexec = state;
    if (!eexec->started)
        start_eexec(eexec, source);
    while (*count < STEP_ROOM) {
        const int cipher = eexec->hex ? next_hex_byte(source) : input_get(source);
        if (cipher == INPUT_END)
            return DECODED_CUT_SHORT;
        bytes[*count] = decipher(&eexec->key, (uint8_t)cipher);
        if (eexec->position++ >= EEXEC_LEAD && is_space(bytes[(*count)++]))
            break;
    }
    return DECODED_ENOUGH;
}

const Decoder EEXEC_DECODER = {.name = "eexec", .open = open_eexec, .step = step_eexec};
