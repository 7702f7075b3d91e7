/* The container of TrueType and OpenType fonts: a directory of tables. */
#ifndef FONT_FORMAT_SFNT_H
#define FONT_FORMAT_SFNT_H

#include "base/bytes.h"

enum { SFNT_HEADER = 12, SFNT_ENTRY = 16, MAX_SFNT_TABLES = 64, MAX_FONT_SIZE = 1 << 28 };

/* Starts as {0}, which has no tables. */
typedef struct {
    Text data;
    size_t directory;
} Sfnt;

/* The number of fonts in the data: more than one in a collection, and 0 if it is not of this kind.
 */
size_t sfnt_count(Text data);
Sfnt sfnt_font(Text data, size_t number);

/* As much of it as is there. Its `at` is NULL if there is none. */
Text sfnt_table(Sfnt font, const char *tag);

bool is_woff(Text data);

/* Makes a plain font of WOFF 1, in a block that the caller frees; NULL if it is damaged. If
 * `wanted` is not NULL, the tables whose tags are not in that string are left empty. */
char *woff_unpack(Text data, const char *wanted, size_t *size);

#endif
