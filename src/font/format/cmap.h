/* The table of a TrueType or OpenType font that leads from characters to glyphs. */
#ifndef FONT_FORMAT_CMAP_H
#define FONT_FORMAT_CMAP_H

#include "base/bytes.h"

typedef enum { CMAP_UNICODE, CMAP_SYMBOL, CMAP_MAC, CMAP_KINDS } CmapKind;

/* The best subtable of that kind. Its `at` is NULL if there is none. */
Text cmap_subtable(Text table, CmapKind kind);

/* 0 if there is none. */
size_t cmap_glyph(Text subtable, uint32_t character);

/* The index of the first of `count` sorted records whose key, of `size` bytes at its start, is at
 * least `key`; else `count`. */
size_t first_record_from(Text records, size_t count, size_t stride, size_t size, uint32_t key);

#endif
