/* The number parser and printer, against the C library. */
#include "check.h"

#include "base/number.h"

static double random_number(void)
{
    const double value = random_between(-1, 1) * pow(10, random_between(-8, 14));
    return random_below(4) == 0 ? round(value) : value;
}

static void scanning(void)
{
    for (int i = 0; i < 100000; i++) {
        char text[400], *end;
        const int digits = (int)random_below(19);
        if (i % 2)
            snprintf(text, sizeof text, "%.*f ", digits, random_number());
        else
            snprintf(text, sizeof text, "%+.*eem", digits,
                     random_number() * pow(10, random_between(-290, 290)));
        const double wanted = strtod(text, &end);
        const ScannedNumber got = number_scan(text);
        CHECK(got.value == wanted && text + got.length == end, "%s", text);
    }
}

static bool is_tidy(const char *text)
{
    const char *digits = text + (*text == '-');
    const char last = text[strlen(text) - 1];
    return !strchr(text, 'e') && strcmp(text, "-0") != 0 && *digits != '.' &&
           (digits[0] != '0' || digits[1] == '.' || !digits[1]) &&
           (!strchr(text, '.') || (last != '0' && last != '.'));
}

static void printing(void)
{
    for (int i = 0; i < 100000; i++) {
        const double pair[2] = {random_number(), random_number()};
        const NumberFormat format = {(int)random_below(14) - 1, 0};
        char alone[2 * PAIR_SIZE], together[PAIR_SIZE];
        char *end = number_print(alone, pair[0], format);
        *end = '\0';
        const double error = format.decimals == SIGNIFICANT ? 5e-12 * fabs(pair[0])
                                                            : 0.5 * pow(10, -format.decimals);
        CHECK(is_tidy(alone) &&
                  fabs(strtod(alone, NULL) - pair[0]) <= error + 4e-16 * fabs(pair[0]),
              "%s for %.17g", alone, pair[0]);
        *end = ',';
        *number_print(end + 1, pair[1], format) = '\0';
        for (int time = 0; time < 2; time++) {
            *number_print_pairs(together, pair, 1, format, PAIR_LAYOUT(',', "")) = '\0';
            CHECK(strcmp(alone, together) == 0, "%s and %s", alone, together);
        }
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {{"scanning", scanning}, {"printing", printing}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
