/* One line of G-code as words: letters with values. */
#ifndef READ_GCODE_WORDS_H
#define READ_GCODE_WORDS_H

#include "base/arena.h"
#include "base/map.h"
#include "geometry/array.h"

#include <stdint.h>

enum { MAX_CODES = 16 };

typedef enum {
    LINE_EMPTY,   /* or a comment, or a parameter's setting */
    LINE_PERCENT, /* the mark before and after a program */
    LINE_WORDS,
    LINE_MACRO,   /* a command by name, or a call of code that is not in the file */
    LINE_CONTROL, /* a loop, a branch or a subroutine */
    LINE_DAMAGED, /* its words are those that come before the damage */
} LineKind;

/* A value that is missing or cannot be worked out is NAN. */
typedef struct {
    LineKind kind;
    double values['z' - 'a' + 1];
    uint32_t given;
    double g[MAX_CODES], m[MAX_CODES];
    size_t g_count, m_count;
    bool has_bare_letters;
    bool all_arguments; /* of its first word, an M code */
    Text line;
    Text command; /* without its number, comments and spaces, in lower case */
} Words;

/* Starts as {0}. */
typedef struct {
    ARRAY(char) text;
    Map parameters;
    Arena arena;
} WordReader;

/* The words last until the next call. */
void read_words(WordReader *reader, Text line, Words *words);
void word_reader_free(WordReader *reader);

static inline bool has_word(const Words *words, char letter)
{
    return words->given >> (letter - 'a') & 1;
}

static inline bool has_any_word(const Words *words, const char *letters)
{
    uint32_t mask = 0;
    for (; *letters; letters++)
        mask |= 1U << (*letters - 'a');
    return words->given & mask;
}

/* 0 if it is not given. */
static inline double word_value(const Words *words, char letter)
{
    return has_word(words, letter) ? words->values[letter - 'a'] : 0;
}

#endif
