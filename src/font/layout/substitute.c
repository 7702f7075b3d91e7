/* GSUB: one glyph for another, and ligatures. Declared in layout.h. */
#include "font/layout/layout.h"

enum { SINGLE = 1, LIGATURE = 4 };

/* The index of a glyph that has gone into a ligature. */
#define ABSORBED SIZE_MAX

static bool single_substitute(const Subtable *subtable, size_t *glyph)
{
    const Text table = subtable->data;
    size_t index;
    if (subtable->type != SINGLE || !is_covered(table_at(table, 2), *glyph, &index))
        return false;
    *glyph = big_endian(table, 0, 2) == 1 ? (*glyph + big_endian(table, 4, 2)) & 0xffff
                                          : big_endian(table, 6 + 2 * index, 2);
    return true;
}

size_t substitute_glyph(Feature feature, size_t glyph, Work *work)
{
    for (size_t i = 0; i < feature.count && work_spend(work, 1) == FONT_OK; i++)
        if (single_substitute(&feature.subtables[i], &glyph))
            break;
    return glyph;
}

/* A ligature has its glyph, the number of its components, and all of those but the first. Returns
 * the end of the glyphs that match them, or 0. */
static size_t match_ligature(GlyphSpan *span, size_t at, Text ligature)
{
    for (size_t i = 1; i < big_endian(ligature, 2, 2); i++) {
        do
            at++;
        while (work_spend(span->work, 1) == FONT_OK && at < span->count &&
               span->glyphs[at].index == ABSORBED);
        if (at >= span->count || !is_native(span, at) ||
            span->glyphs[at].index != big_endian(ligature, 2 + 2 * i, 2))
            return 0;
    }
    return ligature.at ? at + 1 : 0;
}

static bool apply_ligature(GlyphSpan *span, size_t at, const Subtable *subtable)
{
    SetGlyph *glyphs = span->glyphs;
    size_t index;
    if (glyphs[at].index == ABSORBED || subtable->type != LIGATURE ||
        !is_covered(table_at(subtable->data, 2), glyphs[at].index, &index))
        return false;
    const Text set = table_at(subtable->data, 6 + 2 * index);
    for (size_t i = 0; i < big_endian(set, 0, 2) && work_spend(span->work, 1) == FONT_OK; i++) {
        const Text ligature = table_at(set, 2 + 2 * i);
        const size_t end = match_ligature(span, at, ligature);
        if (end == 0)
            continue;
        glyphs[at].index = big_endian(ligature, 0, 2);
        while (++at < end)
            glyphs[at].index = ABSORBED;
        return true;
    }
    return false;
}

/* An accent of a letter that is absorbed joins the ligature's cluster. */
void form_ligatures(GlyphSpan *span)
{
    apply_feature(span, span->layout->ligatures, apply_ligature);
    size_t kept = 0;
    for (size_t i = 0; i < span->count; i++) {
        SetGlyph glyph = span->glyphs[i];
        if (glyph.is_mark && kept > 0)
            glyph.cluster = span->glyphs[kept - 1].cluster;
        if (glyph.index != ABSORBED)
            span->glyphs[kept++] = glyph;
    }
    span->count = kept;
}
