#include "drawing/css/tokens.h"

#include "codec/utf8.h"

enum { MOST_ESCAPE_DIGITS = 6 };

/* The length of the string or the escape that starts here. A line's end closes a string too. */
static size_t quoted_length(const char *text)
{
    if (*text == '\\')
        return text[1] ? 2 : 1;
    size_t length = 1;
    while (text[length] && text[length] != *text && text[length] != '\n')
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] != '\0');
}

size_t css_span(const char *text, const char *stops)
{
    const char *at = text;
    for (size_t depth = 0; *(at += strcspn(at, "\\\"'()[]{},;"));) {
        if (depth == 0 && strchr(stops, *at))
            break;
        if (is_one_of(*at, "([{"))
            depth++;
        else if (depth > 0 && is_one_of(*at, ")]}"))
            depth--;
        at += is_one_of(*at, "\\\"'") ? quoted_length(at) : 1;
    }
    return (size_t)(at - text);
}

static bool opens_bare_address(const char *text, const char *at)
{
    return *at == '(' && at - text >= 3 && text_among((Text){at - 3, 3}, "url") &&
           !is_one_of(*skip_spaces(at + 1), "\"'");
}

void css_blank_comments(char *text)
{
    if (!strchr(text, '*'))
        return;
    for (char *at = text; *(at += strcspn(at, "\\\"'(/"));) {
        if (at[0] == '/' && at[1] == '*') {
            size_t length = 2;
            while (at[length] && !(at[length] == '*' && at[length + 1] == '/'))
                length++;
            memset(at, ' ', at[length] ? length + 2 : length);
        } else if (opens_bare_address(text, at)) {
            at += strcspn(at, ")");
        } else {
            at += is_one_of(*at, "(/") ? 1 : quoted_length(at);
        }
    }
}

static bool is_name_character(char c)
{
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || (uint8_t)c >= 0x80;
}

/* From a backslash: a character by its code, which one space may end, or else as it is. */
static uint32_t scan_escape(const char **text)
{
    const char *start = ++*text;
    uint32_t character = 0;
    while (*text - start < MOST_ESCAPE_DIGITS && digit_value(**text) < 16)
        character = 16 * character + digit_value(*(*text)++);
    if (*text == start)
        return utf8_next(text);
    *text += is_space(**text);
    return character ? character : REPLACEMENT_CHARACTER;
}

Text css_scan_name(const char **text)
{
    const char *start = *text;
    while (is_name_character(**text) || (**text == '\\' && (*text)[1]))
        if (**text == '\\')
            scan_escape(text);
        else
            ++*text;
    return text_between(start, *text);
}

Text css_scan_identifier(const char **text, Arena *arena)
{
    const Text raw = css_scan_name(text);
    uint8_t *name = arena_allocate(arena, 2 * raw.length + 1);
    size_t length = 0;
    for (const char *at = raw.at; at < text_end(raw);)
        if (*at == '\\')
            length += utf8_put(name + length, scan_escape(&at));
        else
            name[length++] = (uint8_t)*at++;
    return (Text){(const char *)name, length};
}

bool css_take(const char **text, const char *word)
{
    const char *at = skip_spaces(*text);
    if (to_lower(*at) != to_lower(*word) || !text_among(css_scan_name(&at), word))
        return false;
    *text = skip_spaces(at);
    return true;
}

bool css_take_function(const char **text, const char *name)
{
    const char *at = *text;
    if (!css_take(&at, name) || *at != '(')
        return false;
    *text = skip_spaces(at + 1);
    return true;
}

bool next_word(const char **list, Text *word)
{
    const char *start = skip_spaces(*list);
    *word = (Text){start, strcspn(start, " \t\r\n\f")};
    *list = text_end(*word);
    return word->length > 0;
}

Text css_unquoted(Text text)
{
    text = text_trimmed(text);
    const bool quoted = text.length >= 2 && is_one_of(*text.at, "\"'");
    return quoted ? text_trimmed((Text){text.at + 1, text.length - 2}) : text;
}
