/* What a table's columns stand for: by --columns, by their count, or by a header's names. */
#ifndef READ_TABLE_COLUMNS_H
#define READ_TABLE_COLUMNS_H

#include "read/reader.h"
#include "read/table/rows.h"

typedef enum { ROLE_X, ROLE_Y, ROLE_Z, ROLE_W, ROLE_DX, ROLE_DY, ROLE_PATH, ROLE_COUNT } Role;

typedef struct {
    size_t of[ROLE_COUNT]; /* from 1; 0 where there is none */
    size_t width;          /* cells in a row */
} Roles;

/* False if it is not a valid value of --columns. */
bool roles_of_list(const char *list, Roles *roles);

/* With no names to go by, that many numbers are x y, and then z or dx dy. Reports any other count.
 */
Status roles_of_count(size_t numbers, const TableOptions *options, const char *hint, Roles *roles);

/* The role of exactly that name, or of a synonym; else ROLE_COUNT. */
Role role_named(Text name);

/* The last unit of length that a cell names, or NULL. */
const Unit *unit_in(Text cell);

typedef struct {
    Roles roles;
    const Unit *unit; /* of x */
    bool repeated;    /* x or y */
} Header;

/* Whether the row names an x and a y. */
bool read_header(const Rows *rows, Header *header);

/* Whether --columns, which may be NULL, skips every other column from the first: "-,x,-,y". That is
 * how version 1.0 was told to pass over Markdown's bars. */
bool skips_bars(const char *columns);

#endif
