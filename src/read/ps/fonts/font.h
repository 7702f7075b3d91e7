/* Fonts: finding them, choosing glyphs from them, and the glyphs' outlines. */
#ifndef READ_PS_FONTS_FONT_H
#define READ_PS_FONTS_FONT_H

#include "font/names.h"
#include "font/outline.h"
#include "read/ps/graphics/state.h"

extern const Operator FONT_OPERATORS[], SHOW_OPERATORS[];

/* One glyph of a base font. */
typedef struct {
    Object font;
    Object key;         /* its name or its CID; null if the font has no name for the code */
    int64_t code;       /* negative if it was chosen by name */
    int64_t whole_code; /* with the font's number above it, as widthshow compares it */
    Affine matrix;      /* from the font's glyph space to user space */
} Glyph;

/* Each appends the outline to `outline`, unless that is NULL, and gives the advance. Both are in
 * the font's glyph space. */
typedef Error ReadGlyph(Ps *ps, const Glyph *glyph, Path *outline, Point *advance);

ReadGlyph read_charstring_glyph; /* font types 1, 2 and 9 */
ReadGlyph read_truetype_glyph;   /* 42 and 11 */

/* font.c */

/* The budget for reading one glyph, or the structure of one font. */
enum { MAX_FONT_WORK = 20000000 };

/* Charges what the font library has spent, and gives the error for its result. */
Error settle_font_work(Ps *ps, const Work *work, FontResult result);
/* Checks a font dictionary and gives it an FID. */
Error register_font(Ps *ps, Object key, Object font);
/* Its FontType; negative if it has none. */
int font_type(Ps *ps, Object font);
/* Replaces what the font's Metrics give for the glyph: its advance, and perhaps its side bearing.
 */
void override_metrics(Ps *ps, const Glyph *glyph, Point *bearing, Point *advance);
/* The resources that come with the interpreter: procedure sets and identity CMaps. Else null. */
Object font_resource(Ps *ps, Text category, Text name);

/* standard.c */

bool is_standard_font(Text name);
/* Always finds a font, if need be a stand-in. */
Error find_font(Ps *ps, Object key, Object *font);
/* Warns if text in this font is not drawn as it should be. */
void warn_of_stand_in(Ps *ps, Object font);

/* load.c */

/* The installed font of that file name, or null. The allocation mode must be global. */
Error load_font(Ps *ps, Text file, Object *font);

static inline bool is_deferred(Object o)
{
    return o.type == TYPE_DICT && o.dict->access & DEFERRED;
}

/* If this is a deferred part of a font, reads the rest of that font. */
Error complete_font(Ps *ps, Object part);

/* encoding.c */

void encodings_start(Ps *ps);

/* composite.c */

enum { MAX_FONT_DEPTH = 6 };

/* Starts as {.rest = string, .fonts = {root}}. */
typedef struct {
    Object rest;
    Object fonts[MAX_FONT_DEPTH]; /* the root, and the descendants that escapes have chosen */
    size_t depth;
    int64_t number;
} TextCursor;

/* Takes the next glyph off the front of the text. Its font is null if only escapes were left. */
Error next_glyph(Ps *ps, TextCursor *cursor, Glyph *glyph);
/* Sets the glyph's font, and puts that font's matrix before the glyph's. */
Error descend(Ps *ps, Object font, Glyph *glyph);

/* cmap.c */

extern const Operator CID_OPERATORS[];

/* Takes a code off the front of a string. The result is a CID, a glyph's name or a character code.
 */
Error cmap_decode(Ps *ps, Object cmap, Object *rest, int64_t *font_number, Object *result);

/* cff.c */

extern const Operator FONT_SET_OPERATORS[];

/* Reads this many bytes of the current file into a string. */
Error read_font_data(Ps *ps, int64_t count, bool hex, Object *data);

#endif
