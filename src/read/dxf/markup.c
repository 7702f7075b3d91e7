#include "read/dxf/markup.h"

#include "base/alloc.h"
#include "base/number.h"
#include "codec/utf8.h"
#include "drawing/dxf_colors.h"
#include "read/dxf/fonts.h"

#include <stdlib.h>

typedef struct {
    Markup *markup;
    Drawer *drawer;
    bool formatted;
    TextFormat format, first;
    ARRAY(TextFormat) outer; /* of each open brace */
    WordKind stack;          /* the part of one that is being read; else WORD_LETTERS */
    bool in_word;            /* the last word may take more letters */
} Parser;

static void begin_word(Parser *parser, WordKind kind)
{
    Markup *markup = parser->markup;
    APPEND(markup->words,
           (Word){.kind = kind, .format = parser->format, .start = markup->letters.count});
    parser->in_word = true;
}

static void add_letter(Parser *parser, WordKind kind, uint32_t character)
{
    Markup *markup = parser->markup;
    uint8_t bytes[UTF8_MAX];
    const size_t length = utf8_put(bytes, character);
    kind = parser->formatted && parser->stack == WORD_LETTERS ? kind : parser->stack;
    if (!parser->in_word || markup->words.items[markup->words.count - 1].kind != kind)
        begin_word(parser, kind);
    for (size_t i = 0; i < length; i++)
        APPEND(markup->letters, (char)bytes[i]);
    markup->words.items[markup->words.count - 1].length += length;
}

/* Each take_ function returns what follows the part that it has read. */

/* AutoCAD's own fonts have the signs of "d", "p" and "c" from 127 on too. */
static const char *take_percent_code(Parser *parser, const char *at)
{
    static const uint32_t SIGNS[] = {0xb0, 0xb1, 0xd8, '%'};
    const Text letter = {at, *at != '\0'};
    const int sign = word_index(letter, "d p c %"), rule = word_index(letter, "u o k");
    uint32_t number = 0;
    const char *end = at;
    for (; end < at + 3 && is_digit(*end); end++)
        number = 10 * number + digit_value(*end);
    if (rule >= 0) {
        parser->format.rules ^= 1U << rule;
        parser->in_word = false;
    } else if (sign >= 0) {
        add_letter(parser, WORD_LETTERS, SIGNS[sign]);
    } else {
        add_letter(parser, WORD_LETTERS,
                   number < ' '       ? '%'
                   : number - 127 < 3 ? SIGNS[number - 127]
                                      : number);
        return number < ' ' ? at - 1 : end;
    }
    return at + 1;
}

static void add_control(Parser *parser, char letter)
{
    if (!parser->formatted || parser->stack != WORD_LETTERS)
        add_letter(parser, WORD_LETTERS, ' ');
    else if (letter != 'M')
        begin_word(parser, letter == 'I' ? WORD_TAB : WORD_BREAK);
}

/* A caret and a letter are a control character, and with a space it is itself. */
static const char *take_character(Parser *parser, const char *at)
{
    if (at[0] == '%' && at[1] == '%')
        return take_percent_code(parser, at + 2);
    if (at[0] == '^' && is_one_of(at[1], "IJM")) {
        add_control(parser, at[1]);
        return at + 2;
    }
    const uint32_t character = utf8_next(&at);
    if (character == '\t' || character == '\n')
        add_control(parser, character == '\t' ? 'I' : 'J');
    else
        add_letter(parser, character == ' ' ? WORD_SPACES : WORD_LETTERS, character);
    return at + (character == '^' && *at == ' ');
}

static void add_stacked(Parser *parser, WordKind kind, const char *at, const char *end)
{
    parser->stack = kind;
    begin_word(parser, kind);
    while (at < end)
        at = take_character(parser, at + (*at == '\\' && at + 1 < end));
    parser->stack = WORD_LETTERS;
}

/* One part is above the other: with a bar for "/", and with none for "^". "#" is a slash. */
static void add_stack(Parser *parser, Text stack)
{
    const char *end = text_end(stack), *mark = stack.at;
    while (mark < end && !is_one_of(*mark, "/^#"))
        mark += 1 + (*mark == '\\' && mark + 1 < end);
    const bool upright = mark < end && *mark != '#';
    const unsigned rules = parser->format.rules;
    add_stacked(parser, upright ? WORD_ABOVE : WORD_LETTERS, stack.at, mark);
    if (mark == end)
        return;
    if (!upright)
        add_letter(parser, WORD_LETTERS, '/');
    parser->format.rules |= *mark == '/' ? OVERLINED : 0;
    add_stacked(parser, upright ? WORD_BELOW : WORD_LETTERS,
                mark + 1 + (mark[0] == '^' && mark[1] == ' '), end);
    parser->format.rules = rules;
}

/* A name, and then flags such as "|b1|i0". */
static void set_font(Parser *parser, Text value, bool is_file)
{
    FontStyle style = REGULAR_STYLE;
    Text name = text_of("");
    text_split(&value, '|', &name);
    for (Text flag; text_split(&value, '|', &flag);) {
        style.weight = text_is(flag, "b1") ? BOLD_WEIGHT : style.weight;
        style.italic |= text_is(flag, "i1");
    }
    is_file |= memchr(name.at, '.', name.length) != NULL;
    parser->format.font = name.length == 0
                              ? parser->first.font
                              : font_of_file_or_family(parser->drawer, is_file ? name : text_of(""),
                                                       is_file ? text_of("") : name, style);
}

/* With an "x" after it, the number is a factor. */
static void set_size(double *size, const char *value)
{
    const ScannedNumber number = number_scan(value);
    if (number.length > 0 && number.value > 0)
        *size = number.value * (to_lower(value[number.length]) == 'x' ? *size : 1);
}

/* A true colour has its red in the low byte. */
static Color color_of_code(const Parser *parser, char code, double number)
{
    const uint32_t value = (uint32_t)clamp(number, 0, UINT32_MAX);
    if (code == 'C' && (value == 0 || value > DXF_COLORS))
        return parser->first.color;
    Color color = color_of_packed(code == 'C' ? dxf_color(value)
                                              : (value & 0xff) << 16 | (value & 0xff00) |
                                                    (value >> 16 & 0xff));
    color.opacity = parser->first.color.opacity;
    return color;
}

/* Of a paragraph's properties, only the alignment is followed. */
static void set_column(Parser *parser, Text value)
{
    const char *q = memchr(value.at, 'q', value.length);
    const int column = q ? word_index((Text){q + 1, q[1] != '\0'}, "l c r") : -1;
    if (q)
        parser->format.column = column >= 0 ? column : parser->first.column;
}

static void apply_value(Parser *parser, char code, Text value)
{
    TextFormat *format = &parser->format;
    const ScannedNumber number = number_scan(value.at);
    if (code == 'S')
        add_stack(parser, value);
    else if (code == 'f' || code == 'F')
        set_font(parser, value, code == 'F');
    else if (code == 'H' || code == 'W')
        set_size(code == 'H' ? &format->height : &format->width, value.at);
    else if (code == 'p')
        set_column(parser, value);
    else if (code == 'Q' && number.length > 0)
        format->slant = number.value;
    else if (is_one_of(code, "Cc") && number.length > 0)
        format->color = color_of_code(parser, code, number.value);
}

/* A value ends at a semicolon, which a number may lack. An unknown code is text. */
static const char *take_code(Parser *parser, const char *at)
{
    const char code = *at;
    const int rule = word_index((Text){at, code != '\0'}, "l o k");
    const bool numeric = is_one_of(code, "ACcHQTW");
    if (numeric || is_one_of(code, "SfFp")) {
        const Text value = {at + 1,
                            numeric ? strspn(at + 1, "0123456789+-.xX") : strcspn(at + 1, ";")};
        apply_value(parser, code, value);
        parser->in_word = false;
        return text_end(value) + (*text_end(value) == ';');
    }
    if (rule >= 0) {
        parser->format.rules =
            (parser->format.rules & ~(1U << rule)) | (unsigned)(code != to_lower(code)) << rule;
        parser->in_word = false;
    } else if (is_one_of(code, "PNX")) {
        begin_word(parser, WORD_BREAK);
    } else {
        const bool known = is_one_of(code, "\\{}~");
        add_letter(parser, WORD_LETTERS, code == '~' ? ' ' : known ? (uint8_t)code : '\\');
        return at + known;
    }
    return at + 1;
}

static const char *take_brace(Parser *parser, const char *at)
{
    if (*at == '{')
        APPEND(parser->outer, parser->format);
    else if (parser->outer.count > 0)
        parser->format = parser->outer.items[--parser->outer.count];
    parser->in_word = false;
    return at + 1;
}

void read_markup(Markup *markup, Drawer *drawer, const char *text, TextFormat format,
                 bool formatted)
{
    Parser parser = {.markup = markup,
                     .drawer = drawer,
                     .formatted = formatted,
                     .format = format,
                     .first = format};
    for (const char *at = text; *at;) {
        if (formatted && *at == '\\')
            at = take_code(&parser, at + 1);
        else if (formatted && is_one_of(*at, "{}"))
            at = take_brace(&parser, at);
        else
            at = take_character(&parser, at);
    }
    free(parser.outer.items);
}

Text word_text(const Markup *markup, const Word *word)
{
    return word->length > 0 ? (Text){markup->letters.items + word->start, word->length}
                            : text_of("");
}

void markup_free(Markup *markup)
{
    free(markup->letters.items);
    free(markup->words.items);
}
