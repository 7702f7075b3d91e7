/* The binary encodings of LanguageLevel 2: tokens, object sequences and number arrays. */
#ifndef READ_PS_BINARY_H
#define READ_PS_BINARY_H

#include "read/ps/machine.h"

enum { FIRST_BINARY_TOKEN = 128, LAST_SEQUENCE_TOKEN = 131, NUMBER_ARRAY_TOKEN = 149 };

static inline bool starts_binary_token(int byte)
{
    return byte >= FIRST_BINARY_TOKEN && byte <= NUMBER_ARRAY_TOKEN;
}

/* Reads the token that starts at the next byte. An object sequence gives an executable array. */
Error scan_binary(Ps *ps, Input *input, Object *object);
/* An array of numbers, from such an array or from an encoded number string. */
Error number_list(Ps *ps, Object source, Object *array);

#endif
