/* The command line: the options that all tools share, and the parsing of those and a tool's own. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/formats.h"
#include "cli/values.h"
#include "stage/curve.h"

typedef struct {
    int from;         /* an InputFormat; negative to find it from the content */
    const Format *to; /* NULL if the input decides */
    const char *output;
    bool tolerance_given;
    int decimals; /* as in NumberFormat */
    bool transformed;
    Projective transform;
    Box window;       /* empty for none */
    const Unit *unit; /* NULL unless --units was given */
    size_t page;
    bool quiet, strict;
    ReadOptions read;
    CurveOptions curve;
    char **files;
    size_t file_count;
    bool answered; /* --help or --version was all there was to do */
    Numbers knots, tangents;
} Common;

typedef struct {
    const char *name, *summary, *examples;
    const char *formats; /* what --to takes, for --help; NULL if the tool has no --to */
    const Option *options;
} Usage;

Status parse_options(const Usage *usage, int argc, char **argv, Common *common);
void common_free(Common *common);

/* Print to standard output. `tables` ends in NULL. */
Status print_help(const Usage *usage, const Option *const *tables);
Status print_version(const Usage *usage);

#endif
