#include "read/table/row_kinds.h"

#include "read/table/cell.h"

size_t count_numbers(const Rows *rows)
{
    size_t count = 0;
    for (size_t i = 0; i < rows->cells.count; i++)
        count += cell_kind(rows->cells.items[i].text) != CELL_TEXT;
    return count;
}

bool is_title(const Rows *rows)
{
    const size_t numbers = count_numbers(rows);
    const char first = *rows->cells.items[0].text.at;
    if (numbers == 0)
        return !(is_digit(first) || is_one_of(first, "-+.")) || rows->cells.count > 2;
    return numbers == 1 && rows->cells.count > 2 && rows->separator == ' ';
}

bool is_rule(const Rows *rows)
{
    const char *line = rows->text.items;
    if (rows->groups || line[strspn(line, "-=:+| \t")] != '\0')
        return false;
    return strstr(line, "--") || strstr(line, "==") || (strchr(line, '|') && strchr(line, '-'));
}

bool is_directive(const Rows *rows)
{
    return is_one_of(*rows->cells.items[0].text.at, ">&@");
}

bool is_remark(const Rows *rows, const Roles *roles, bool set_apart)
{
    const Text x = cell_at(rows, roles->of[ROLE_X]), y = cell_at(rows, roles->of[ROLE_Y]);
    const Text first = cell_at(rows, 1);
    if (x.length == 0 && y.length == 0)
        return is_wordy(first) && rows->cells.count < roles->of[ROLE_X] && count_numbers(rows) == 0;
    if (!is_wordy(x) && !is_wordy(y))
        return false;
    if (cell_kind(x) == CELL_TEXT && cell_kind(y) == CELL_TEXT)
        return rows->cells.count != roles->width || roles->width == 2 || rows->separator == ' ';
    const bool labelled = first.length > 0 && is_one_of(text_end(first)[-1], ":=");
    return set_apart || labelled || rows->cells.count != roles->width;
}
