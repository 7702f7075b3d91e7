#include "cli/arguments.h"

#include "base/text.h"

#include <getopt.h>
#include <limits.h>

enum { MAX_OPTIONS = 96, MAX_NAMES = 3 * MAX_OPTIONS, NAME_SIZE = 16, FIRST_CODE = 256 };

/* They take no abbreviation from an option that was there before them. */
static const char NEWCOMERS[] = "input-unit kerf gap centerline power knife";

/* What getopt_long() needs to know of the tables. Abbreviations follow the options in `names`. */
typedef struct {
    const Option *options[MAX_OPTIONS];
    struct option names[MAX_NAMES + 1];
    char abbreviations[MAX_NAMES][NAME_SIZE];
    char letters[2 * MAX_OPTIONS + 2];
    size_t count, name_count;
} Grammar;

static void add_option(Grammar *grammar, const Option *option)
{
    grammar->names[grammar->name_count++] =
        (struct option){.name = option->name,
                        .has_arg = option->value ? required_argument : no_argument,
                        .val = option->letter ? option->letter : FIRST_CODE + (int)grammar->count};
    grammar->options[grammar->count++] = option;
    char *letter = grammar->letters + strlen(grammar->letters);
    letter[0] = option->letter;
    letter[1] = option->letter && option->value ? ':' : '\0';
}

/* 0 for the options that came first. */
static int generation_of(const char *name, const char *elders)
{
    return text_among(text_of(name), elders) ? 0 : 1 + text_among(text_of(name), NEWCOMERS);
}

/* The one eldest option that starts so; NULL if there are several, or if that is a name already. */
static const struct option *elder_for(const Grammar *grammar, const char *elders, Text start)
{
    const struct option *found = NULL;
    int eldest = INT_MAX;
    for (const struct option *name = grammar->names; name->name; name++) {
        if (strncmp(name->name, start.at, start.length) != 0)
            continue;
        if (!name->name[start.length])
            return NULL;
        const int generation = generation_of(name->name, elders);
        if (name < grammar->names + grammar->count && generation <= eldest) {
            found = generation < eldest ? name : NULL;
            eldest = generation;
        }
    }
    return found;
}

/* As a name in its own right, an abbreviation is not ambiguous to getopt_long(). */
static void add_abbreviation(Grammar *grammar, const char *elders, const char *argument)
{
    if (strncmp(argument, "--", 2) != 0 || grammar->name_count == MAX_NAMES)
        return;
    const Text start = {argument + 2, strcspn(argument + 2, "=")};
    const struct option *elder =
        start.length < NAME_SIZE ? elder_for(grammar, elders, start) : NULL;
    if (!elder)
        return;
    char *name = grammar->abbreviations[grammar->name_count];
    memcpy(name, start.at, start.length);
    grammar->names[grammar->name_count] = *elder;
    grammar->names[grammar->name_count++].name = name;
}

static const Option *option_of(const Grammar *grammar, int code)
{
    for (size_t i = 0; i < grammar->count; i++)
        if (grammar->names[i].val == code)
            return grammar->options[i];
    return NULL;
}

static size_t fewer(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop, change or swap. Both texts are shorter than NAME_SIZE. */
static size_t typing_distance(Text a, Text b)
{
    size_t cost[NAME_SIZE][NAME_SIZE];
    for (size_t i = 0; i <= a.length; i++)
        for (size_t j = 0; j <= b.length; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0) {
                least = fewer(cost[i - 1][j], cost[i][j - 1]) + 1;
                least = fewer(least, cost[i - 1][j - 1] + (to_lower(a.at[i - 1]) != b.at[j - 1]));
            }
            if (i > 1 && j > 1 && a.at[i - 1] == b.at[j - 2] && a.at[i - 2] == b.at[j - 1])
                least = fewer(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    return cost[a.length][b.length];
}

/* NULL if none is near enough to be what was meant. */
static const char *nearest_option(const Grammar *grammar, Text typed)
{
    const char *nearest = NULL;
    size_t least = 2 + typed.length / 5;
    for (size_t i = 0; i < grammar->count && typed.length < NAME_SIZE; i++) {
        const size_t distance = typing_distance(typed, text_of(grammar->names[i].name));
        nearest = distance < least ? grammar->names[i].name : nearest;
        least = fewer(least, distance);
    }
    return nearest;
}

static Status refuse_name(const Grammar *grammar, const char *tool, const char *argument)
{
    const Text typed = {argument + 2, strcspn(argument + 2, "=")};
    char longer[MAX_OPTIONS * (NAME_SIZE + 4)] = "", *end = longer;
    for (size_t i = 0; i < grammar->count; i++)
        if (strncmp(grammar->names[i].name, typed.at, typed.length) == 0)
            end = stpcpy(stpcpy(end, end > longer ? ", --" : "--"), grammar->names[i].name);
    if (*longer && typed.length > 0)
        return fail_usage("--%.*s is short for several options: %s", QUOTED(typed), longer);
    const char *nearest = nearest_option(grammar, typed);
    return nearest
               ? fail_usage("there is no option --%.*s; did you mean --%s?", QUOTED(typed), nearest)
               : fail_usage("there is no option --%.*s; see %s --help", QUOTED(typed), tool);
}

Status parse_arguments(const char *tool, const OptionGroup *groups, const char *elders, int argc,
                       char **argv)
{
    Grammar grammar = {.letters = ":"};
    for (; groups->title; groups++)
        for (const Option *option = groups->options; option->name; option++)
            add_option(&grammar, option);
    for (int i = 1; i < argc; i++)
        add_abbreviation(&grammar, elders, argv[i]);
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, grammar.letters, grammar.names, NULL)) != -1;) {
        const Option *option = option_of(&grammar, code == ':' || code == '?' ? optopt : code);
        if (option && (code == ':' || code == '?'))
            return fail_usage(code == ':' ? "--%s needs a value" : "--%s takes no value",
                              option->name);
        if (!option && optopt > 0)
            return fail_usage("there is no option -%c; see %s --help", optopt, tool);
        if (!option)
            return refuse_name(&grammar, tool, argv[optind - 1]);
        TRY(option->parse(option, optarg));
    }
    return STATUS_OK;
}
