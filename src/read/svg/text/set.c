/* The glyphs of a text's letters, and how far each advances. Declared in layout.h. */
#include "base/alloc.h"
#include "read/svg/text/font_faces.h"
#include "read/svg/text/layout.h"

#include <stdlib.h>

enum { NO_BREAK_SPACE = 0xa0 };

static void choose_font(Scene *scene, TextSpan *span)
{
    const TextValues *values = text_values(span);
    const Text families = text_of(values->font.families);
    if (!scene->fonts) {
        scene->fonts = fonts_new();
        add_font_faces(scene->fonts, &scene->styler.cascade.sheets);
    }
    budget_charge(families.length);
    span->font = fonts_choose(scene->fonts, families, values->font.style);
    span->metrics = font_metrics(span->font);
    if (values->misread)
        warning(MISREAD, values->misread);
    if (values->backward)
        warning("text that runs from right to left set from left to right");
}

static unsigned features_of(const TextSpan *span)
{
    const TextValues *values = text_values(span);
    const bool ligatures = !values->no_ligatures && values->letter_spacing.value == 0;
    return (values->no_kerning ? 0U : SET_KERNING) | (ligatures ? SET_LIGATURES : 0U) |
           (values->font.small_caps ? SET_SMALL_CAPS : 0U);
}

/* Kerning goes on across spans that differ only in such things as colour. */
static bool continues_run(const TextLayout *layout, size_t i)
{
    const TextSpan *a = layout->letters.items[i - 1].span, *b = layout->letters.items[i].span;
    return !starts_chunk(layout, i) &&
           (a == b || (a->font == b->font && span_em(a) == span_em(b) && a->shift == b->shift &&
                       features_of(a) == features_of(b)));
}

/* Chinese, Japanese and Korean. */
static bool stands_upright(uint32_t c)
{
    return (c >= 0x2e80 && c < 0xa4d0) || (c >= 0xac00 && c < 0xd800) ||
           (c >= 0xf900 && c < 0xfb00) || (c >= 0xff00 && c < 0xff61) ||
           (c >= 0x1f000 && c < 0x40000);
}

static void space_letter(const TextLayout *layout, Letter *letter)
{
    const Frame *frame = &letter->span->frame;
    const TextValues *values = text_values(letter->span);
    letter->upright = layout->vertical && stands_upright(letter->character);
    if (letter->upright)
        letter->width = span_em(letter->span);
    letter->advance = letter->width + resolve_size(frame, values->letter_spacing, AXIS_X);
    if (letter->character == ' ' || letter->character == NO_BREAK_SPACE)
        letter->advance += resolve_size(frame, values->word_spacing, AXIS_X);
}

/* A letter that is moved or painted by itself cannot be part of a ligature. */
static bool stands_apart(const Letter *letter)
{
    return given_or(letter, GIVEN_DX, 0) != 0 || given_or(letter, GIVEN_DY, 0) != 0 ||
           given_or(letter, GIVEN_ROTATE, 0) != 0 || letter->span != letter[-1].span;
}

static bool splits_ligature(const Letter *letters, size_t count, const GlyphRun *run)
{
    for (size_t i = 0; i < run->count; i++) {
        const size_t end = i + 1 < run->count ? run->items[i + 1].cluster : count;
        for (size_t j = run->items[i].cluster + 1; j < end; j++)
            if (stands_apart(&letters[j]))
                return true;
    }
    return false;
}

static void set_run(TextLayout *layout, Letter *letters, size_t count, GlyphRun *run)
{
    const TextSpan *span = letters->span;
    uint32_t *characters = allocate(count, sizeof *characters);
    for (size_t i = 0; i < count; i++)
        characters[i] = letters[i].character;
    font_set(span->font, characters, count, features_of(span), run);
    if (splits_ligature(letters, count, run))
        font_set(span->font, characters, count, features_of(span) & ~(unsigned)SET_LIGATURES, run);
    free(characters);
    for (size_t i = 0; i < run->count; i++) {
        Letter *letter = &letters[run->items[i].cluster];
        if (letter->glyph_count++ == 0)
            letter->first_glyph = layout->glyphs.count;
        letter->width += run->items[i].advance * span_em(span);
        APPEND(layout->glyphs, run->items[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (letters[i].glyph_count > 0)
            space_letter(layout, &letters[i]);
}

/* From the start of the first letter to the end of the last, which is given too. */
static double natural_length(const TextLayout *layout, const TextSpan *span, const Letter **last)
{
    double pen = 0, length = 0;
    for (size_t i = span->first; i < span->end; i++) {
        const Letter *letter = &layout->letters.items[i];
        pen += i > span->first ? given_or(letter, layout->vertical ? GIVEN_DY : GIVEN_DX, 0) : 0;
        if (letter->glyph_count > 0) {
            length = pen + letter->width;
            *last = letter;
        }
        pen += letter->advance;
    }
    return length;
}

/* Applies textLength. Afterwards only the gap after the span's last letter can still change. */
static void fit_length(TextLayout *layout, const TextSpan *span)
{
    const double wanted =
        length_attribute(&span->frame, "textLength", layout->vertical ? AXIS_Y : AXIS_X, -1);
    const Letter *last = NULL;
    const double natural = wanted >= 0 ? natural_length(layout, span, &last) : 0;
    if (!last || !(natural > 0))
        return;
    const bool stretches =
        xml_attribute_is(span->frame.element, "lengthAdjust", "spacingAndGlyphs");
    Letter *first = &layout->letters.items[span->first];
    double gaps = 0;
    for (const Letter *letter = first; letter < last; letter++)
        gaps += letter->glyph_count > 0 && !letter->fitted;
    for (Letter *letter = first; letter <= last; letter++, budget_charge(1)) {
        if (stretches) {
            letter->stretch *= wanted / natural;
            letter->width *= wanted / natural;
            letter->advance *= wanted / natural;
        } else if (letter < last && letter->glyph_count > 0 && !letter->fitted) {
            letter->advance += (wanted - natural) / gaps;
        }
        letter->fitted = letter < last;
    }
}

void set_letters(TextLayout *layout)
{
    for (size_t i = 0; i < layout->spans.count; i++)
        if (layout->spans.items[i]->first < layout->spans.items[i]->end)
            choose_font(layout->scene, layout->spans.items[i]);
    GlyphRun run = {0};
    for (size_t first = 0, end = 1; first < layout->letters.count; first = end++) {
        while (end < layout->letters.count && continues_run(layout, end))
            end++;
        set_run(layout, &layout->letters.items[first], end - first, &run);
    }
    free(run.items);
    for (size_t i = layout->spans.count; i-- > 0;)
        fit_length(layout, layout->spans.items[i]);
}
