#include "base/number.h"

#include "base/text.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_POWERS = 22, EXACT_DIGITS = 15, EXPONENT_CAP = 100000, FINEST_DECIMALS = 300 };

static const double POWERS[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const char *scan_digits(const char *at, uint64_t *digits)
{
    uint64_t value = *digits;
    for (; is_digit(*at); at++)
        value = value * 10 + (uint64_t)(*at - '0');
    *digits = value;
    return at;
}

static const char *scan_exponent(const char *text, ptrdiff_t *exponent)
{
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    ptrdiff_t value = 0;
    for (; is_digit(*at); at++)
        value = value < EXPONENT_CAP ? value * 10 + (*at - '0') : value;
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

ScannedNumber number_scan(const char *text)
{
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *point = scan_digits(first, &digits), *at = point;
    ptrdiff_t count = point - first, exponent = 0;
    if (*at == '.') {
        at = scan_digits(point + 1, &digits);
        exponent = point + 1 - at;
        count -= exponent;
    }
    if (count == 0)
        return (ScannedNumber){0};
    if ((*at | ' ') == 'e')
        at = scan_exponent(at, &exponent);

    /* One operation on two exact doubles is correctly rounded. */
    double value = (double)(int64_t)digits;
    if (count > EXACT_DIGITS || exponent < -EXACT_POWERS || exponent > EXACT_POWERS)
        value = digits == 0 && count <= EXACT_DIGITS ? 0 : strtod(first, NULL);
    else if (exponent != 0)
        value = exponent < 0 ? value / POWERS[-exponent] : value * POWERS[exponent];
    return (ScannedNumber){*text == '-' ? -value : value, (unsigned)(at - text), at == point};
}

/* The decimal places that give a positive magnitude its significant digits. */
static int significant_decimals(double magnitude)
{
    int whole_digits = 1;
    if (magnitude < 1)
        whole_digits += (int)floor(log10(magnitude));
    else
        while (whole_digits < SIGNIFICANT_DIGITS && magnitude >= POWERS[whole_digits])
            whole_digits++;
    const int decimals = SIGNIFICANT_DIGITS - whole_digits;
    return decimals < FINEST_DECIMALS ? decimals : FINEST_DECIMALS;
}

static char *print_by_libc(char *at, double value, int decimals)
{
    char *end = at + snprintf(at, NUMBER_SIZE, "%.*f", decimals, value);
    if (decimals > 0) {
        while (end[-1] == '0')
            end--;
        end -= end[-1] == '.';
    }
    if (end - at == 2 && memcmp(at, "-0", 2) == 0) {
        *at = '0';
        end--;
    }
    return end;
}

/* Prints units / 10^decimals. */
static char *print_scaled(char *at, uint64_t units, int decimals)
{
    for (; decimals > 0 && units % 10 == 0; decimals--)
        units /= 10;
    char digits[64], *const end = digits + 32, *first = end;
    do {
        *--first = (char)('0' + units % 10);
        units /= 10;
        if (--decimals == 0)
            *--first = '.';
    } while (units > 0 || decimals >= 0);
    memcpy(at, first, (size_t)(end - first));
    return at + (end - first);
}

char *number_print(char *at, double value, NumberFormat format)
{
    const double magnitude = fabs(value);
    int decimals = format.decimals;
    if (decimals == SIGNIFICANT) {
        if (magnitude <= format.noise)
            return print_scaled(at, 0, 0);
        decimals = significant_decimals(magnitude);
    }
    if (decimals > EXACT_POWERS || !(magnitude * POWERS[decimals] < POWERS[EXACT_DIGITS]))
        return print_by_libc(at, value, decimals);
    const uint64_t units = (uint64_t)(int64_t)(magnitude * POWERS[decimals] + 0.5);
    *at = '-';
    return print_scaled(at + (value < 0 && units > 0), units, decimals);
}
