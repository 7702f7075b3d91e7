/* Base 64 (RFC 4648), as data: addresses have it. */
#ifndef CODEC_BASE64_H
#define CODEC_BASE64_H

#include "base/output.h"
#include "base/text.h"

#include <stdint.h>

/* Writes at most text.length bytes, and may do so over the text. White space and padding are
 * passed over. False at any other byte that is no digit. */
bool base64_decode(Text text, uint8_t *bytes, size_t *count);

/* Writes the rest of the input on one line, with padding. */
void base64_write(Output *output, Input *input);

#endif
