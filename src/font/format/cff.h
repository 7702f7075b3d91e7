/* Fonts in the Compact Font Format. */
#ifndef FONT_FORMAT_CFF_H
#define FONT_FORMAT_CFF_H

#include "font/charstring/charstring.h"
#include "font/format/cff_data.h"
#include "font/names.h"

/* What a font, or one of the parts of a font that is keyed by CID, says of its glyphs. */
typedef struct {
    Affine matrix; /* a part's comes before the font's */
    double box[4];
    size_t paint_type, stroke_width;
    bool type2;
    double default_width, nominal_width;
    CffIndex routines;
} CffPart;

enum { CFF_STANDARD_ENCODING, CFF_EXPERT_ENCODING, CFF_OWN_ENCODING };

/* It points into the data that it was read from. */
typedef struct {
    Text name;
    CffIndex strings, global_routines, glyphs;
    CffPart top;
    uint16_t *ids; /* by glyph: its CID, or the number of the string that names it */

    bool keyed;
    CffPart *parts;
    size_t part_count;
    uint8_t *part_numbers; /* by glyph */

    size_t encoding_number;
    uint16_t encoding[ENCODING_SIZE];
} Cff;

size_t cff_font_count(Text data);

/* Reads one font of a set. It needs cff_free() even if it fails. */
FontResult cff_open(Cff *cff, Text data, size_t number, Work *work);
void cff_free(Cff *cff);

/* Empty if there is none. */
Text cff_string(const Cff *cff, size_t id);
Text cff_encoded_name(const Cff *cff, uint8_t code);

#endif
