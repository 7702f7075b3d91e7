/* --help and --version, on standard output. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/values.h"

typedef struct {
    const char *name, *summary, *examples;
    const char *formats;       /* what --to takes, for --help; NULL if the tool has no --to */
    bool pictures;             /* it has the options that lead from paths to the picture */
    const OptionGroup *groups; /* its own options */
    const char *elders;        /* those of them that version 1.0 had, for parse_arguments() */
    const char **end;          /* where its --end goes, if it has one */
} Usage;

Status print_help(const Usage *usage, const OptionGroup *groups);
Status print_version(const Usage *usage);

#endif
