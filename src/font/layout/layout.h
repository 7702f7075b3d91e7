/* OpenType's layout tables, as far as scripts that need no shaping use them. */
#ifndef FONT_LAYOUT_LAYOUT_H
#define FONT_LAYOUT_LAYOUT_H

#include "base/arena.h"
#include "font/face.h"
#include "font/text.h"

typedef struct {
    Text data;
    uint32_t type;
    bool ends_lookup; /* of the subtables of one lookup, only the first that applies counts */
} Subtable;

/* The subtables of one feature, in the order in which they act. */
typedef struct {
    const Subtable *subtables;
    size_t count;
} Feature;

/* What a face has for one script. */
typedef struct {
    Feature small_caps, ligatures, kerning, marks;
    Text kern; /* the older table, if there is no such feature */
    double units;
} Layout;

/* Some glyphs of one face in a row. Only accents may be of other faces. */
typedef struct {
    SetGlyph *glyphs;
    size_t count;
    const Layout *layout;
    Work *work; /* once that is spent, no subtable applies */
} GlyphSpan;

static inline bool is_native(const GlyphSpan *span, size_t at)
{
    return span->glyphs[at].face == span->glyphs[0].face;
}

/* features.c */

/* `script` is a tag such as "latn". */
Layout layout_read(const Face *face, const char *script, Arena *arena, Work *work);

/* The table at the offset that stands at `at`; it has no bytes if that is 0. */
Text table_at(Text table, size_t at);

/* The glyph's index in a coverage table. */
bool is_covered(Text coverage, size_t glyph, size_t *index);
size_t glyph_class(Text classes, size_t glyph);

/* Whether a subtable applies to the glyph at `at`, which it then changes. */
typedef bool ApplySubtable(GlyphSpan *span, size_t at, const Subtable *subtable);
void apply_feature(GlyphSpan *span, Feature feature, ApplySubtable *apply);

/* substitute.c */

/* The glyph itself if the feature has no single substitute for it. */
size_t substitute_glyph(Feature feature, size_t glyph, Work *work);
/* Shortens the span. */
void form_ligatures(GlyphSpan *span);

/* position.c */

void kern_glyphs(GlyphSpan *span);
void place_marks(GlyphSpan *span);

#endif
