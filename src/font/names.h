/* The standard names of glyphs, and the encodings that are made of them. */
#ifndef FONT_NAMES_H
#define FONT_NAMES_H

#include "base/text.h"

#include <stdint.h>

enum { STANDARD_STRINGS = 391, ENCODING_SIZE = 256 };

/* CFF's standard string of that number, which is below STANDARD_STRINGS. */
const char *standard_string(size_t id);

/* ".notdef" if the character has no standard name. */
const char *name_of_character(uint32_t character);

typedef enum { ENCODING_STANDARD, ENCODING_LATIN_1 } Encoding;

/* ".notdef" for a code that the encoding does not use. */
const char *encoded_name(Encoding encoding, uint8_t code);

#endif
