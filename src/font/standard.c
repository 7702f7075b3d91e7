#include "font/standard.h"

enum { BOLD = 1, ITALIC = 2 };

/* Styles go regular, bold, italic, bold italic. */
static const struct {
    const char *family, *generic, *names[NAME_KINDS];
    const char *hints; /* parts of the names of fonts that it stands in for */
} FAMILIES[STANDARD_FAMILIES] = {
    {"Courier",
     "monospace",
     {"NimbusMonoPS-Regular NimbusMonoPS-Bold NimbusMonoPS-Italic NimbusMonoPS-BoldItalic",
      "n022003l n022004l n022023l n022024l",
      "Courier Courier-Bold Courier-Oblique Courier-BoldOblique"},
     "Cour Mono Typewriter Consol CMTT"},
    {"Helvetica Narrow",
     "sans-serif",
     {"NimbusSansNarrow-Regular NimbusSansNarrow-Bold NimbusSansNarrow-Oblique "
      "NimbusSansNarrow-BoldOblique",
      "n019043l n019044l n019063l n019064l",
      "Helvetica-Narrow Helvetica-Narrow-Bold Helvetica-Narrow-Oblique "
      "Helvetica-Narrow-BoldOblique"},
     "Narrow Cond"},
    {"Helvetica",
     "sans-serif",
     {"NimbusSans-Regular NimbusSans-Bold NimbusSans-Italic NimbusSans-BoldItalic",
      "n019003l n019004l n019023l n019024l",
      "Helvetica Helvetica-Bold Helvetica-Oblique Helvetica-BoldOblique"},
     "Arial Helv Sans sans Swiss Geneva Verdana Tahoma Calibri Myriad Univers Frutiger Grotesk"},
    {"AvantGarde",
     "sans-serif",
     {"URWGothic-Book URWGothic-Demi URWGothic-BookOblique URWGothic-DemiOblique",
      "a010013l a010015l a010033l a010035l",
      "AvantGarde-Book AvantGarde-Demi AvantGarde-BookOblique AvantGarde-DemiOblique"},
     "Avant Gothic Futura"},
    {"Bookman",
     "serif",
     {"URWBookman-Light URWBookman-Demi URWBookman-LightItalic URWBookman-DemiItalic",
      "b018012l b018015l b018032l b018035l",
      "Bookman-Light Bookman-Demi Bookman-LightItalic Bookman-DemiItalic"},
     "Bookman"},
    {"New Century Schoolbook",
     "serif",
     {"C059-Roman C059-Bold C059-Italic C059-BdIta", "c059013l c059016l c059033l c059036l",
      "NewCenturySchlbk-Roman NewCenturySchlbk-Bold NewCenturySchlbk-Italic "
      "NewCenturySchlbk-BoldItalic"},
     "Century"},
    {"Palatino",
     "serif",
     {"P052-Roman P052-Bold P052-Italic P052-BoldItalic", "p052003l p052004l p052023l p052024l",
      "Palatino-Roman Palatino-Bold Palatino-Italic Palatino-BoldItalic"},
     "Palatino Antiqua"},
    {"Times",
     "serif",
     {"NimbusRoman-Regular NimbusRoman-Bold NimbusRoman-Italic NimbusRoman-BoldItalic",
      "n021003l n021004l n021023l n021024l",
      "Times-Roman Times-Bold Times-Italic Times-BoldItalic"},
     "Times Roman Serif serif Garamond Georgia Cambria Minion CMR"},
    {"Symbol", "serif", {"StandardSymbolsPS", "s050000l", "Symbol"}, "Symbol"},
    {"Zapf Chancery",
     "serif",
     {"Z003-MediumItalic", "z003034l", "ZapfChancery-MediumItalic"},
     "Chancery Script"},
    {"Zapf Dingbats", "sans-serif", {"D050000L", "d050000l", "ZapfDingbats"}, "Dingbats"},
};

bool standard_font_named(Text name, StandardFont *font)
{
    for (StandardFamily family = 0; family < STANDARD_FAMILIES; family++) {
        const int style = word_index(name, FAMILIES[family].names[OWN_NAME]);
        if (style >= 0) {
            *font =
                (StandardFont){.family = family, .bold = style & BOLD, .italic = style & ITALIC};
            return true;
        }
    }
    return false;
}

StandardFont standard_font_like(Text name, StandardFamily otherwise)
{
    const FontStyle style = style_of_name(name);
    StandardFamily family = 0;
    while (family < STANDARD_FAMILIES && !name_has_any(name, FAMILIES[family].hints))
        family++;
    return (StandardFont){.family = family < STANDARD_FAMILIES ? family : otherwise,
                          .bold = style.weight >= LEAST_BOLD,
                          .italic = style.italic};
}

/* A family with one style gives that for all. */
Text standard_font_name(StandardFont font, NameKind kind)
{
    Text rest = text_of(FAMILIES[font.family].names[kind]), name = rest;
    for (int style = font.bold * BOLD + font.italic * ITALIC; style >= 0; style--)
        text_split(&rest, ' ', &name);
    return name;
}

FontStyle standard_font_style(StandardFont font)
{
    return (FontStyle){
        .weight = font.bold ? BOLD_WEIGHT : 400, .width = 100, .italic = font.italic};
}

const char *standard_family_name(StandardFamily family)
{
    return FAMILIES[family].family;
}

const char *standard_generic_family(StandardFamily family)
{
    return FAMILIES[family].generic;
}
