/* Fonts that are not in the file: the 35 standard ones, others that are installed, and stand-ins.
 */

#include "read/ps/fonts/font.h"
#include "read/ps/fonts/installed.h"
#include "read/ps/operators/operators.h"

enum { BOLD = 1, SLANTED = 2 };

/* Styles go regular, bold, slanted, bold slanted. URW's files have had two sets of names. */
static const struct {
    const char *names, *files, *old_files;
    const char *hints; /* parts of the names of fonts that it stands in for */
} FAMILIES[] = {
    {"Courier Courier-Bold Courier-Oblique Courier-BoldOblique",
     "NimbusMonoPS-Regular NimbusMonoPS-Bold NimbusMonoPS-Italic NimbusMonoPS-BoldItalic",
     "n022003l n022004l n022023l n022024l", "Cour Mono Typewriter Consol CMTT"},
    {"Helvetica-Narrow Helvetica-Narrow-Bold Helvetica-Narrow-Oblique Helvetica-Narrow-BoldOblique",
     "NimbusSansNarrow-Regular NimbusSansNarrow-Bold NimbusSansNarrow-Oblique "
     "NimbusSansNarrow-BoldOblique",
     "n019043l n019044l n019063l n019064l", "Narrow Cond"},
    {"Helvetica Helvetica-Bold Helvetica-Oblique Helvetica-BoldOblique",
     "NimbusSans-Regular NimbusSans-Bold NimbusSans-Italic NimbusSans-BoldItalic",
     "n019003l n019004l n019023l n019024l",
     "Arial Helv Sans sans Swiss Geneva Verdana Tahoma Calibri Myriad Univers Frutiger Grotesk"},
    {"AvantGarde-Book AvantGarde-Demi AvantGarde-BookOblique AvantGarde-DemiOblique",
     "URWGothic-Book URWGothic-Demi URWGothic-BookOblique URWGothic-DemiOblique",
     "a010013l a010015l a010033l a010035l", "Avant Gothic Futura"},
    {"Bookman-Light Bookman-Demi Bookman-LightItalic Bookman-DemiItalic",
     "URWBookman-Light URWBookman-Demi URWBookman-LightItalic URWBookman-DemiItalic",
     "b018012l b018015l b018032l b018035l", "Bookman"},
    {"NewCenturySchlbk-Roman NewCenturySchlbk-Bold NewCenturySchlbk-Italic "
     "NewCenturySchlbk-BoldItalic",
     "C059-Roman C059-Bold C059-Italic C059-BdIta", "c059013l c059016l c059033l c059036l",
     "Century"},
    {"Palatino-Roman Palatino-Bold Palatino-Italic Palatino-BoldItalic",
     "P052-Roman P052-Bold P052-Italic P052-BoldItalic", "p052003l p052004l p052023l p052024l",
     "Palatino Antiqua"},
    {"Times-Roman Times-Bold Times-Italic Times-BoldItalic",
     "NimbusRoman-Regular NimbusRoman-Bold NimbusRoman-Italic NimbusRoman-BoldItalic",
     "n021003l n021004l n021023l n021024l",
     "Times Roman Serif serif Garamond Georgia Cambria Minion CMR"},
    {"Symbol", "StandardSymbolsPS", "s050000l", "Symbol"},
    {"ZapfChancery-MediumItalic", "Z003-MediumItalic", "z003034l", "Chancery Script"},
    {"ZapfDingbats", "D050000L", "d050000l", "Dingbats"},
};

typedef struct {
    size_t family;
    int style;
} Face;

static bool standard_face(Text name, Face *face)
{
    for (face->family = 0; face->family < COUNT_OF(FAMILIES); face->family++)
        if ((face->style = word_index(name, FAMILIES[face->family].names)) >= 0)
            return true;
    return false;
}

bool is_standard_font(Text name)
{
    return standard_face(name, &(Face){0});
}

/* The last word, if there are too few. */
static Text word_at(const char *words, int index)
{
    Text rest = text_of(words), word = rest;
    while (index-- >= 0 && text_split(&rest, ' ', &word))
        continue;
    return word;
}

static bool has_any(Text name, const char *parts)
{
    Text rest = text_of(parts), part;
    while (text_split(&rest, ' ', &part))
        for (size_t i = 0; i + part.length <= name.length && i < LONGEST_FONT_NAME; i++)
            if (text_equal((Text){name.at + i, part.length}, part))
                return true;
    return false;
}

static Face similar_face(Text name)
{
    Face face = {0, has_any(name, "Bold Demi Black Heavy") * BOLD +
                        has_any(name, "Ital Obli") * SLANTED};
    for (size_t i = COUNT_OF(FAMILIES); i-- > 0;)
        face.family = has_any(name, FAMILIES[i].hints) ? i : face.family;
    return face;
}

/* It has no glyphs, and all its characters have the same advance. */
static Object empty_font(Ps *ps, Face face)
{
    const Object font = dict_new(ps, 12), info = dict_new(ps, 4);
    set_field(ps, font, "FontType", integer_object(1));
    set_field(ps, font, "PaintType", integer_object(0));
    set_field(ps, font, "FontMatrix", matrix_object(ps, affine_scaling(0.001, 0.001)));
    set_field(ps, font, "FontBBox",
              array_of_numbers(ps, (const double[]){-200, -250, 1000, 950}, 4));
    set_field(ps, font, "Encoding", ps->kept[KEPT_STANDARD_ENCODING]);
    set_field(ps, font, "CharStrings", dict_new(ps, 0));
    set_field(ps, font, "Private", dict_new(ps, 0));
    set_field(ps, font, "FontInfo", info);
    set_field(ps, info, "UnderlinePosition", integer_object(-100));
    set_field(ps, info, "UnderlineThickness", integer_object(50));
    set_field(ps, info, "ItalicAngle", integer_object(0));
    set_field(ps, font, ".MissingWidth", integer_object(face.family == 0 ? 600 : 500));
    return font;
}

static Error make_font(Ps *ps, Object key, Object *font)
{
    const Text name = object_text(key);
    Face face;
    const bool standard = standard_face(name, &face);
    face = standard ? face : similar_face(name);
    CHECKED(standard ? NO_ERROR : load_font(ps, name, font));
    const bool exact = standard || font->type != TYPE_NULL;
    const char *const lists[] = {FAMILIES[face.family].files, FAMILIES[face.family].old_files,
                                 FAMILIES[face.family].names};
    for (size_t i = 0; i < COUNT_OF(lists) && font->type == TYPE_NULL; i++)
        CHECKED(load_font(ps, word_at(lists[i], face.style), font));
    *font = font->type == TYPE_DICT ? dict_copy(ps, font->dict) : empty_font(ps, face);
    set_field(ps, *font, "FontName", name_of(ps, name));
    if (!exact)
        set_field(ps, *font, ".StandsIn",
                  array_new(ps,
                            (const Object[]){
                                name_of(ps, name),
                                name_of(ps, word_at(FAMILIES[face.family].names, face.style))},
                            2));
    CHECKED(register_font(ps, key, *font));
    define_resource(ps, "Font", key, *font);
    return NO_ERROR;
}

Error find_font(Ps *ps, Object key, Object *font)
{
    const bool global = ps->vm.global;
    *font = find_resource(ps, "Font", key);
    if (font->type == TYPE_DICT)
        return NO_ERROR;
    *font = NULL_OBJECT;
    ps->vm.global = true;
    const Error error = make_font(ps, key, font);
    ps->vm.global = global;
    return error;
}

void warn_of_stand_in(Ps *ps, Object font)
{
    const Object names = field(ps, font, ".StandsIn");
    if (type_of(field(ps, font, ".MissingWidth")) != TYPE_NULL)
        warning("text left out: the standard fonts are not installed; install fonts-urw-base35, or "
                "set BZFONTPATH");
    else if (names.type != TYPE_NULL)
        warning("font %.*s is not in the file or installed, so %.*s stands in",
                QUOTED(object_text(item_at(names, 0))), QUOTED(object_text(item_at(names, 1))));
}
