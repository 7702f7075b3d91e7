/* TrueType's outlines and advances. Instructions are passed over. */
#ifndef FONT_FORMAT_TRUETYPE_H
#define FONT_FORMAT_TRUETYPE_H

#include "font/outline.h"

typedef enum { TABLE_HEAD, TABLE_HHEA, TABLE_HMTX, TABLE_LOCA, TABLE_GLYF, TABLE_COUNT } GlyphTable;

/* The bytes come through functions, since PostScript keeps them in pieces. These give a NULL `at`
 * for what is not there. */
typedef struct {
    const void *source;
    Text (*fetch)(const void *source, size_t offset, size_t size);
    Text (*glyph)(const void *source, size_t index); /* in place of loca and glyf, or NULL */

    size_t tables[TABLE_COUNT], glyf_size;
    double em;
} TrueType;

/* Finds the tables and the em, from the directory of tables at that offset. */
FontResult truetype_start(TrueType *font, size_t directory);

/* In the font's units. False, with zeros, if the font has none. */
bool truetype_metrics(const TrueType *font, size_t index, GlyphMetrics *metrics);

/* Gives the outline in ems, in an empty path. It lies at the bearing of `metrics`, unless that is
 * NULL. */
FontResult truetype_outline(const TrueType *font, size_t index, const GlyphMetrics *metrics,
                            Work *work, Path *outline);

#endif
