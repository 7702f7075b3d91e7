#include "base/number.h"

#include "base/bytes.h"
#include "base/text.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_POWERS = 22, EXPONENT_CAP = 100000, FINEST_DECIMALS = 300, SHORT_LIMIT = 100000000 };

static const double POWERS[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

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

static ScannedNumber scan_any(const char *text)
{
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *point = number_scan_digits(first, &digits), *at = point;
    ptrdiff_t count = point - first, exponent = 0;
    if (*at == '.') {
        at = number_scan_digits(point + 1, &digits);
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
    return (ScannedNumber){.value = *text == '-' ? -value : value,
                           .length = (unsigned)(at - text),
                           .integer = at == point};
}

/* Plain decimals of a few digits, as nearly all are, need none of that care. */
ScannedNumber number_scan_on(const char *text, const char *at, uint64_t whole)
{
    const char *first = text + (*text == '-');
    uint64_t digits = whole;
    const char *point = first == text ? at : number_scan_digits(first, &digits);
    const char *end = *point == '.' ? number_scan_digits(point + 1, &digits) : point;
    if (point == first || end - first > EXACT_DIGITS || (*end | ' ') == 'e')
        return scan_any(text);
    const double value =
        end == point ? (double)(int64_t)digits : (double)(int64_t)digits / POWERS[end - point - 1];
    return (ScannedNumber){.value = first == text ? value : -value,
                           .length = (unsigned)(end - text),
                           .integer = end == point};
}

/* Rounds halves up. Adding 0.5 itself would carry the double just below a half up to 1. */
static inline double plus_half(double magnitude)
{
    return magnitude + 0x1.fffffffffffffp-2;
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

/* Digits are handled eight at a time, one to a byte of a word, with the first in the lowest. */
#define ASCII_ZEROS 0x3030303030303030U

/* Each step halves the groups in all lanes at once, dividing by a multiplication and a shift. */
static inline uint64_t eight_digits(uint32_t value)
{
    const uint64_t high = value / 10000,
                   fours = ((uint64_t)value << 32) + high * (1 - (10000ULL << 32));
    const uint64_t hundreds = (fours * 10486 >> 20) & 0x7f0000007f,
                   pairs = (fours << 16) + hundreds * (1 - (100ULL << 16));
    const uint64_t tens = (pairs * 103 >> 10) & 0xf000f000f000f;
    return (pairs << 8) + tens * (1 - (10ULL << 8));
}

/* The places of the lowest and the highest 1 of a word that has one. */
#ifdef __GNUC__
#define LOWEST_BIT(word) ((unsigned)__builtin_ctzll(word))
#define HIGHEST_BIT(word) (63 ^ (unsigned)__builtin_clzll(word))
#else
#define LOWEST_BIT(word) ((unsigned)ilogb((double)((word) & (0 - (word)))))
#define HIGHEST_BIT(word) ((unsigned)ilogb((double)(word)))
#endif

/* Prints units / 10^decimals, for at most 16 digits and EXACT_POWERS decimals. */
static char *print_scaled(char *at, uint64_t units, unsigned decimals)
{
    char digits[64];
    const uint64_t high = eight_digits((uint32_t)(units / SHORT_LIMIT)),
                   low = eight_digits((uint32_t)(units % SHORT_LIMIT));
    const unsigned first_low = low ? 16 + LOWEST_BIT(low) / 8 : 24;
    const unsigned end_high = high ? 9 + HIGHEST_BIT(high) / 8 : 0;
    const unsigned first = high ? 8 + LOWEST_BIT(high) / 8 : first_low;
    const unsigned end = low ? 17 + HIGHEST_BIT(low) / 8 : end_high;
    const unsigned point = 24 - decimals, start = first < point ? first : point - 1;
    store_low_first(digits, ASCII_ZEROS);
    store_low_first(digits + 8, high | ASCII_ZEROS);
    store_low_first(digits + 16, low | ASCII_ZEROS);
    memcpy(at, digits + start, 24);
    at += point - start;
    *at = '.';
    memcpy(at + 1, digits + point, 24);
    return end > point ? at + 1 + end - point : at;
}

char *number_print(char *at, double value, NumberFormat format)
{
    const double magnitude = fabs(value);
    int decimals = format.decimals;
    if (decimals == SIGNIFICANT)
        decimals = magnitude <= format.noise ? 0 : significant_decimals(magnitude);
    if (decimals > EXACT_POWERS || !(magnitude * POWERS[decimals] < POWERS[EXACT_DIGITS]))
        return print_by_libc(at, value, decimals);
    const bool noise = format.decimals == SIGNIFICANT && magnitude <= format.noise;
    const uint64_t units = noise ? 0 : (uint64_t)(int64_t)plus_half(magnitude * POWERS[decimals]);
    *at = '-';
    return print_scaled(at + (value < 0 && units > 0), units, (unsigned)decimals);
}

/* Coordinates repeat the same few whole parts and fractions, so each is printed once and then
 * remembered as a word: up to seven bytes, and in the highest their number plus KNOWN. */
enum {
    KNOWN_WHOLES = 100000,
    KNOWN_DECIMALS = 4,
    KNOWN_FRACTIONS = 10000,
    KNOWN = 128,
    LENGTH_SHIFT = 56,
    INVERSE_BITS = 44
};

static uint64_t known_wholes[KNOWN_WHOLES], known_fractions[KNOWN_DECIMALS + 1][KNOWN_FRACTIONS];

/* For a small drawing, touching the pages of those tables would cost more than they save. */
enum { FEW_PAIRS = 100 };
static uint64_t pairs_afresh;

static uint64_t spelling_of(const char *text, const char *end)
{
    uint64_t word = (uint64_t)(end - text + KNOWN) << LENGTH_SHIFT;
    for (unsigned shift = 0; text < end; shift += 8)
        word |= (uint64_t)(uint8_t)*text++ << shift;
    return word;
}

static inline char *spell(char *at, uint64_t spelling)
{
    store_low_first(at, spelling);
    return at + (spelling >> LENGTH_SHIFT) - KNOWN;
}

/* A format with few decimals, ready for division by multiplication. */
typedef struct {
    double scale, limit;
    uint64_t one, inverse;
    uint64_t *fractions;
} Scaling;

#define SCALING(decimals, one) \
    { \
        one, (one) * (double)KNOWN_WHOLES, one, (1ULL << INVERSE_BITS) / (one) + 1, \
            known_fractions[decimals] \
    }

static const Scaling SCALINGS[] = {SCALING(0, 1), SCALING(1, 10), SCALING(2, 100), SCALING(3, 1000),
                                   SCALING(4, 10000)};

static const Scaling *scaling_for(NumberFormat format)
{
    return format.decimals >= 0 && format.decimals <= KNOWN_DECIMALS ? &SCALINGS[format.decimals]
                                                                     : NULL;
}

/* Where the spellings of a number are kept. */
typedef struct {
    uint64_t *whole, *fraction;
} Known;

/* For a magnitude that is scaled, has had a half added, and is below the limit. */
static inline Known look_up(double rounded, const Scaling *by)
{
    const uint64_t units = (uint64_t)(int64_t)rounded, whole = units * by->inverse >> INVERSE_BITS;
    return (Known){.whole = known_wholes + whole,
                   .fraction = by->fractions + (units - whole * by->one)};
}

static char *print_and_learn(char *at, double value, NumberFormat format, const Scaling *by)
{
    char *end = number_print(at, value, format);
    if (by && plus_half(fabs(value * by->scale)) < by->limit) {
        const Known known = look_up(plus_half(fabs(value * by->scale)), by);
        const char *point = memchr(at, '.', (size_t)(end - at));
        *known.whole = spelling_of(at + (*at == '-'), point ? point : end);
        *known.fraction = spelling_of(point ? point : end, end);
    }
    return end;
}

static char *print_pair_afresh(char *at, const double pair[2], NumberFormat format,
                               const Scaling *by, const PairLayout *layout)
{
    at = print_and_learn(at, pair[0], format, by);
    at[0] = layout->between;
    at[1] = layout->label;
    at = print_and_learn(at + 1 + (layout->label != 0), pair[1], format, by);
    memcpy(at, layout->after, sizeof layout->after);
    return at + layout->after_length;
}

/* Prints pairs for as long as all their spellings are known, and moves *next past them. All of a
 * pair is loaded before any of it is stored: a load may have to wait for the addresses of the
 * stores before it, and those depend on lengths that are loaded. */
static char *spell_pairs(char *at, const double **next, const double *end, Scaling by,
                         PairLayout layout)
{
    const char middle[4] = {layout.between, (char)(layout.label ? layout.label : '-'), '-'};
    const size_t gap = 1 + (layout.label != 0);
    const double *pair = *next;
    for (; pair < end; pair += 2) {
        const double x = pair[0] * by.scale, y = pair[1] * by.scale;
        const double rounded[2] = {plus_half(fabs(x)), plus_half(fabs(y))};
        if (!((rounded[0] > rounded[1] ? rounded[0] : rounded[1]) < by.limit))
            break;
        const Known first = look_up(rounded[0], &by), second = look_up(rounded[1], &by);
        const uint64_t parts[] = {*first.whole, *first.fraction, *second.whole, *second.fraction};
        if ((parts[0] & parts[1] & parts[2] & parts[3]) >> LENGTH_SHIFT < KNOWN)
            break;
        *at = '-';
        at = spell(spell(at + (x <= -0.5), parts[0]), parts[1]);
        memcpy(at, middle, sizeof middle);
        at = spell(spell(at + gap + (y <= -0.5), parts[2]), parts[3]);
        memcpy(at, layout.after, sizeof layout.after);
        at += layout.after_length;
    }
    *next = pair;
    return at;
}

char *number_print_pairs(char *at, const void *pairs, size_t count, NumberFormat format,
                         const PairLayout *layout)
{
    const Scaling *by = scaling_for(format);
    const double *pair = pairs, *end = pair + 2 * count;
    for (;; pair += 2, pairs_afresh++) {
        const Scaling *remembered = pairs_afresh >= FEW_PAIRS ? by : NULL;
        if (remembered)
            at = spell_pairs(at, &pair, end, *remembered, *layout);
        if (pair == end)
            return at;
        at = print_pair_afresh(at, pair, format, remembered, layout);
    }
}
