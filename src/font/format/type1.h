/* Type 1 font programs, read by their fixed layout and not run. */
#ifndef FONT_FORMAT_TYPE1_H
#define FONT_FORMAT_TYPE1_H

#include "font/charstring/charstring.h"
#include "font/names.h"

typedef struct {
    Text name, code;
} Type1Glyph;

/* It points into the data that it was read from, and into its own. */
typedef struct {
    Text name, full_name, family, weight;
    double italic_angle;
    Affine matrix;
    bool standard_encoding;
    Text encoding[ENCODING_SIZE];

    int lead;
    double weights[MAX_MASTERS];
    ARRAY(Text) routines;
    ARRAY(Type1Glyph) glyphs;
    char *joined;
    uint8_t *deciphered;
} Type1;

bool is_type1(Text data);

/* Reads only the names and the angle, from the clear text. It owns nothing then.
 */
void type1_read_heading(Type1 *font, Text data);

/* It needs type1_free() even if it fails. */
FontResult type1_open(Type1 *font, Text data, Work *work);
void type1_free(Type1 *font);

/* A copy of the program without the headers of a PFB file's segments, and with a NUL after it. */
char *type1_joined(Text data, size_t *size);

#endif
