/* The command line: the options that all tools share, and the parsing of those and a tool's own. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/formats.h"
#include "cli/help.h"
#include "stage/curve.h"
#include "stage/implied/judge.h"
#include "stage/size.h"

typedef struct {
    char **files;
    size_t file_count;
    const char *output;
    const ReadFormat *from; /* NULL to find it from the content */
    const Format *to;       /* NULL if the input decides */
    ReadOptions read;
    CurveOptions curve;
    Numbers knots, tangents;
    Length tolerance; /* that of `read` may be a share of it */
    Projective transform;
    Box window; /* empty for none */
    Tests tests;
    Sizing sizing;
    const Unit *unit; /* NULL unless --units was given */
    Unit pixel;       /* of --input-unit px with --dpi */
    size_t page, max_ops;
    int decimals;        /* as in NumberFormat */
    bool to_given;       /* by --to, and not by the name of the output */
    bool window_on_page; /* in points; else in own coordinates */
    bool tolerance_given, transformed, quiet, strict;
    bool help, version; /* if either is set, there is no more to do */
} Common;

Status parse_options(const Usage *usage, int argc, char **argv, Common *common);
void common_free(Common *common);

#endif
