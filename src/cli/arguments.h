/* From the command line to the options of some tables. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/values.h"

/* Parses each option in turn, and leaves optind at the first file. The options named in `elders`,
 * which spaces part, keep every abbreviation that is theirs alone among themselves. */
Status parse_arguments(const char *tool, const OptionGroup *groups, const char *elders, int argc,
                       char **argv);

#endif
