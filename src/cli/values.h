/* Options as table rows, and the parsers of their values. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "base/diag.h"
#include "drawing/page.h"
#include "geometry/array.h"

typedef struct Option Option;

/* Stores the value in option->target, or reports wrong usage. */
typedef Status ParseValue(const Option *option, const char *text);

struct Option {
    const char *name; /* NULL ends a table */
    char letter;
    const char *value; /* as --help shows it; NULL for a flag */
    const char *help;
    ParseValue *parse;
    void *target;
};

typedef ARRAY(double) Numbers;

/* Reports that the option expects something else. */
Status wrong_value(const Option *option, const char *text, const char *expected);

/* Each is named with the type of its target. */
ParseValue parse_flag;     /* bool */
ParseValue parse_text;     /* const char * */
ParseValue parse_count;    /* size_t, from 1 */
ParseValue parse_number;   /* double */
ParseValue parse_positive; /* double */
ParseValue parse_length;   /* Length, above 0 */
ParseValue parse_distance; /* Length, from 0 */
/* Numbers. Where option->value has no "...", as many as it names. */
ParseValue parse_numbers;
/* int: the index among the words of option->value, which "|" parts. */
ParseValue parse_choice;

/* Reads a number with an optional unit, and moves on. */
bool scan_length(const char **text, Length *length);

#endif
