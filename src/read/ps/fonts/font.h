/* Fonts: finding them, choosing glyphs from them, and the glyphs' outlines. */
#ifndef READ_PS_FONTS_FONT_H
#define READ_PS_FONTS_FONT_H

#include "font/installed/catalog.h"
#include "font/names.h"
#include "font/standard.h"
#include "read/ps/graphics/state.h"

extern const Operator FONT_OPERATORS[], SHOW_OPERATORS[];

/* One glyph of a base font. */
typedef struct {
    Object font;
    Object key;         /* its name or its CID; null if the font has no name for the code */
    int64_t code;       /* negative if it was chosen by name */
    int64_t whole_code; /* with the font's number above it, as widthshow compares it */
    uint8_t last_byte;  /* of the string that chose it */
    bool vertical;
    Affine matrix; /* from the font's glyph space to user space */
} Glyph;

typedef struct {
    Path outline;
    GlyphMetrics metrics;
    Affine matrix;    /* to the font's glyph space, from that of a CID font's part */
    bool has_bearing; /* so another in Metrics moves the outline */
    bool may_change;  /* the program may yet send it */
} GlyphShape;

typedef struct BaseFont BaseFont;

/* For the types of fonts whose glyphs are outlines. */
typedef struct {
    /* What tells a glyph from the others: a string, an integer, or else null. */
    Error (*find)(Ps *ps, const BaseFont *font, Object key, Object *program);
    /* Fills in the shape. `outline` is the shape's, or NULL if only the metrics are wanted. */
    Error (*read)(Ps *ps, const BaseFont *font, Object program, Path *outline, GlyphShape *shape);
} GlyphReader;

extern const GlyphReader CHARSTRING_READER, CID_CHARSTRING_READER, TRUETYPE_READER, FACE_READER;

/* The entries of a font that each of its glyphs needs. */
struct BaseFont {
    Object dict;
    int type;
    const GlyphReader *reader; /* NULL for other types */
    uint64_t identity;
    Object programs; /* CharStrings, or a CID font's GlyphDirectory */
    Object metrics, vertical_metrics, adjust_metrics;
    double stroke_width; /* negative if it is filled */
};

static inline bool is_cid_type(int type)
{
    return type >= 9 && type <= 11;
}

/* glyph.c */

typedef enum { USE_PAINT, USE_PATH, USE_STROKED_PATH, USE_MEASURE } GlyphUse;

BaseFont base_font(Ps *ps, Object font);
bool draws_glyphs(const Ps *ps, GlyphUse use);
/* At the current point, which it does not move. Gives the advance in user space. */
Error use_glyph(Ps *ps, const BaseFont *font, const Glyph *glyph, GlyphUse use, Point *advance);

/* font.c */

/* The budget for reading one glyph, or the structure of one font. */
enum { MAX_FONT_WORK = 20000000, COST_OF_READING_GLYPH = 150 };

/* Charges what the font library has spent, and gives the error for its result. */
Error settle_font_work(Ps *ps, const Work *work, FontResult result);
/* Checks a font dictionary and gives it an FID. */
Error register_font(Ps *ps, Object key, Object font);
/* Its FontType; negative if it has none. */
int font_type(Ps *ps, Object font);
/* Defines a font of type 0 from a CMap and an array of fonts or their names. */
Error compose_font(Ps *ps, Object key, Object cmap, Object given, Object *composed);
/* The resources that come with the interpreter: procedure sets and identity CMaps. Else null. */
Object font_resource(Ps *ps, Text category, Text name);

/* standard.c */

bool is_standard_font(Text name);
/* Always finds a font, if need be a stand-in. */
Error find_font(Ps *ps, Object key, Object *font);
/* Warns if text in this font is not drawn as it should be. */
void warn_of_stand_in(Ps *ps, Object font);

/* face.c */

/* A Type 1 font without glyphs. */
Object plain_font(Ps *ps);
/* Null if it is damaged. It has the encoding of that standard family. */
Object font_of_face(Ps *ps, Listing *listing, StandardFamily family);

/* load.c */

/* The font that an installed Type 1 program defines, or null. The allocation mode must be global.
 */
Error load_font(Ps *ps, Listing *listing, Object *font);

static inline bool is_deferred(Object o)
{
    return o.type == TYPE_DICT && o.dict->access & DEFERRED;
}

/* If this is a deferred part of a font, reads the rest of that font. */
Error complete_font(Ps *ps, Object part);

/* encoding.c */

Object encoding_array(Ps *ps, Encoding encoding);
void encodings_start(Ps *ps);

/* composite.c */

enum { MAX_FONT_DEPTH = 6 };

typedef struct {
    Object rest;
    Object fonts[MAX_FONT_DEPTH]; /* the root, and the descendants that escapes have chosen */
    size_t depth;
    int64_t number;
    Glyph plain;     /* what all its glyphs share; its font is null if the root is composite */
    Object encoding; /* of such a root */
} TextCursor;

Error start_text(Ps *ps, Object string, Object root, TextCursor *cursor);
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
