/* Rows before the data that have numbers in them, as airfoil files do: titles, a line of grid
 * limits (MSES), a row of counts (Lednicer). */
#ifndef READ_TABLE_PREAMBLE_H
#define READ_TABLE_PREAMBLE_H

#include "read/reader.h"
#include "read/table/rows.h"

/* Each line is 0 if there is no such row. */
typedef struct {
    size_t width;          /* of the first row of numbers alone; 0 if there is none */
    bool titled;           /* text comes before that row */
    size_t last;           /* the last line that is passed over */
    size_t title;          /* the first title that might have been a row */
    size_t limits, counts; /* their lines */
    size_t second_curve;   /* the line where the counts say that it starts */
    bool undecided;        /* the counts may be borne out by more of the input */
} Preamble;

/* Reads the rows after line `skipped`. `more` says that the input goes on beyond them. */
Preamble find_preamble(Rows *rows, size_t skipped, bool more, const TableOptions *options);

/* Gives a note for each kind of row that is passed over. `*line` is the line of messages. */
void note_preamble(const Preamble *preamble, size_t *line);

#endif
