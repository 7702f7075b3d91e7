/* The standard names of glyphs, and the encodings that are made of them. */
#ifndef FONT_NAMES_H
#define FONT_NAMES_H

#include "base/text.h"

#include <stdint.h>

enum { STANDARD_STRINGS = 391, ENCODING_SIZE = 256, MAC_GLYPHS = 258 };

/* Those below STANDARD_STRINGS are CFF's. Further names follow, and then NULL. */
const char *standard_string(size_t id);

/* ".notdef" if the character has no standard name. */
const char *name_of_character(uint32_t character);

/* Of a standard name, or one such as uni20AC or u1F600, less any suffix after a dot; else 0. */
uint32_t character_of_name(Text name);

typedef enum {
    ENCODING_STANDARD,
    ENCODING_LATIN_1,
    ENCODING_WINDOWS,
    ENCODING_MAC,
    ENCODING_SYMBOL,
    ENCODING_EXPERT,
    ENCODING_MAC_EXPERT
} Encoding;

/* ".notdef" for a code that the encoding does not use. */
const char *encoded_name(Encoding encoding, uint8_t code);

/* By the encoding of Zapf Dingbats; 0 for none. */
uint32_t dingbat_character(uint8_t code);

/* In the order that TrueType's table of names refers to. */
const char *mac_glyph_name(size_t index);

#endif
