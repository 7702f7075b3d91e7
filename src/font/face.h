/* One font of a file of any kind: TrueType, OpenType, a collection, WOFF 1, bare CFF or Type 1.
 *
 * Lengths are in ems. Glyph 0 stands for what is missing, so it is also the answer "none". */
#ifndef FONT_FACE_H
#define FONT_FACE_H

#include "font/format/cmap.h"
#include "font/outline.h"

typedef struct Face Face;

/* A budget for all the faces of a document. Each that is opened raises it by its size. */
#define FACE_BUDGET ((Work){.limit = 10000000})

/* The bytes and the budget must outlast it. NULL if it cannot be read. */
Face *face_open(Text bytes, size_t number, Work *work);
void face_free(Face *face);

/* It lasts as long as the face. A glyph that is damaged, or over the budget, is empty and gets a
 * warning. */
const Path *face_outline(Face *face, size_t glyph);
double face_advance(Face *face, size_t glyph);

/* A table of TrueType or OpenType, and the size of an em in its units. */
Text face_table(const Face *face, const char *tag);
double face_units(const Face *face);

/* face_lookup.c */

size_t face_glyph_of_character(Face *face, uint32_t character);
/* By the font's own names, or else by the character that the name stands for. */
size_t face_glyph_named(Face *face, Text name);
/* By the font's own encoding. */
size_t face_glyph_of_code(Face *face, uint8_t code);
/* In a font that is not keyed by CID, that is the glyph's index. */
size_t face_glyph_of_cid(Face *face, size_t cid);

bool face_is_truetype(const Face *face);
bool face_has_cmap(const Face *face, CmapKind kind);

#endif
