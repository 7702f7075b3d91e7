/* Lines of several points with no brackets, as in SVG's points attribute: "0,0 10,20 30,10". */
#ifndef READ_TABLE_PAIRS_H
#define READ_TABLE_PAIRS_H

#include "read/reader.h"
#include "read/table/rows.h"

/* Whether the first row of numbers is such a line, and cannot well be read as one row. */
bool find_pairs(Rows *rows, const TableOptions *options);

#endif
