/* A view of some bytes of text, and the ASCII character classes. None depends on the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *at;
    size_t length;
} Text;

/* The arguments of "%.*s", cut to a length that suits a message. */
#define QUOTED(text) (int)((text).length < 60 ? (text).length : 60), (text).at

static inline bool is_digit(int c)
{
    return (unsigned)(c - '0') < 10;
}
static inline bool is_letter(int c)
{
    return (unsigned)((c | ' ') - 'a') < 26;
}
static inline bool is_space(int c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f';
}
static inline bool is_one_of(int c, const char *set)
{
    return c > 0 && strchr(set, c);
}
static inline int to_lower(int c)
{
    return is_letter(c) ? c | ' ' : c;
}

/* 0 to 35 for a digit or a letter; more for any other byte. */
static inline unsigned digit_value(int c)
{
    return is_digit(c) ? (unsigned)(c - '0') : is_letter(c) ? (unsigned)((c | ' ') - 'a') + 10 : 99;
}

static inline const char *skip_spaces(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

static inline Text text_of(const char *string)
{
    return (Text){string, strlen(string)};
}
static inline Text text_between(const char *from, const char *to)
{
    return (Text){from, (size_t)(to - from)};
}
static inline const char *text_end(Text text)
{
    return text.at + text.length;
}

static inline bool text_equal(Text a, Text b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

static inline bool text_is(Text text, const char *string)
{
    return text_equal(text, text_of(string));
}

/* Whether they are equal but for the case of ASCII letters. */
bool text_equal_folded(Text a, Text b);

Text text_trimmed(Text text);
/* The index of the text among words parted by single spaces, in any case; or -1. */
int word_index(Text text, const char *words);

static inline bool text_among(Text text, const char *words)
{
    return word_index(text, words) >= 0;
}

/* Takes what comes before the next separator, or the end, off the front. False when nothing is
 * left. Starts with a `rest` whose `at` is not NULL. */
bool text_split(Text *rest, char separator, Text *part);
size_t text_hash(Text text);

#endif
