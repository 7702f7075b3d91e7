#include "read/table/cell.h"

#include "base/number.h"

#include <math.h>

enum { LONGEST_NUMBER = 400 };

/* Copies the whole part without its marks, which must part it in threes. */
static char *copy_ungrouped(char *to, const char **from, const char *end, char mark)
{
    const char *at = *from, *first = at;
    while (at < end && is_digit(*at))
        *to++ = *at++;
    const bool leads = at > first && at - first <= 3 && *first != '0';
    while (leads && end - at >= 4 && *at != mark && is_one_of(*at, "., '") &&
           strspn(at + 1, "0123456789") == 3) {
        memcpy(to, at + 1, 3);
        to += 3;
        at += 4;
    }
    *from = at;
    return to;
}

double cell_value(Text cell, char mark)
{
    ScannedNumber number = number_scan(cell.at);
    if (number.length > 0 && number.length == cell.length && (mark == '.' || number.integer))
        return number.value;
    if (cell.length == 0 || cell.length >= LONGEST_NUMBER)
        return NAN;
    char plain[LONGEST_NUMBER], *to = plain;
    const char *at = cell.at;
    if (*at == '-' || *at == '+')
        *to++ = *at++;
    for (to = copy_ungrouped(to, &at, text_end(cell), mark); at < text_end(cell); at++) {
        if (*at == '.' && mark != '.')
            return NAN;
        *to++ = (char)(*at == mark ? '.' : *at);
    }
    *to = '\0';
    number = number_scan(plain);
    return number.length > 0 && plain + number.length == to ? number.value : NAN;
}

CellKind cell_kind(Text cell)
{
    const double by_point = cell_value(cell, '.'), by_comma = cell_value(cell, ',');
    if (isnan(by_point) && isnan(by_comma))
        return text_among(cell, "nan -nan na inf -inf infinity -infinity") ? CELL_PLAIN : CELL_TEXT;
    if (isnan(by_point) || isnan(by_comma))
        return isnan(by_point) ? CELL_COMMA : CELL_POINT;
    if (by_point == by_comma)
        return CELL_PLAIN;
    return memchr(cell.at, ',', cell.length) ? CELL_EITHER_COMMA : CELL_EITHER_POINT;
}
