#include "font/installed/match.h"

#include "base/alloc.h"
#include "base/diag.h"
#include "font/names.h"

/* The families of a row have the same metrics. Each is replaced by the next that is installed,
 * going round the row. */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long rows */
static const char *const EQUIVALENTS[] = {
    "Helvetica,Nimbus Sans,Nimbus Sans L,TeX Gyre Heros,Arial,Liberation Sans,Arimo,FreeSans",
    "Times Roman,Times,Nimbus Roman,Nimbus Roman No9 L,TeX Gyre Termes,Times New Roman,Liberation "
    "Serif,Tinos,FreeSerif",
    "Courier,Nimbus Mono PS,Nimbus Mono L,TeX Gyre Cursor,Courier New,Liberation "
    "Mono,Cousine,FreeMono",
    "Helvetica Narrow,Nimbus Sans Narrow,TeX Gyre Heros Cn,Arial Narrow,Liberation Sans Narrow",
    "AvantGarde,ITC Avant Garde Gothic,URW Gothic,URW Gothic L,TeX Gyre Adventor,Century Gothic",
    "Bookman,ITC Bookman,URW Bookman,URW Bookman L,TeX Gyre Bonum,Bookman Old Style",
    "New Century Schoolbook,NewCenturySchlbk,C059,Century Schoolbook L,TeX Gyre Schola,Century "
    "Schoolbook",
    "Palatino,P052,URW Palladio L,TeX Gyre Pagella,Palatino Linotype,Book Antiqua",
    "Zapf Chancery,ITC Zapf Chancery,Z003,URW Chancery L,TeX Gyre Chorus",
    "Symbol,Standard Symbols PS,Standard Symbols L",
    "Zapf Dingbats,ITC Zapf Dingbats,D050000L,Dingbats",
    "Calibri,Carlito",
    "Cambria,Caladea",
    "Georgia,Gelasio",
    "Bitstream Vera Sans,DejaVu Sans",
    "Bitstream Vera Serif,DejaVu Serif",
    "Bitstream Vera Sans Mono,DejaVu Sans Mono",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

#define SANS_SERIF "DejaVu Sans,Noto Sans,Helvetica"

static const struct {
    const char *names, *families;
} GENERICS[] = {
    {"sans-serif sans system-ui ui-sans-serif ui-rounded fantasy emoji", SANS_SERIF},
    {"serif ui-serif math fangsong", "DejaVu Serif,Noto Serif,Times," SANS_SERIF},
    {"monospace mono ui-monospace", "DejaVu Sans Mono,Noto Sans Mono,Menlo,Courier," SANS_SERIF},
    {"cursive", "Zapf Chancery,Apple Chancery,Comic Sans MS," SANS_SERIF},
};

static const Family *first_installed(Catalog *catalog, Text names)
{
    const Family *family = NULL;
    for (Text name; !family && text_split(&names, ',', &name);)
        family = catalog_find(catalog, name);
    return family;
}

static const Family *equivalent(Catalog *catalog, Text name)
{
    for (size_t i = 0; i < COUNT_OF(EQUIVALENTS); i++)
        for (Text rest = text_of(EQUIVALENTS[i]), own; text_split(&rest, ',', &own);)
            if (same_font_name(own, name)) {
                const Family *later = first_installed(catalog, rest);
                return later ? later : first_installed(catalog, text_of(EQUIVALENTS[i]));
            }
    return NULL;
}

static Text without_suffix(Text name, const char *suffix)
{
    const size_t length = strlen(suffix);
    if (name.length > length && memcmp(text_end(name) - length, suffix, length) == 0)
        name.length -= length;
    return name;
}

/* What comes before the style in a PostScript name, less the marks of its maker. */
static Text family_part(Text name)
{
    size_t length = 0;
    while (length < name.length && !is_one_of(name.at[length], "-,"))
        length++;
    return without_suffix(without_suffix((Text){name.at, length}, "MT"), "PS");
}

static Match match_whole(Catalog *catalog, Text name, FontStyle style)
{
    const Family *own = catalog_find(catalog, name);
    return (Match){
        .family = own ? own : equivalent(catalog, name), .style = style, .stands_in = !own};
}

Match match_name(Catalog *catalog, Text name, FontStyle style)
{
    const Match whole = match_whole(catalog, name, style);
    const Text family = family_part(name), rest = bytes_from(name, family.length);
    if (whole.family || rest.length == 0)
        return whole;
    const FontStyle named = style_of_name(rest);
    style.weight = named.weight != REGULAR_STYLE.weight ? named.weight : style.weight;
    style.width = named.width != REGULAR_STYLE.width ? named.width : style.width;
    style.italic |= named.italic;
    Match match = match_whole(catalog, family, style);
    const Listing *best = match_best(match);
    match.stands_in |= !best || best->style.weight != style.weight ||
                       best->style.italic != style.italic || best->style.width != style.width;
    return match;
}

static Match match_any(Catalog *catalog, FontStyle style)
{
    const Listing *any = catalog_listing(catalog, 0);
    return (Match){.family = any ? catalog_find(catalog, text_of(any->family)) : NULL,
                   .style = style,
                   .stands_in = true};
}

Match match_generic(Catalog *catalog, Text name, FontStyle style)
{
    for (size_t i = 0; i < COUNT_OF(GENERICS); i++) {
        if (name.length == 0 || !text_among(name, GENERICS[i].names))
            continue;
        for (Text rest = text_of(GENERICS[i].families), choice; text_split(&rest, ',', &choice);) {
            const Family *family = match_whole(catalog, choice, style).family;
            if (family)
                return (Match){.family = family, .style = style};
        }
        return match_any(catalog, style);
    }
    return (Match){0};
}

/* A Type 1 file has no kerning, so it yields to its like of another kind. */
double match_distance(Match match, const Listing *listing)
{
    return style_distance(match.style, listing->style, listing->heaviest) + listing->is_type1 / 2.0;
}

Listing *match_best(Match match)
{
    Listing *best = NULL;
    for (const Family *member = match.family; member; member = member->rest)
        if (!best || match_distance(match, member->listing) < match_distance(match, best))
            best = member->listing;
    return best;
}

Listing *find_by_postscript_name(Catalog *catalog, Text name)
{
    const Match match = match_name(catalog, name, REGULAR_STYLE);
    return match.stands_in ? NULL : match_best(match);
}

Listing *find_standard_font(Catalog *catalog, StandardFont font, bool *stands_in)
{
    const FontStyle style = standard_font_style(font);
    Listing *listing = NULL;
    for (NameKind kind = 0; kind < NAME_KINDS && !listing; kind++)
        listing = catalog_type1_file(catalog, standard_font_name(font, kind));
    for (NameKind kind = 0; kind < NAME_KINDS && !listing; kind++)
        listing = find_by_postscript_name(catalog, standard_font_name(font, kind));
    *stands_in = !listing;
    if (listing)
        return listing;
    const Match match = match_whole(catalog, text_of(standard_family_name(font.family)), style);
    return match_best(
        match.family
            ? match
            : match_generic(catalog, text_of(standard_generic_family(font.family)), style));
}

/* Glyphs named a1 and so on tell that a font is the real one, in its own encoding. */
size_t dingbat_glyph(Face *face, uint8_t code)
{
    const size_t glyph = face_glyph_of_character(face, dingbat_character(code));
    if (glyph > 0 || face_glyph_named(face, text_of("a1")) == 0)
        return dingbat_character(code) > 0 ? glyph : 0;
    return face_has_cmap(face, CMAP_UNICODE) ? face_glyph_of_character(face, code)
                                             : face_glyph_of_code(face, code);
}

void warn_of_no_fonts(void)
{
    warning("text left out: the standard fonts are not installed, nor any others; install "
            "fonts-urw-base35, or set BZFONTPATH");
}

void warn_of_missing_font(Text wanted, Text used)
{
    warning("font %.*s is not in the file or installed, so %.*s stands in", QUOTED(wanted),
            QUOTED(used));
}
