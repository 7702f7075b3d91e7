/* From characters to positioned glyphs. Declared in text.h. */
#include "base/alloc.h"
#include "base/diag.h"
#include "codec/utf8.h"
#include "font/choice.h"
#include "font/layout/characters.h"
#include "font/layout/layout.h"

#include <stdlib.h>

enum { WORK_PER_CHARACTER = 1000, DOTLESS_I = 0x131, DOTLESS_J = 0x237, LAST_MARK_ABOVE = 0x314 };

static const double GUESSED_ADVANCE = 0.5, SMALL_CAPS_SCALE = 0.7;

typedef struct {
    Font *font;
    unsigned features;
    GlyphRun *run;
    size_t span_start; /* of the glyphs that share a face and a script, and are still to lay out */
    CharacterKind script; /* theirs */
    bool missing, complex;
    const Listing *warned;
} Setter;

static const Layout *layout_for(Fonts *fonts, Face *face, CharacterKind script)
{
    static const char *const TAGS[] = {[CHARACTER_COMMON] = "latn",
                                       [CHARACTER_LATIN] = "latn",
                                       [CHARACTER_GREEK] = "grek",
                                       [CHARACTER_CYRILLIC] = "cyrl"};
    const uintptr_t parts[] = {(uintptr_t)face, script};
    Text key = {(const char *)parts, sizeof parts};
    Layout *layout = map_get(&fonts->layouts, key);
    if (!layout) {
        key.at = arena_copy(&fonts->arena, parts, sizeof parts);
        layout = *map_slot(&fonts->layouts, key) = arena_allocate(&fonts->arena, sizeof *layout);
        *layout = layout_read(face, TAGS[script], &fonts->arena, &fonts->setting);
    }
    return layout;
}

static void end_span(Setter *setter)
{
    GlyphRun *run = setter->run;
    Fonts *fonts = setter->font->fonts;
    Face *face = setter->span_start < run->count ? run->items[setter->span_start].face : NULL;
    if (face) {
        GlyphSpan span = {.glyphs = run->items + setter->span_start,
                          .count = run->count - setter->span_start,
                          .layout = layout_for(fonts, face, setter->script),
                          .work = &fonts->setting};
        if (setter->features & SET_LIGATURES)
            form_ligatures(&span);
        for (SetGlyph *glyph = span.glyphs; glyph < span.glyphs + span.count; glyph++)
            glyph->advance = glyph->is_mark ? 0 : glyph->scale * face_advance(face, glyph->index);
        if (setter->features & SET_KERNING)
            kern_glyphs(&span);
        place_marks(&span);
        run->count = setter->span_start + span.count;
    }
    setter->span_start = run->count;
    setter->script = CHARACTER_COMMON;
}

/* An accent stays with its letter, whatever face it comes from. */
static bool continues_span(const Setter *setter, const SetGlyph *glyph)
{
    const GlyphRun *run = setter->run;
    const Face *face =
        setter->span_start < run->count ? run->items[setter->span_start].face : glyph->face;
    return face == glyph->face || (glyph->is_mark && face && glyph->face);
}

static void add_glyph(Setter *setter, SetGlyph glyph, CharacterKind kind)
{
    const bool has_script = kind > CHARACTER_COMMON && kind < CHARACTER_MARK;
    if (!continues_span(setter, &glyph) ||
        (has_script && setter->script != CHARACTER_COMMON && setter->script != kind))
        end_span(setter);
    setter->script = has_script ? kind : setter->script;
    APPEND(*setter->run, glyph);
}

static size_t first_face_glyph(Font *font, uint32_t character)
{
    const Listing *listing = first_choice(font).listing;
    return listing && character > 0 ? face_glyph_of_character(listing->face, character) : 0;
}

static SetGlyph choose_glyph(Setter *setter, uint32_t character)
{
    SetGlyph glyph = {.scale = 1};
    if (space_width(character) > 0 && first_face_glyph(setter->font, character) == 0) {
        glyph.advance = space_width(character);
        return glyph;
    }
    const Choice choice = choice_for(setter->font, character, &glyph.index);
    const Listing *listing = choice.listing;
    setter->missing |= glyph.index == 0;
    if (!listing) {
        glyph.advance = character_kind(character) == CHARACTER_MARK ? 0 : GUESSED_ADVANCE;
        return glyph;
    }
    if (choice.stands_for.length > 0 && setter->warned != listing) {
        warn_of_missing_font(choice.stands_for, text_of(listing->family));
        setter->warned = listing;
    }
    glyph.face = listing->face;
    glyph.slanted = choice.style.italic && !listing->style.italic;
    glyph.emboldened = choice.style.weight >= LEAST_BOLD && listing->heaviest < LEAST_BOLD;
    return glyph;
}

/* The font's own, or else a capital made smaller. */
static SetGlyph small_capital(Setter *setter, uint32_t character)
{
    Fonts *fonts = setter->font->fonts;
    SetGlyph glyph = choose_glyph(setter, character);
    const size_t own =
        glyph.face ? substitute_glyph(layout_for(fonts, glyph.face, CHARACTER_LATIN)->small_caps,
                                      glyph.index, &fonts->setting)
                   : 0;
    if (own != glyph.index || capital_of(character) == character) {
        glyph.index = own;
        return glyph;
    }
    glyph = choose_glyph(setter, capital_of(character));
    glyph.scale = SMALL_CAPS_SCALE;
    return glyph;
}

/* A letter takes in those of its accents for which the font has a whole glyph, and loses its dot to
 * any other above it. Returns how many characters that covers. */
static size_t compose(Font *font, const uint32_t *characters, size_t count, uint32_t *letter)
{
    size_t used = 1;
    *letter = *characters;
    for (; used < count && character_kind(characters[used]) == CHARACTER_MARK; used++) {
        const uint32_t composed = composed_character(*letter, characters[used]),
                       dotless = *letter == 'i' ? DOTLESS_I : DOTLESS_J;
        if (first_face_glyph(font, composed) == 0) {
            if ((*letter == 'i' || *letter == 'j') && characters[used] <= LAST_MARK_ABOVE &&
                first_face_glyph(font, dotless) > 0)
                *letter = dotless;
            break;
        }
        *letter = composed;
    }
    return used;
}

static void add_character(Setter *setter, uint32_t character, size_t cluster)
{
    const GlyphRun *run = setter->run;
    const CharacterKind kind = character_kind(character);
    SetGlyph glyph = {.scale = 1};
    setter->complex |= kind == CHARACTER_COMPLEX || kind == CHARACTER_REVERSING;
    if (kind != CHARACTER_INVISIBLE && kind != CHARACTER_REVERSING)
        glyph = setter->features & SET_SMALL_CAPS ? small_capital(setter, character)
                                                  : choose_glyph(setter, character);
    glyph.is_mark = kind == CHARACTER_MARK;
    glyph.cluster = glyph.is_mark && run->count > 0 ? run->items[run->count - 1].cluster : cluster;
    add_glyph(setter, glyph, kind);
}

static void report(const Setter *setter)
{
    if (setter->missing && !font_is_available(setter->font)) {
        warn_of_no_fonts();
        return;
    }
    if (setter->missing)
        warning("character that no installed font has, drawn as the font's sign for that; "
                "fonts-noto has most");
    if (setter->complex)
        warning("text in a script that needs shaping or runs from right to left is set letter by "
                "letter from the left; convert it to paths first");
    if (work_spend(&setter->font->fonts->setting, 0) != FONT_OK)
        warning("text set without kerning, ligatures or fallback fonts: they take more than the "
                "limit of %d steps a character",
                WORK_PER_CHARACTER);
}

void font_set(Font *font, const uint32_t *characters, size_t count, unsigned features,
              GlyphRun *run)
{
    Setter setter = {.font = font, .features = features, .run = run};
    run->count = 0;
    font->fonts->setting.limit += WORK_PER_CHARACTER * count;
    for (size_t i = 0; i < count;) {
        uint32_t character;
        const size_t used = compose(font, characters + i, count - i, &character);
        add_character(&setter, character, i);
        i += used;
    }
    end_span(&setter);
    report(&setter);
}

double font_outline_line(Font *font, Text line, Affine place, Path *path)
{
    char *text = copy_text(line.length > 0 ? line.at : "", line.length);
    ARRAY(uint32_t) characters = {0};
    GlyphRun run = {0};
    double pen = 0;
    for (const char *at = text; at < text + line.length;)
        APPEND(characters, utf8_next(&at));
    font_set(font, characters.items, characters.count, SET_USUAL, &run);
    for (size_t i = 0; i < run.count; pen += run.items[i++].advance)
        if (path)
            glyph_outline(&run.items[i], affine_then(affine_translation(pen, 0), place), path);
    free(run.items);
    free(characters.items);
    free(text);
    return pen;
}
