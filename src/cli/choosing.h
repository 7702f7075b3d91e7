/* The values of --only and --except. */
#ifndef CLI_CHOOSING_H
#define CLI_CHOOSING_H

#include "cli/values.h"
#include "stage/implied/judge.h"

/* Adds to Tests. The option's name says which of the two it is. */
ParseValue parse_test;

#endif
