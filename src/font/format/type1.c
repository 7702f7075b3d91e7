#include "font/format/type1.h"

#include "base/alloc.h"
#include "base/number.h"
#include "codec/decoder.h"

#include <stdlib.h>

enum {
    SEGMENT_MARK = 0x80,
    SEGMENT_HEADER = 6,
    MAX_CHARSTRINGS = 1 << 16, /* of glyphs, and of subroutines */
    USUAL_LEAD = 4,
    LONGEST_NUMBER = 40
};

typedef struct {
    Type1 *font;
    const char *at, *end;
} Scanner;

static bool ends_word(int c)
{
    return !is_letter(c) && !is_digit(c) && ((unsigned char)c <= ' ' || is_one_of(c, "/()[]{}<>%"));
}

static void skip_blanks(Scanner *s)
{
    for (bool comment = false; s->at < s->end; s->at++) {
        comment = *s->at == '%' || (comment && *s->at != '\n' && *s->at != '\r');
        if (!comment && (unsigned char)*s->at > ' ')
            break;
    }
}

static void skip_string(Scanner *s)
{
    for (size_t depth = 1; depth > 0 && s->at < s->end; s->at++) {
        if (*s->at == '\\' && s->at + 1 < s->end)
            s->at++;
        else if (*s->at == '(')
            depth++;
        else if (*s->at == ')')
            depth--;
    }
}

/* A word, a name with its slash, a string with its brackets, or a delimiter. Empty at the end. */
static Text next_token(Scanner *s)
{
    skip_blanks(s);
    const char *start = s->at;
    if (s->at < s->end && *s->at++ == '(')
        skip_string(s);
    else if (start < s->end && (*start == '/' || !ends_word(*start)))
        while (s->at < s->end && !ends_word(*s->at))
            s->at++;
    return text_between(start, s->at);
}

static bool starts_with(Text token, char c)
{
    return token.length > 0 && *token.at == c;
}

/* Numbers may have a radix, as in 8#101. */
static bool to_number(Text token, double *value)
{
    char text[LONGEST_NUMBER] = "";
    if (token.length == 0 || token.length >= sizeof text)
        return false;
    memcpy(text, token.at, token.length);
    const ScannedNumber number = number_scan(text);
    *value = clamp(number.value, -1e30, 1e30);
    if (text[number.length] == '#' && number.value >= 2 && number.value <= 36)
        *value = (double)strtol(text + number.length + 1, NULL, (int)number.value);
    return number.length > 0;
}

static double next_number(Scanner *s, double otherwise)
{
    double value;
    return to_number(next_token(s), &value) ? value : otherwise;
}

/* The numbers in the brackets that come next. Returns how many. */
static size_t next_numbers(Scanner *s, double *values, size_t most)
{
    const Text bracket = next_token(s);
    size_t count = 0;
    for (double value; (starts_with(bracket, '[') || starts_with(bracket, '{')) && count < most &&
                       to_number(next_token(s), &value);)
        values[count++] = value;
    return count;
}

/* The first name or string counts. */
static void read_text(Scanner *s, Text *text)
{
    const Text token = next_token(s);
    if (!text->at && (starts_with(token, '/') || starts_with(token, '(')))
        *text = bytes_part(token, 1, token.length - (starts_with(token, '(') ? 2 : 1));
}

static void read_matrix(Scanner *s)
{
    double m[6];
    if (next_numbers(s, m, COUNT_OF(m)) == COUNT_OF(m))
        s->font->matrix = (Affine){m[0], m[1], m[2], m[3], m[4], m[5]};
}

/* StandardEncoding, names in brackets, or an array that "dup code name put" fills. */
static void read_encoding(Scanner *s)
{
    Text token = next_token(s);
    const bool listed = starts_with(token, '[');
    s->font->standard_encoding |= text_is(token, "StandardEncoding");
    double code = listed ? 0 : -1;
    for (; token.length > 0 && !text_is(token, "def") && !text_is(token, "eexec");
         token = next_token(s)) {
        if (starts_with(token, '/') && code >= 0 && code < ENCODING_SIZE)
            s->font->encoding[(size_t)code++] = bytes_from(token, 1);
        else if (!listed)
            code = text_is(token, "dup") ? next_number(s, -1) : -1;
    }
}

static void read_entry(Scanner *s, Text key)
{
    Type1 *font = s->font;
    Text *const texts[] = {&font->name, &font->full_name, &font->family, &font->weight};
    const int text = word_index(key, "/FontName /FullName /FamilyName /Weight");
    if (text >= 0)
        read_text(s, texts[text]);
    else if (text_is(key, "/ItalicAngle"))
        font->italic_angle = next_number(s, font->italic_angle);
    else if (text_is(key, "/FontMatrix"))
        read_matrix(s);
    else if (text_is(key, "/Encoding"))
        read_encoding(s);
    else if (text_is(key, "/WeightVector"))
        next_numbers(s, font->weights, MAX_MASTERS);
    else if (text_is(key, "/lenIV"))
        font->lead = (int)clamp(next_number(s, USUAL_LEAD), NOT_ENCIPHERED, UINT8_MAX);
}

/* Where a font has two sets, for different resolutions, the first counts. */
static void add_routine(Type1 *font, size_t number, Text code)
{
    while (font->routines.count <= number)
        APPEND(font->routines, (Text){0});
    if (!font->routines.items[number].at)
        font->routines.items[number] = code;
}

/* After "key length RD" and a space come that many bytes. The key is a name or a number. */
static void read_charstring(Scanner *s, Text key, Text length)
{
    double size, number;
    if (!to_number(length, &size) || size < 0 || size >= (double)(s->end - s->at))
        return;
    const Text code = {s->at + 1, (size_t)size};
    s->at = text_end(code);
    if (starts_with(key, '/') && s->font->glyphs.count < MAX_CHARSTRINGS)
        APPEND(s->font->glyphs, (Type1Glyph){.name = bytes_from(key, 1), .code = code});
    else if (to_number(key, &number) && number >= 0 && number < MAX_CHARSTRINGS)
        add_routine(s->font, (size_t)number, code);
}

/* Returns what follows eexec, if that comes. */
static Text scan(Type1 *font, Text program, bool with_glyphs)
{
    Scanner s = {.font = font, .at = program.at, .end = text_end(program)};
    for (Text key = {0}, length = {0}, token; (token = next_token(&s)).length > 0;
         key = length, length = token) {
        if (text_is(token, "eexec"))
            return text_between(s.at, s.end);
        if (!with_glyphs && font->name.at && font->family.at && text_is(token, "/Encoding"))
            break;
        if (with_glyphs && (text_is(token, "RD") || text_is(token, "-|")))
            read_charstring(&s, key, length);
        else if (starts_with(token, '/') && font->glyphs.count == 0)
            read_entry(&s, token);
    }
    return (Text){0};
}

static bool is_segmented(Text data)
{
    return data.length >= SEGMENT_HEADER && big_endian(data, 0, 1) == SEGMENT_MARK;
}

bool is_type1(Text data)
{
    const Text start = text_trimmed(data.length > 64 ? bytes_part(data, 0, 64) : data);
    return is_segmented(data) || starts_with(start, '%');
}

static Type1 empty_font(void)
{
    return (Type1){.matrix = affine_scaling(0.001, 0.001), .lead = USUAL_LEAD};
}

void type1_read_heading(Type1 *font, Text data)
{
    *font = empty_font();
    scan(font, is_segmented(data) ? bytes_from(data, SEGMENT_HEADER) : data, false);
}

char *type1_joined(Text data, size_t *size)
{
    char *joined = copy_text(data.at, data.length);
    *size = is_segmented(data) ? 0 : data.length;
    while (is_segmented(data)) {
        const size_t length = bytes_value(data.at + 2, 4, LOW_FIRST),
                     left = data.length - SEGMENT_HEADER, taken = length < left ? length : left;
        memcpy(joined + *size, data.at + SEGMENT_HEADER, taken);
        *size += taken;
        data = bytes_from(data, SEGMENT_HEADER + taken);
    }
    joined[*size] = '\0';
    return joined;
}

FontResult type1_open(Type1 *font, Text data, Work *work)
{
    size_t size;
    *font = empty_font();
    font->joined = type1_joined(data, &size);
    const Text cipher = scan(font, (Text){font->joined, size}, true);
    if (cipher.at) {
        decode_whole(&EEXEC_DECODER, NULL, cipher, cipher.length, &font->deciphered, &size);
        scan(font, (Text){(const char *)font->deciphered, size}, true);
    }
    FONT_TRY(work_spend(work, font->routines.count));
    return font->glyphs.count > 0 ? FONT_OK : FONT_DAMAGED;
}

void type1_free(Type1 *font)
{
    free(font->routines.items);
    free(font->glyphs.items);
    free(font->joined);
    free(font->deciphered);
}
