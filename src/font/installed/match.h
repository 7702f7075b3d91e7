/* From the name that a document asks for to the faces that serve for it. */
#ifndef FONT_INSTALLED_MATCH_H
#define FONT_INSTALLED_MATCH_H

#include "font/installed/catalog.h"
#include "font/standard.h"

typedef struct {
    const Family *family; /* NULL if nothing matches */
    FontStyle style;      /* as asked, with what the name adds */
    bool stands_in;
} Match;

/* A family, a face by its own name, or a family and a style as in Arial-BoldMT. Failing those, a
 * family with the same metrics stands in. */
Match match_name(Catalog *catalog, Text name, FontStyle style);

/* For serif, monospace and the like; no family for another name. If none of the usual choices is
 * installed, any other font stands in. */
Match match_generic(Catalog *catalog, Text name, FontStyle style);

/* The least is the best. */
double match_distance(Match match, const Listing *listing);
/* NULL if nothing matches. */
Listing *match_best(Match match);

/* The installed face of just that PostScript name, or NULL. */
Listing *find_by_postscript_name(Catalog *catalog, Text name);

/* A standard font, or the nearest thing to it; NULL if no font is installed. */
Listing *find_standard_font(Catalog *catalog, StandardFont font, bool *stands_in);

/* The glyph for a code of Zapf Dingbats, in what find_standard_font() gave for that. */
size_t dingbat_glyph(Face *face, uint8_t code);

void warn_of_no_fonts(void);
void warn_of_missing_font(Text wanted, Text used);

#endif
