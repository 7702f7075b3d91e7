#include "write/figure/glyphs.h"

#include "base/alloc.h"
#include "font/names.h"

/* From the space on, in thousandths of the size. */
static const uint16_t ASCII_WIDTHS[] = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};

enum { LAST_ACCENTED = 0x21b, WIDEST = 1100, ACCENT_ROOM = 70 };

/* The characters beyond ASCII that Helvetica has, where they have names. */
static const struct {
    uint32_t first, last;
} REPERTOIRE[] = {
    {0xa1, 0xac},     {0xae, 0x17f},    {0x218, 0x219},   {0x384, 0x3ce},   {0x401, 0x45f},
    {0x2013, 0x2033}, {0x20ac, 0x20ac}, {0x2122, 0x2122}, {0x2190, 0x2194}, {0x2202, 0x2202},
    {0x2211, 0x2212}, {0x221a, 0x221a}, {0x221e, 0x221e}, {0x222b, 0x222b}, {0x2248, 0x2248},
    {0x2260, 0x2260}, {0x2264, 0x2265},
};

Text glyph_name(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(REPERTOIRE); i++)
        if (character >= REPERTOIRE[i].first && character <= REPERTOIRE[i].last) {
            const char *name = name_of_character(character);
            return text_of(*name == '.' ? "" : name);
        }
    return text_of("");
}

/* An accented letter is named after its plain one, and is hardly wider. */
double glyph_width(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return ASCII_WIDTHS[character - ' '] / 1000.0;
    const Text name = glyph_name(character);
    const bool accented =
        character <= LAST_ACCENTED && name.length > 1 &&
        text_among((Text){name.at + 1, name.length - 1},
                   "acute grave circumflex tilde dieresis ring cedilla slash macron breve ogonek "
                   "dotaccent caron hungarumlaut commaaccent");
    return (accented ? ASCII_WIDTHS[*name.at - ' '] + ACCENT_ROOM : WIDEST) / 1000.0;
}
