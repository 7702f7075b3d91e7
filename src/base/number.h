/* The number parser and the number printer. Neither depends on the locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double value;    /* correctly rounded; infinite when the text is too large for a double */
    unsigned length; /* bytes used; 0 when the text does not start with a number */
    bool integer;    /* written with no point and no exponent */
} ScannedNumber;

/* For number_scan(), which has read as far as `at`, and found this whole number. */
ScannedNumber number_scan_on(const char *text, const char *at, uint64_t whole);

enum { EXACT_DIGITS = 15 };

/* Passes a run of digits, and appends them to *digits, which may wrap. */
static inline const char *number_scan_digits(const char *at, uint64_t *digits)
{
    uint64_t value = *digits;
    for (uint64_t digit; (digit = (uint64_t)(uint8_t)*at - '0') < 10; at++)
        value = value * 10 + digit;
    *digits = value;
    return at;
}

/* Reads [+-] digits [. digits] [e [+-] digits], where either of the first two runs may be empty.
 * An "e" without digits is left unread. The text must end in a byte that is none of these. */
static inline ScannedNumber number_scan(const char *text)
{
    uint64_t whole = 0;
    const char *at = number_scan_digits(text, &whole);
    const size_t length = (size_t)(at - text);
    if (*at > ',' || length - 1 >= EXACT_DIGITS)
        return number_scan_on(text, at, whole);
    return (ScannedNumber){
        .value = (double)(int64_t)whole, .length = (unsigned)length, .integer = true};
}

enum { NUMBER_SIZE = 360, MAX_DECIMALS = 20, SIGNIFICANT = -1, SIGNIFICANT_DIGITS = 12 };

typedef struct {
    int decimals; /* 0 to MAX_DECIMALS, or SIGNIFICANT for SIGNIFICANT_DIGITS digits */
    double noise; /* with SIGNIFICANT, magnitudes up to this are rounding error and print as 0 */
} NumberFormat;

#define EXACT_NUMBERS ((NumberFormat){SIGNIFICANT, 0})

/* Prints a finite value with no exponent, no "-0" and no trailing zeros, and returns its end.
 * It needs NUMBER_SIZE bytes at `at`, and writes no NUL. */
char *number_print(char *at, double value, NumberFormat format);

typedef struct {
    char after[8], between;
    uint8_t after_length;
    char label; /* comes after `between`, unless it is NUL */
} PairLayout;

/* From a separator and a string literal of up to 8 bytes. */
#define PAIR_LAYOUT(separator, end) \
    (&(const PairLayout){.after = {end}, .between = (separator), .after_length = sizeof(end) - 1})

enum { PAIR_SIZE = 2 * NUMBER_SIZE + 10 };

/* Prints pairs of doubles as number_print() would, but faster. Each needs PAIR_SIZE bytes. */
char *number_print_pairs(char *at, const void *pairs, size_t count, NumberFormat format,
                         const PairLayout *layout);

#endif
