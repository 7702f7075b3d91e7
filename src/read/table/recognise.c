/* Signs of a table that outweigh those of other formats. Declared in reader.h. */
#include "read/table/dialects.h"
#include "read/table/row_kinds.h"

bool table_has_rows(Text start)
{
    Rows rows = {.input = input_from_memory("", start.at, start.length)};
    size_t points = 0, others = 0;
    while (others < 2 && rows_next_filled(&rows)) {
        if (count_numbers(&rows) >= 2)
            points++;
        else if (points > 0)
            others++;
    }
    input_close(rows.input);
    rows_free(&rows);
    return points > others;
}

/* No program starts with a capital and goes on with lines of numbers alone. */
static bool is_titled(Text start)
{
    const char *at = start.at + strcspn(start.at, "/\r\n");
    if (!is_letter(*start.at) || to_lower(*start.at) == *start.at)
        return false;
    for (int lines = 0; lines < 3; lines++) {
        if (!is_one_of(*at, "\r\n"))
            return false;
        at = skip_spaces(at);
        const size_t length = strspn(at, "0123456789+-.,eE \t");
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

bool is_surely_table(Text start)
{
    return is_json(start) || is_titled(start);
}
