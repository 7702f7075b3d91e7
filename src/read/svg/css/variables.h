/* CSS's custom properties, and var(). */
#ifndef READ_SVG_CSS_VARIABLES_H
#define READ_SVG_CSS_VARIABLES_H

#include "read/svg/css/sheet.h"

enum { MAX_SUBSTITUTED_LENGTH = 1000000 };

/* The variables that an element sees; NULL for none. */
typedef struct Scope Scope;

/* Starts as {0}. */
typedef struct {
    Map scopes;
    Arena arena;
    ARRAY(char) text;
} Variables;

/* Adds those among the declarations, which come from the weakest to the strongest. */
const Scope *variables_declare(Variables *variables, const Scope *outer, const Declarations *list);

/* The value with each var() replaced, which lasts until the next call. NULL if one has no
 * value, or is beyond the limits. */
const char *variables_substitute(Variables *variables, const Scope *scope, const char *value);

void variables_free(Variables *variables);

#endif
