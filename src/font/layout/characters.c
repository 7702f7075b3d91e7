#include "font/layout/characters.h"

#include "base/alloc.h"
#include "font/names.h"

#include <stdio.h>

/* Each range goes on to the next. */
static const struct {
    uint32_t first;
    CharacterKind kind;
} RANGES[] = {
    {0, CHARACTER_INVISIBLE},       {' ', CHARACTER_COMMON},       {'A', CHARACTER_LATIN},
    {'[', CHARACTER_COMMON},        {'a', CHARACTER_LATIN},        {'{', CHARACTER_COMMON},
    {0x7f, CHARACTER_INVISIBLE},    {0xa0, CHARACTER_COMMON},      {0xad, CHARACTER_INVISIBLE},
    {0xae, CHARACTER_COMMON},       {0xc0, CHARACTER_LATIN},       {0x2b0, CHARACTER_COMMON},
    {0x300, CHARACTER_MARK},        {0x34f, CHARACTER_INVISIBLE},  {0x350, CHARACTER_MARK},
    {0x370, CHARACTER_GREEK},       {0x400, CHARACTER_CYRILLIC},   {0x483, CHARACTER_MARK},
    {0x48a, CHARACTER_CYRILLIC},    {0x530, CHARACTER_COMMON},     {0x590, CHARACTER_COMPLEX},
    {0x10a0, CHARACTER_COMMON},     {0x1100, CHARACTER_COMPLEX},   {0x1200, CHARACTER_COMMON},
    {0x1700, CHARACTER_COMPLEX},    {0x1ab0, CHARACTER_MARK},      {0x1b00, CHARACTER_COMPLEX},
    {0x1c50, CHARACTER_COMMON},     {0x1dc0, CHARACTER_MARK},      {0x1e00, CHARACTER_LATIN},
    {0x1f00, CHARACTER_GREEK},      {0x2000, CHARACTER_COMMON},    {0x200b, CHARACTER_INVISIBLE},
    {0x2010, CHARACTER_COMMON},     {0x2028, CHARACTER_INVISIBLE}, {0x202b, CHARACTER_REVERSING},
    {0x202c, CHARACTER_INVISIBLE},  {0x202e, CHARACTER_REVERSING}, {0x202f, CHARACTER_COMMON},
    {0x2060, CHARACTER_INVISIBLE},  {0x2067, CHARACTER_REVERSING}, {0x2068, CHARACTER_INVISIBLE},
    {0x2070, CHARACTER_COMMON},     {0x20d0, CHARACTER_MARK},      {0x2100, CHARACTER_COMMON},
    {0x3099, CHARACTER_MARK},       {0x309b, CHARACTER_COMMON},    {0xa800, CHARACTER_COMPLEX},
    {0xab00, CHARACTER_COMMON},     {0xabc0, CHARACTER_COMPLEX},   {0xac00, CHARACTER_COMMON},
    {0xfb1d, CHARACTER_COMPLEX},    {0xfe00, CHARACTER_INVISIBLE}, {0xfe10, CHARACTER_COMMON},
    {0xfe20, CHARACTER_MARK},       {0xfe30, CHARACTER_COMMON},    {0xfe70, CHARACTER_COMPLEX},
    {0xfeff, CHARACTER_INVISIBLE},  {0xff00, CHARACTER_COMMON},    {0x10800, CHARACTER_COMPLEX},
    {0x12000, CHARACTER_COMMON},    {0x1e800, CHARACTER_COMPLEX},  {0x1f000, CHARACTER_COMMON},
    {0xe0000, CHARACTER_INVISIBLE}, {0xe1000, CHARACTER_COMMON},
};

CharacterKind character_kind(uint32_t character)
{
    size_t i = 1;
    while (i < COUNT_OF(RANGES) && RANGES[i].first <= character)
        i++;
    return RANGES[i - 1].kind;
}

/* An accented letter's glyph is named after the letter and the accent. */
uint32_t composed_character(uint32_t letter, uint32_t mark)
{
    static const struct {
        uint32_t mark;
        const char *name;
    } ACCENTS[] = {
        {0x300, "grave"},       {0x301, "acute"},   {0x301, "tonos"},        {0x302, "circumflex"},
        {0x303, "tilde"},       {0x304, "macron"},  {0x306, "breve"},        {0x307, "dotaccent"},
        {0x308, "dieresis"},    {0x30a, "ring"},    {0x30b, "hungarumlaut"}, {0x30c, "caron"},
        {0x326, "commaaccent"}, {0x327, "cedilla"}, {0x327, "commaaccent"},  {0x328, "ogonek"},
    };
    uint32_t composed = 0;
    for (size_t i = 0; i < COUNT_OF(ACCENTS) && composed == 0; i++)
        if (ACCENTS[i].mark == mark) {
            char name[64];
            snprintf(name, sizeof name, "%s%s", name_of_character(letter), ACCENTS[i].name);
            composed = character_of_name(text_of(name));
        }
    return composed;
}

double space_width(uint32_t character)
{
    static const struct {
        uint32_t character;
        double width;
    } SPACES[] = {
        {' ', 0.25},       {0xa0, 0.25},   {0x2000, 0.5},      {0x2001, 1},
        {0x2002, 0.5},     {0x2003, 1},    {0x2004, 1 / 3.0},  {0x2005, 0.25},
        {0x2006, 1 / 6.0}, {0x2007, 0.55}, {0x2008, 0.25},     {0x2009, 0.2},
        {0x200a, 0.0625},  {0x202f, 0.2},  {0x205f, 4 / 18.0}, {0x3000, 1},
    };
    for (size_t i = 0; i < COUNT_OF(SPACES); i++)
        if (SPACES[i].character == character)
            return SPACES[i].width;
    return 0;
}

/* A capital's glyph has the small letter's name with a capital, but in Cyrillic. */
uint32_t capital_of(uint32_t character)
{
    if (character >= 0x430 && character <= 0x45f)
        return character - (character < 0x450 ? 0x20 : 0x50);
    char name[32];
    snprintf(name, sizeof name, "%s", name_of_character(character));
    if (*name < 'a' || character_kind(character) == CHARACTER_COMMON)
        return character;
    *name = (char)(*name - 'a' + 'A');
    const uint32_t capital = character_of_name(text_of(name));
    return capital > 0 ? capital : character;
}
