#include "read/dxf/fonts.h"

#include "base/alloc.h"
#include "font/installed/match.h"

#include <stdio.h>

enum { ITALIC_FLAG = 1 << 24, BOLD_FLAG = 1 << 25 };

/* The files of Windows' usual fonts: regular, bold, italic and both. */
static const struct {
    const char *files, *family;
} WINDOWS_FONTS[] = {{"arial arialbd ariali arialbi", "Arial"},
                     {"arialn arialnb arialni arialnbi", "Arial Narrow"},
                     {"calibri calibrib calibrii calibriz", "Calibri"},
                     {"cour courbd couri courbi", "Courier New"},
                     {"times timesbd timesi timesbi", "Times New Roman"}};

static Text without_folders(Text path)
{
    const char *at = text_end(path);
    while (at > path.at && !is_one_of(at[-1], "/\\"))
        at--;
    return text_between(at, text_end(path));
}

static Text stem_of(Text file)
{
    const char *dot = memchr(file.at, '.', file.length);
    return dot ? text_between(file.at, dot) : file;
}

static const Listing *installed_file(Catalog *catalog, Text stem)
{
    const Listing *listing = NULL;
    for (size_t i = 0; stem.length > 0 && (listing = catalog_listing(catalog, i)); i++)
        if (text_equal_folded(stem_of(without_folders(text_of(listing->path))), stem))
            break;
    return listing;
}

/* The family that a file's name suggests, which may change the style. */
static Text family_of_file(Text stem, FontStyle *style)
{
    for (size_t i = 0; i < COUNT_OF(WINDOWS_FONTS); i++) {
        const int index = word_index(stem, WINDOWS_FONTS[i].files);
        if (index < 0)
            continue;
        style->weight = index % 2 ? BOLD_WEIGHT : style->weight;
        style->italic |= index >= 2;
        return text_of(WINDOWS_FONTS[i].family);
    }
    return stem;
}

/* CAD programs' own fonts of strokes are never installed, so their lack gets no note. */
Font *font_of_file_or_family(Drawer *drawer, Text file, Text family, FontStyle style)
{
    char families[2 * LONGEST_FONT_NAME];
    drawer->fonts = drawer->fonts ? drawer->fonts : fonts_new();
    Catalog *catalog = fonts_catalog(drawer->fonts);
    file = without_folders(file);
    const Text stem = stem_of(file), extension = text_between(text_end(stem), text_end(file));
    const bool outlined = family.length > 0 || text_among(extension, ".ttf .otf .ttc");
    const Listing *listing = text_among(extension, ".shx") ? NULL : installed_file(catalog, stem);
    if (listing) {
        family = text_of(listing->name);
        style = listing->style;
    } else if (family.length == 0) {
        family = family_of_file(stem, &style);
    }
    if (outlined && !match_name(catalog, family, style).family)
        note("the font %.*s is not installed, so sans-serif stands in", QUOTED(family));
    snprintf(families, sizeof families, "\"%.*s\", sans-serif",
             (int)lesser((double)family.length, LONGEST_FONT_NAME), family.at);
    return fonts_choose(drawer->fonts, text_of(families), style);
}

/* The family and its flags are among AutoCAD's extended data. */
Font *style_font(Drawer *drawer, TextStyle *style)
{
    if (style->font)
        return style->font;
    const int flags = tag_integer(style->tags, 1071, 0);
    const FontStyle flagged = {.weight = flags & BOLD_FLAG ? BOLD_WEIGHT : REGULAR_STYLE.weight,
                               .width = REGULAR_STYLE.width,
                               .italic = flags & ITALIC_FLAG};
    const char *family = "";
    for (Tags rest = style->tags, data; tags_split(&rest, 1001, &data);)
        family = text_among(text_of(data.items->text), "ACAD") ? tag_text(data, 1000, "") : family;
    family = code_page_decode(&drawer->defined->code_page, family);
    return style->font = font_of_file_or_family(drawer, text_of(tag_text(style->tags, 3, "")),
                                                text_of(family), flagged);
}
