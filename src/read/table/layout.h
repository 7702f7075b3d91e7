/* What a table's first rows say: where the data starts, what its columns are, its decimal mark. */
#ifndef READ_TABLE_LAYOUT_H
#define READ_TABLE_LAYOUT_H

#include "read/table/columns.h"
#include "read/table/preamble.h"

typedef struct {
    Roles roles;
    size_t last_title; /* the line of the header, or of the last title; 0 if there is none */
    Preamble preamble;
    bool has_header;
    const Unit *unit; /* that the header names; else NULL */
    char separator;
    bool pairs;                    /* as in Rows */
    bool points_seen, commas_seen; /* as decimal marks */
    size_t data_rows;
} Layout;

/* Looks ahead, and consumes nothing. */
Status find_layout(Input *input, const TableOptions *options, Layout *layout);
/* Whether the row is a header with the layout's columns. */
bool repeats_header(const Rows *rows, const Layout *layout);

#endif
