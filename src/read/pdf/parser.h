/* PDF's syntax: of a file's objects, of content streams, and of CMaps. */
#ifndef READ_PDF_PARSER_H
#define READ_PDF_PARSER_H

#include "base/arena.h"
#include "geometry/array.h"
#include "read/pdf/object.h"

/* A NUL must come at `end` or later. */
typedef struct {
    const char *at, *end;
    Arena *arena; /* for arrays, dictionaries, and texts with escapes; other texts are not copied */

    PdfDocument *document;          /* where references lead; NULL where there are none */
    const struct PdfCipher *cipher; /* of strings; NULL if they are plain */
    const char *limit; /* describes the one that was met, after which the parser has stopped */
    size_t allocated;  /* bytes taken from the arena */
    ARRAY(PdfObject) pending; /* the items of the arrays and dictionaries that are open */
} PdfParser;

static inline PdfParser pdf_parser(Text text, Arena *arena)
{
    return (PdfParser){.at = text.at, .end = text_end(text), .arena = arena};
}

static inline bool pdf_is_space(int c)
{
    return is_space(c) || c == '\0';
}

/* The next object, word or PDF_END. A delimiter that opens nothing is a word. */
PdfObject pdf_parse(PdfParser *parser);

/* A dictionary of the keys and values that come before a word, such as ">>". */
PdfObject pdf_parse_entries(PdfParser *parser, const char *last);

/* Moves past white space and digits, and gives their value. False, with no move, if none follow. */
bool pdf_parse_count(PdfParser *parser, size_t *count);

/* Moves past white space, comments and the keyword, if that follows. */
bool pdf_parse_keyword(PdfParser *parser, const char *keyword);

/* Where the word first occurs; the text's end if it does not. */
const char *pdf_find(Text text, const char *word);

void pdf_parser_free(PdfParser *parser);

#endif
