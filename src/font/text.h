/* Setting text: from families and characters to positioned glyphs and their outlines.
 *
 * Lengths are in ems, with y up. Whatever is not drawn as asked (a stand-in, a missing character, a
 * script that needs shaping, no fonts at all) gets its warning here, once glyphs are set. */
#ifndef FONT_TEXT_H
#define FONT_TEXT_H

#include "font/face.h"
#include "font/style.h"
#include "geometry/curve/path.h"

/* The installed fonts, and those that a document brings. No file is read until text needs it. */
typedef struct Fonts Fonts;

/* A list of families in one style. It belongs to its Fonts. */
typedef struct Font Font;

Fonts *fonts_new(void);
void fonts_free(Fonts *fonts);

/* For those who find faces by other means than families. */
struct Catalog *fonts_catalog(Fonts *fonts);

/* Adds a copy of a font file under a family's name, which then hides the installed family. It
 * serves the weights from style.weight to `heaviest`. False, with no warning, if the bytes are not
 * a font that can be read. Must come before fonts_choose(). */
bool fonts_add(Fonts *fonts, Text family, FontStyle style, double heaviest, Text bytes);

/* `families` is as CSS's font-family: names, perhaps in quotes, parted by commas; empty for the
 * default. Never NULL, and quick for a choice that was made before. */
Font *fonts_choose(Fonts *fonts, Text families, FontStyle style);

/* Whether any face was found for it. If not, its glyphs have no outlines, and guessed advances. */
bool font_is_available(Font *font);

/* Heights above the baseline, so `descent` and `underline` are negative. A line's
 * height is that of its middle. */
typedef struct {
    double ascent, descent, x_height, cap_height;
    double underline, underline_thickness, strikeout, strikeout_thickness;
} FontMetrics;

/* Of the first of its families that is there. */
FontMetrics font_metrics(Font *font);

typedef struct {
    size_t cluster; /* the index of its first character; an accent has that of its letter */
    double advance; /* with kerning */
    Point offset;   /* from the pen, which it does not move */

    Face *face; /* NULL if it has no outline */
    size_t index;
    double scale;
    bool is_mark;
    bool slanted, emboldened; /* for want of such a face */
} SetGlyph;

/* Starts as {0}; ends with free(run.items). */
typedef ARRAY(SetGlyph) GlyphRun;

enum {
    SET_KERNING = 1,
    SET_LIGATURES = 2,
    SET_SMALL_CAPS = 4,
    SET_USUAL = SET_KERNING | SET_LIGATURES
};

/* Replaces the run by the glyphs of these characters, from left to right. Clusters never decrease,
 * and the first is 0. */
void font_set(Font *font, const uint32_t *characters, size_t count, unsigned features,
              GlyphRun *run);

/* Appends the outline, to be filled by the nonzero rule. `place` maps ems from the pen, and the
 * glyph's offset is added here. A damaged glyph is left out with a warning. */
void glyph_outline(const SetGlyph *glyph, Affine place, Path *path);

/* Sets a line of UTF-8 from 0 0 and returns its advance. It appends the outlines under `place`,
 * unless `path` is NULL. */
double font_outline_line(Font *font, Text line, Affine place, Path *path);

#endif
