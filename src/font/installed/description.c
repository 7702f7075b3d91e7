#include "font/installed/description.h"

#include "base/alloc.h"
#include "codec/utf8.h"
#include "font/format/sfnt.h"
#include "font/format/type1.h"

#include <stdlib.h>

enum {
    FAMILY_NAME = 1,
    FULL_NAME = 4,
    POSTSCRIPT_NAME = 6,
    TYPOGRAPHIC_FAMILY = 16,
    MAC_PLATFORM = 1,
    NAME_RECORD = 12
};
enum { SELECTS_SLANT = 0x201, MAC_BOLD = 1, MAC_ITALIC = 2, LONGEST_HEADING = 1 << 16 };

/* `size` is that of a character: 1, or 2 for UTF-16. */
static void add_name(Description *description, bool of_family, Text text, size_t size)
{
    FontName name = {.of_family = of_family};
    for (size_t at = 0, length = 0; at < text.length && length + UTF8_MAX < sizeof name.text;
         at += size)
        length += utf8_put((uint8_t *)name.text + length, big_endian(text, at, size));
    for (size_t i = 0; i < description->name_count; i++)
        if (description->names[i].of_family == of_family &&
            strcmp(description->names[i].text, name.text) == 0)
            return;
    if (*name.text && description->name_count < MAX_DESCRIBED_NAMES)
        description->names[description->name_count++] = name;
}

/* A record has the platform, encoding, language, kind of name, length and offset. */
static void add_names(Description *description, Text table, uint32_t kind)
{
    const Text strings = bytes_from(table, big_endian(table, 4, 2));
    for (size_t i = 0; i < big_endian(table, 2, 2); i++) {
        const Text record = bytes_part(table, 6 + NAME_RECORD * i, NAME_RECORD);
        if (big_endian(record, 6, 2) == kind)
            add_name(description, kind == FAMILY_NAME || kind == TYPOGRAPHIC_FAMILY,
                     bytes_part(strings, big_endian(record, 10, 2), big_endian(record, 8, 2)),
                     big_endian(record, 0, 2) == MAC_PLATFORM ? 1 : 2);
    }
}

static FontStyle sfnt_style(Sfnt font)
{
    const Text table = sfnt_table(font, "OS/2");
    const uint32_t weight = big_endian(table, 4, 2), width = big_endian(table, 6, 2);
    if (weight == 0) {
        const uint32_t mac_style = big_endian(sfnt_table(font, "head"), 44, 2);
        return (FontStyle){.weight = mac_style & MAC_BOLD ? BOLD_WEIGHT : 400,
                           .width = 100,
                           .italic = mac_style & MAC_ITALIC};
    }
    return (FontStyle){.weight = weight < 10 ? 100 * weight : weight,
                       .width = width > 0 && width <= NAMED_WIDTHS ? FONT_WIDTHS[width - 1] : 100,
                       .italic = big_endian(table, 62, 2) & SELECTS_SLANT};
}

static bool describe_sfnt(Sfnt font, Description *description)
{
    static const uint32_t KINDS[] = {POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY, FAMILY_NAME, FULL_NAME};
    description->style = sfnt_style(font);
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        add_names(description, sfnt_table(font, "name"), KINDS[i]);
    return sfnt_table(font, "glyf").at || sfnt_table(font, "CFF ").at;
}

static bool describe_woff(Text bytes, Description *description)
{
    size_t size = 0;
    char *unpacked = woff_unpack(bytes, "name OS/2 head", &size);
    const bool described =
        unpacked && describe_sfnt(sfnt_font((Text){unpacked, size}, 0), description);
    free(unpacked);
    return described;
}

static bool describe_type1(Text bytes, Description *description)
{
    Type1 font;
    type1_read_heading(&font, bytes.length > LONGEST_HEADING ? bytes_part(bytes, 0, LONGEST_HEADING)
                                                             : bytes);
    description->is_type1 = true;
    description->style = style_of_name(font.name);
    if (font.weight.at)
        description->style.weight = style_of_name(font.weight).weight;
    description->style.italic |= font.italic_angle != 0;
    add_name(description, false, font.name, 1);
    add_name(description, true, font.family, 1);
    add_name(description, false, font.full_name, 1);
    return description->name_count > 0;
}

bool describe_font(Text bytes, size_t number, Description *description)
{
    *description = (Description){.style = REGULAR_STYLE};
    if (number < sfnt_count(bytes))
        return describe_sfnt(sfnt_font(bytes, number), description);
    if (number > 0)
        return false;
    return is_woff(bytes) ? describe_woff(bytes, description)
                          : is_type1(bytes) && describe_type1(bytes, description);
}
