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

/* A few doubles either side of where rounding changes, often that next to zero. */
static double edge_value(int decimals)
{
    const size_t steps = random_below(2) ? 0 : random_below(random_below(2) ? 20 : 2000000);
    double value = ((double)steps + 0.5) / pow(10, decimals);
    const double toward = random_below(2) ? 0 : HUGE_VAL;
    for (size_t n = random_below(4); n > 0; n--)
        value = nextafter(value, toward);
    return random_below(2) ? value : -value;
}

static double by_printf(double value, int decimals)
{
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*f", decimals, value);
    return strtod(text, NULL);
}

/* Where scaling lands on a half exactly, we round away from zero and printf may not. */
static bool agrees_with_printf(const char *text, double value, int decimals)
{
    const double scale = pow(10, decimals), got = strtod(text, NULL);
    const bool half = fmod(fabs(value * scale), 1) == 0.5;
    return is_tidy(text) &&
           got == by_printf(half ? value + copysign(0.25 / scale, value) : value, decimals);
}

/* The printer of pairs remembers spellings, so one value can spoil those after it. */
static void edges(void)
{
    for (int i = 0; i < 100000; i++) {
        const int decimals = (int)random_below(7);
        const double pair[2] = {edge_value(decimals), edge_value(decimals)};
        char text[PAIR_SIZE];
        *number_print_pairs(text, pair, 1, (NumberFormat){decimals, 0}, PAIR_LAYOUT(0, "")) = '\0';
        const char *texts[] = {text, text + strlen(text) + 1};
        for (size_t k = 0; k < 2; k++)
            CHECK(agrees_with_printf(texts[k], pair[k], decimals), "%s for %.17g at %d places",
                  texts[k], pair[k], decimals);
    }
}

int main(int argc, char **argv)
{
    static const Property PROPERTIES[] = {
        {"scanning", scanning}, {"printing", printing}, {"edges", edges}};
    return run_property(PROPERTIES, sizeof PROPERTIES / sizeof *PROPERTIES, argc, argv);
}
