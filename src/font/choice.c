#include "font/choice.h"

#include "base/alloc.h"

#include <stdlib.h>

enum {
    LONGEST_FAMILIES = 2048,
    SETTING_WORK = 20000000,
    COST_OF_SEARCH = 8,
    MAX_EQUAL_FACES = 256
};

/* What browsers use when a document names none. */
static const char DEFAULT_FAMILY[] = "Times New Roman";

Fonts *fonts_new(void)
{
    Fonts *fonts = allocate(1, sizeof *fonts);
    fonts->catalog = catalog_new();
    fonts->setting.limit = SETTING_WORK;
    return fonts;
}

void fonts_free(Fonts *fonts)
{
    if (!fonts)
        return;
    for (size_t i = 0; i < fonts->fonts.count; i++)
        free(fonts->fonts.items[i]->choices.items);
    free(fonts->fonts.items);
    free(fonts->chosen.entries);
    free(fonts->fallbacks.entries);
    free(fonts->layouts.entries);
    arena_free(&fonts->arena);
    catalog_free(fonts->catalog);
    free(fonts);
}

Catalog *fonts_catalog(Fonts *fonts)
{
    return fonts->catalog;
}

bool fonts_add(Fonts *fonts, Text family, FontStyle style, double heaviest, Text bytes)
{
    return catalog_add(fonts->catalog, family, style, heaviest, bytes);
}

Font *fonts_choose(Fonts *fonts, Text families, FontStyle style)
{
    const double numbers[] = {style.weight, style.width, style.italic};
    char buffer[sizeof numbers + LONGEST_FAMILIES];
    Text key = {buffer, sizeof numbers + (families.length < LONGEST_FAMILIES ? families.length
                                                                             : LONGEST_FAMILIES)};
    memcpy(buffer, numbers, sizeof numbers);
    if (families.length > 0)
        memcpy(buffer + sizeof numbers, families.at, key.length - sizeof numbers);
    Font *font = map_get(&fonts->chosen, key);
    if (font)
        return font;
    key.at = arena_copy(&fonts->arena, buffer, key.length);
    families = text_trimmed(bytes_from(key, sizeof numbers));
    font = arena_copy(
        &fonts->arena,
        &(Font){.fonts = fonts, .style = style, .families = families, .unmatched = families},
        sizeof *font);
    *map_slot(&fonts->chosen, key) = font;
    APPEND(fonts->fonts, font);
    return font;
}

/* Takes a name off the front of a list. A comma within quotes is part of the name. */
static Text take_family(Text *rest)
{
    const Text text = text_trimmed(*rest);
    const char *quote = text.length > 0 && is_one_of(*text.at, "'\"")
                            ? memchr(text.at + 1, *text.at, text.length - 1)
                            : NULL;
    Text name = {0};
    *rest = quote ? text_between(quote, text_end(text)) : text;
    text_split(rest, ',', &name);
    return quote ? text_between(text.at + 1, quote) : text_trimmed(name);
}

/* Several faces may suit equally, where each has a part of the characters. */
static void add_choices(Font *font, Match match, Text name)
{
    const Listing *best = match_best(match);
    const size_t most = font->choices.count + MAX_EQUAL_FACES;
    for (const Family *member = match.family; member && font->choices.count < most;
         member = member->rest) {
        const bool suits = match_distance(match, member->listing) == match_distance(match, best);
        if (work_spend(&font->fonts->setting, COST_OF_SEARCH) != FONT_OK && font->choices.count > 0)
            return;
        if (suits && catalog_face(font->fonts->catalog, member->listing))
            APPEND(font->choices, (Choice){.listing = member->listing,
                                           .style = match.style,
                                           .stands_for = match.stands_in ? name : (Text){0}});
    }
}

static void match_next_family(Font *font)
{
    const Text name = take_family(&font->unmatched);
    const Match generic = match_generic(font->fonts->catalog, name, font->style);
    add_choices(
        font, generic.family ? generic : match_name(font->fonts->catalog, name, font->style), name);
}

static void add_stand_in(Font *font)
{
    Catalog *catalog = font->fonts->catalog;
    const Text name = take_family(&(Text){font->families.at, font->families.length});
    const StandardFamily like =
        standard_font_like(name.length > 0 ? name : text_of(DEFAULT_FAMILY), STANDARD_HELVETICA)
            .family;
    Match match =
        name.length > 0 ? (Match){0} : match_name(catalog, text_of(DEFAULT_FAMILY), font->style);
    match = match.family
                ? match
                : match_generic(catalog, text_of(standard_generic_family(like)), font->style);
    match.stands_in = true;
    add_choices(font, match, name);
}

/* Whether the font has that many choices and one more. */
static bool has_choice(Font *font, size_t index)
{
    while (index >= font->choices.count && font->unmatched.at) {
        match_next_family(font);
        if (!font->unmatched.at && font->choices.count == 0)
            add_stand_in(font);
    }
    return index < font->choices.count;
}

Choice first_choice(Font *font)
{
    return has_choice(font, 0) ? font->choices.items[0] : (Choice){0};
}

bool font_is_available(Font *font)
{
    return has_choice(font, 0);
}

static size_t glyph_in(Fonts *fonts, Listing *listing, uint32_t character)
{
    Face *face = listing ? catalog_face(fonts->catalog, listing) : NULL;
    work_spend(&fonts->setting, COST_OF_SEARCH);
    return face ? face_glyph_of_character(face, character) : 0;
}

static bool may_search(Fonts *fonts)
{
    return work_spend(&fonts->setting, 0) == FONT_OK;
}

/* Type 1 is slow to open, and its fonts are often installed in another form too. */
static bool is_spare_copy(Catalog *catalog, const Listing *listing)
{
    return listing->is_type1 &&
           listing != match_best((Match){.family = catalog_find(catalog, text_of(listing->name)),
                                         .style = listing->style});
}

static Listing *search_installed(Fonts *fonts, uint32_t character)
{
    Catalog *catalog = fonts->catalog;
    Listing *listing = match_best(match_generic(catalog, text_of("sans-serif"), REGULAR_STYLE));
    if (glyph_in(fonts, listing, character) > 0)
        return listing;
    for (size_t i = 0; work_spend(&fonts->setting, COST_OF_SEARCH) == FONT_OK &&
                       (listing = catalog_listing(catalog, i));
         i++)
        if (!is_spare_copy(catalog, listing) && glyph_in(fonts, listing, character) > 0)
            return listing;
    return NULL;
}

/* An installed face that has the character, in any style; or NULL. */
static Listing *fallback(Fonts *fonts, uint32_t character)
{
    Text key = {(const char *)&character, sizeof character};
    Listing **known = map_get(&fonts->fallbacks, key);
    if (!known) {
        key.at = arena_copy(&fonts->arena, key.at, key.length);
        known = *map_slot(&fonts->fallbacks, key) =
            arena_allocate(&fonts->arena, sizeof(Listing *));
        *known = search_installed(fonts, character);
    }
    return *known;
}

Choice choice_for(Font *font, uint32_t character, size_t *glyph)
{
    Fonts *fonts = font->fonts;
    *glyph = 0;
    for (size_t i = 0; (i == 0 || may_search(fonts)) && has_choice(font, i); i++)
        if ((*glyph = glyph_in(fonts, font->choices.items[i].listing, character)) > 0)
            return font->choices.items[i];
    Listing *any = fallback(fonts, character);
    if (!any)
        return first_choice(font);
    Listing *best = match_best((Match){.family = catalog_find(fonts->catalog, text_of(any->family)),
                                       .style = font->style});
    best = glyph_in(fonts, best, character) > 0 ? best : any;
    *glyph = glyph_in(fonts, best, character);
    return (Choice){.listing = best, .style = font->style};
}
