/* The rows of a table, split into cells, however they were separated and quoted. */
#ifndef READ_TABLE_ROWS_H
#define READ_TABLE_ROWS_H

#include "base/input.h"
#include "base/text.h"
#include "geometry/array.h"

typedef struct {
    Text text; /* trimmed, and followed by a byte that no number has */
    bool quoted;
} Cell;

/* Starts as {.input = ...}. */
typedef struct {
    Input *input;
    size_t line;       /* of the row */
    char separator;    /* of the row: ';', '\t', ',', '|' or ' ' */
    char usual;        /* the table's, set by the caller once it is known */
    size_t width;      /* likewise */
    bool pairs;        /* likewise: each two numbers of a line are a row */
    bool bars_count;   /* a bar is a cell of its own, and parts none */
    bool comment;      /* the row is the text of a comment */
    ARRAY(Cell) cells; /* without empty ones at the end, so a blank row has none */
    ARRAY(char) text;
    const char *groups; /* further "(x, y)", or pairs, on the same line */
} Rows;

/* False at the end of the input. */
bool rows_next(Rows *rows);
/* The same, but passes over comments and empty rows. */
bool rows_next_filled(Rows *rows);
void rows_free(Rows *rows);

/* Columns count from 1. Empty where the row has none. */
static inline Text cell_at(const Rows *rows, size_t column)
{
    return column - 1 < rows->cells.count ? rows->cells.items[column - 1].text : text_of("");
}

#endif
