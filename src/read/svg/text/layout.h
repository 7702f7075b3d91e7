/* A text element on its way from characters to placed glyphs. Each step is a file. */
#ifndef READ_SVG_TEXT_LAYOUT_H
#define READ_SVG_TEXT_LAYOUT_H

#include "font/text.h"
#include "read/svg/text/text.h"

/* The text element, or an element in it. */
typedef struct TextSpan TextSpan;

struct TextSpan {
    Frame frame;
    const TextSpan *outer;   /* NULL for the text element */
    size_t first, end;       /* of its letters, with those of the spans in it */
    double shift;            /* of its baseline, upwards, with those of the spans around it */
    double opacity;          /* the same, but for the text element's */
    const TextSpan *on_path; /* the textPath that it is or is in, or NULL */
    const TextSpan *decorators[LINE_COUNT]; /* whose paint and font each line has, or NULL */
    Font *font;
    FontMetrics metrics;
};

/* In the order of the attributes x, y, dx, dy and rotate. */
enum { GIVEN_X, GIVEN_Y, GIVEN_DX, GIVEN_DY, GIVEN_ROTATE, GIVEN_COUNT };

/* A character. The first of a ligature, or a letter before its accents, has all their glyphs. */
typedef struct {
    uint32_t character;
    const TextSpan *span;
    double given[GIVEN_COUNT]; /* NaN where nothing is */
    size_t first_glyph, glyph_count;
    double width, advance; /* without spacing, and with it */
    double stretch;        /* of its glyphs, by textLength */
    bool fitted;           /* an inner textLength has settled its advance */
    bool upright;          /* in vertical text, it is not turned with the line */
    bool off_path;
    Affine place; /* to user units, from those about its start on the baseline */
} Letter;

/* Starts with its scene, and is otherwise zero. */
typedef struct {
    Scene *scene;
    Arena arena;
    ARRAY(TextSpan *) spans; /* each before those in it */
    ARRAY(Letter) letters;
    GlyphRun glyphs;
    bool vertical;
} TextLayout;

static inline const TextValues *text_values(const TextSpan *span)
{
    return &span->frame.style.inherited.text;
}

static inline double span_em(const TextSpan *span)
{
    return span->frame.measures.em;
}

static inline double given_or(const Letter *letter, int which, double otherwise)
{
    return isnan(letter->given[which]) ? otherwise : letter->given[which];
}

/* A chunk is set, and anchored, by itself. */
static inline bool starts_chunk(const TextLayout *layout, size_t i)
{
    const Letter *letter = &layout->letters.items[i];
    return i == 0 || !isnan(letter->given[GIVEN_X]) || !isnan(letter->given[GIVEN_Y]) ||
           letter->span->on_path != letter[-1].span->on_path;
}

/* gather.c: the spans, and the letters with what is given for them. */
Status gather_letters(TextLayout *layout, const Frame *text);

/* set.c: the letters' glyphs and advances. */
void set_letters(TextLayout *layout);

/* place.c: the letters' places. */
Status place_letters(TextLayout *layout);

#endif
