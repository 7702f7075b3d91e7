/* What a table's first rows say: where the data starts, what its columns are, its decimal mark. */
#ifndef READ_TABLE_LAYOUT_H
#define READ_TABLE_LAYOUT_H

#include "read/reader.h"
#include "read/table/cell.h"
#include "read/table/rows.h"

typedef enum { ROLE_X, ROLE_Y, ROLE_Z, ROLE_W, ROLE_DX, ROLE_DY, ROLE_PATH, ROLE_COUNT } Role;

typedef struct {
    size_t column[ROLE_COUNT]; /* from 1; 0 where there is none */
    size_t width;              /* cells in a row */
    size_t last_title; /* the line of the header, or of the last title; 0 if there is none */
    bool has_header;
    char separator;
    bool points_seen, commas_seen; /* as decimal marks */
    size_t data_rows;
} Layout;

/* Looks ahead, and consumes nothing. */
Status find_layout(Input *input, const TableOptions *options, Layout *layout);
/* Whether the row is a header with the layout's columns. */
bool repeats_header(const Rows *rows, const Layout *layout);

#endif
