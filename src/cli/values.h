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
    const char *help;  /* BRIEF to show the name alone; NULL to show nothing */
    ParseValue *parse;
    void *target;
};

#define BRIEF ""

/* A title of --help and its options. A NULL title ends a table of groups. */
typedef struct {
    const char *title;
    const Option *options;
} OptionGroup;

typedef ARRAY(double) Numbers;

/* Reports that the option expects something else. */
Status wrong_value(const Option *option, const char *text, const char *expected);

/* Each is named with the type of its target. */
ParseValue parse_flag;     /* bool */
ParseValue parse_text;     /* const char * */
ParseValue parse_count;    /* size_t, from 1 */
ParseValue parse_number;   /* double */
ParseValue parse_length;   /* Length, above 0 */
ParseValue parse_distance; /* Length, from 0 */
/* Numbers. Where option->value has no "...", as many as it names. */
ParseValue parse_numbers;
/* int: the index among the words of option->value, which "|" parts. */
ParseValue parse_choice;

ParseValue parse_size;  /* Point: in points, with a height of 0 if none is given */
ParseValue parse_paper; /* Point: in points */
ParseValue parse_color; /* Color; NO_COLOR for "none" */

/* Each reads a number with an optional unit, and moves on. */
bool scan_signed_length(const char **text, Length *length);
bool scan_length(const char **text, Length *length);

#endif
