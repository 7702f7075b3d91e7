/* Whether a text is G-code. */
#include "read/detect.h"
#include "read/gcode/words.h"

/* How many more lines that are not words may come before a program shows itself, and how many lines
 * are judged. */
enum { FIRST_MACROS = 50, MOST_LINES = 20000 };

typedef struct {
    size_t good, bad, codes, moves;
} Tally;

/* Spaces within a number are allowed, but only tables have them. */
static bool has_columns(Text line)
{
    for (const char *at = line.at; at < text_end(line) && !is_one_of(*at, ";("); at++) {
        const size_t gap = is_digit(*at) ? strspn(at + 1, " \t") : 0;
        if (gap > 0 && is_one_of(at[1 + gap], "0123456789+-."))
            return true;
    }
    return false;
}

/* Klipper's commands and GRBL's settings are neither for it nor against. */
static bool is_named_command(const Words *words)
{
    return *words->command.at == '$' ||
           (is_letter(*words->command.at) && strchr(words->command.at, '_'));
}

static void count_line(Tally *tally, const Words *words)
{
    const bool is_words = words->kind == LINE_WORDS && !has_columns(words->line);
    if (words->kind == LINE_EMPTY || words->kind == LINE_PERCENT ||
        (words->kind == LINE_MACRO && is_named_command(words)))
        return;
    *(is_words || words->kind == LINE_CONTROL ? &tally->good : &tally->bad) += 1;
    tally->codes += is_words && words->g_count > 0;
    tally->moves +=
        is_words && tally->codes > 0 && !words->all_arguments && has_any_word(words, "xy");
}

static bool is_settled(Tally tally)
{
    return (tally.moves > 1 && tally.good > tally.bad) || tally.bad >= tally.good + FIRST_MACROS ||
           tally.good + tally.bad >= MOST_LINES;
}

/* Most lines must be words, and one a move across, unless a G code is all that there is to go by.
 */
Likeness likeness_to_gcode(Text start)
{
    WordReader reader = {0};
    Words words;
    Tally tally = {0};
    for (const char *at = start.at; at < text_end(start) && !is_settled(tally);
         at = text_end(words.line) + 1) {
        read_words(&reader, (Text){at, strcspn(at, "\r\n")}, &words);
        count_line(&tally, &words);
    }
    word_reader_free(&reader);
    if (tally.bad > tally.good)
        return LOOKS_UNLIKE;
    if (tally.moves > 0)
        return tally.good > tally.bad ? LOOKS_CERTAIN : LOOKS_LIKELY;
    return tally.codes > 0 && tally.bad == 0 ? LOOKS_LIKELY : LOOKS_OPEN;
}
