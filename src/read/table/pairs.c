#include "read/table/pairs.h"

#include "base/number.h"
#include "read/table/cell.h"
#include "read/table/row_kinds.h"

/* What parts two numbers: its first mark, and whether a blank comes with it. */
typedef struct {
    char mark;
    bool blank;
} Gap;

static Gap read_gap(const char **at)
{
    const char *mark = skip_spaces(*at);
    const bool marked = is_one_of(*mark, ",;");
    const char *end = skip_spaces(mark + marked);
    const Gap gap = {.mark = (char)(marked ? *mark : ' '), .blank = end - *at > marked};
    *at = end;
    return gap;
}

static bool same_gap(Gap a, Gap b)
{
    return a.mark == b.mark && a.blank == b.blank;
}

/* How many pairs the line has, if one kind of gap is within each and one kind between them. */
static size_t count_pairs(const char *at, bool *gaps_differ)
{
    Gap gaps[2] = {{0}, {0}};
    size_t count = 0;
    for (at = skip_spaces(at); *at; count++) {
        const unsigned length = number_scan(at).length;
        at += length;
        const Gap gap = read_gap(&at);
        if (count < 2)
            gaps[count] = gap;
        if (length == 0 || (*at && !same_gap(gap, gaps[count % 2])))
            return 0;
    }
    *gaps_differ = !same_gap(gaps[0], gaps[1]);
    const bool thousands = gaps[0].mark == ' ' && gaps[1].mark == ',' && !gaps[1].blank;
    return count % 2 == 0 && !thousands ? count / 2 : 0;
}

static bool next_numbers(Rows *rows)
{
    while (rows_next_filled(rows))
        if (starts_as_number(rows->cells.items[0].text))
            return true;
    return false;
}

/* "1,5 2,5 3,5" may also be three columns with decimal commas, if the next row is like it. */
bool find_pairs(Rows *rows, const TableOptions *options)
{
    bool gaps_differ = false;
    if (options->columns || options->decimal_mark == ',' || !next_numbers(rows))
        return false;
    const size_t pairs = count_pairs(rows->text.items, &gaps_differ);
    const size_t numbers = count_numbers(rows);
    if (pairs < 2)
        return false;
    if (gaps_differ && options->decimal_mark == '.' &&
        isnan(cell_value(rows->cells.items[0].text, '.')))
        return true;
    if (numbers == 2 && numbers == rows->cells.count)
        return false;
    if ((numbers == 3 && options->viewed) || (numbers == 4 && options->tangents))
        return false;
    if (!gaps_differ)
        return pairs > 2 && !next_numbers(rows);
    return numbers != pairs || !next_numbers(rows) || count_numbers(rows) != pairs;
}
