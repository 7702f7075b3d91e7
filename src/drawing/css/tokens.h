/* The pieces of CSS's syntax that all its parsers need. All take NUL-terminated text. */
#ifndef DRAWING_CSS_TOKENS_H
#define DRAWING_CSS_TOKENS_H

#include "base/arena.h"

/* Of blocks, conditions, functions and variables within one another. */
enum { MAX_CSS_DEPTH = 64 };

/* How far it is to the first of the stops that is outside strings and brackets, or to the end. The
 * stops are brackets, commas and semicolons. */
size_t css_span(const char *text, const char *stops);

/* Turns comments into spaces. */
void css_blank_comments(char *text);

/* Takes a name as it is written. It is empty if there is none. */
Text css_scan_name(const char **text);

/* Takes a name, and gives a NUL-terminated copy with its escapes replaced. */
Text css_scan_identifier(const char **text, Arena *arena);

/* Takes the word, in any case, with the spaces around it, if it comes next. */
bool css_take(const char **text, const char *word);

/* The same for a name and its opening parenthesis. */
bool css_take_function(const char **text, const char *name);

/* Takes the next word off the front of a list parted by spaces. */
bool next_word(const char **list, Text *word);

static inline bool css_is_variable(const char *name)
{
    return name[0] == '-' && name[1] == '-';
}

/* Without the spaces and the quotes around it. */
Text css_unquoted(Text text);

#endif
