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

/* Fortran may write D or Q for the E, and no letter before an exponent of three digits. `end` has
 * room for one more byte, and the new end is returned. */
static char *respell_exponent(char *number, char *end)
{
    char *at = number + number_scan(number).length;
    const bool real = memchr(number, '.', (size_t)(at - number)) != NULL;
    if (is_one_of(*at, "dDqQ") && (real || is_one_of(at[1], "+-"))) {
        *at = 'e';
    } else if (real && is_one_of(*at, "+-") && end - at == 4 && is_one_of(at[1], "123")) {
        memmove(at + 1, at, 5);
        *at = 'e';
        end++;
    }
    return end;
}

double cell_value(Text cell, char mark)
{
    ScannedNumber number = number_scan(cell.at);
    if (number.length > 0 && number.length == cell.length && (mark == '.' || number.integer))
        return number.value;
    if (cell.length == 0 || cell.length >= LONGEST_NUMBER)
        return NAN;
    char plain[LONGEST_NUMBER + 1], *to = plain;
    const char *at = cell.at;
    if (*at == '-' || *at == '+')
        *to++ = *at++;
    for (to = copy_ungrouped(to, &at, text_end(cell), mark); at < text_end(cell); at++) {
        if (*at == '.' && mark != '.')
            return NAN;
        *to++ = (char)(*at == mark ? '.' : *at);
    }
    *to = '\0';
    to = respell_exponent(plain, to);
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

double cell_guess(Text cell)
{
    const double value = cell_value(cell, '.');
    return isnan(value) ? cell_value(cell, ',') : value;
}

bool starts_as_number(Text cell)
{
    return cell.length > 0 && number_scan(cell.at).length > 0;
}

bool is_wordy(Text cell)
{
    size_t letters = 0, slashes = 0, digits = 0;
    for (size_t i = 0; i < cell.length; i++) {
        letters += is_letter(cell.at[i]) || cell.at[i] & 0x80;
        slashes += cell.at[i] == '/' || (cell.at[i] == '-' && i > 0 && is_digit(cell.at[i - 1]));
        digits += is_digit(cell.at[i]);
    }
    if (starts_as_number(cell))
        return slashes >= 2 || letters > 2;
    if (letters > 0)
        return *cell.at != '#' && cell_kind(cell) == CELL_TEXT;
    return digits == 0 && cell.length > 0 && !is_one_of(*cell.at, ".?") && !text_is(cell, "-");
}
