/* The number in a cell, with either decimal mark. */
#ifndef READ_TABLE_CELL_H
#define READ_TABLE_CELL_H

#include "base/text.h"

/* What a cell shows about the decimal mark. */
typedef enum {
    CELL_TEXT,
    CELL_PLAIN, /* a number with no mark, or nan or inf */
    CELL_POINT, /* only a decimal point makes sense of it */
    CELL_COMMA,
    CELL_EITHER_POINT, /* as in 1.234 */
    CELL_EITHER_COMMA, /* as in 1,234 */
} CellKind;

CellKind cell_kind(Text cell);
/* The value with this decimal mark, where the other mark may group thousands. NAN if it has none.
 */
double cell_value(Text cell, char mark);

/* The value with whichever mark gives one. */
double cell_guess(Text cell);

bool starts_as_number(Text cell);
/* Whether it is a word or a date, as against a number, a damaged number or nothing. */
bool is_wordy(Text cell);

#endif
