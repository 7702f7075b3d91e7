/* The kinds of row that are not points. All but the first need a row with a cell. */
#ifndef READ_TABLE_ROW_KINDS_H
#define READ_TABLE_ROW_KINDS_H

#include "read/table/columns.h"

size_t count_numbers(const Rows *rows);

/* A title whatever follows it: it has words, and at most one number. */
bool is_title(const Rows *rows);

/* A line drawn with dashes, as under the header in Markdown. */
bool is_rule(const Rows *rows);

/* GMT's ">", or Grace's "&" or "@". */
bool is_directive(const Rows *rows);

/* Text that may follow the data, as against a point with a fault in it. `set_apart` says that an
 * empty row comes before it. */
bool is_remark(const Rows *rows, const Roles *roles, bool set_apart);

#endif
