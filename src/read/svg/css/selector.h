/* CSS selectors. */
#ifndef READ_SVG_CSS_SELECTOR_H
#define READ_SVG_CSS_SELECTOR_H

#include "read/svg/xml/xml.h"

enum { MAX_SELECTOR_PARTS = 256 };

typedef enum {
    PART_TAG,
    PART_ID,
    PART_CLASS,
    PART_ATTRIBUTE,
    PART_POSITION,
    PART_ROOT,
    PART_NOT,
    PART_NEVER,
    PART_COMBINATOR,
} PartKind;

/* A selector is a list of parts from its last to its first. */
typedef struct Selector Selector;

struct Selector {
    PartKind kind;
    Text name, value;
    char relation;        /* a combinator, or the sign before an attribute's "=" */
    bool backward, typed; /* a position counts from the end; among siblings of the same tag */
    double step, offset;  /* a position is step n + offset */
    const Selector *negated, *next;
};

/* Reads up to a comma, a brace or a parenthesis. NULL if the selector is malformed. */
const Selector *selector_scan(const char **text, Arena *arena);
/* Higher is more specific. */
uint32_t selector_specificity(const Selector *selector);
/* Each step is taken from *allowance, and nothing matches once that is gone. */
bool selector_matches(const Selector *selector, const Element *element, int64_t *allowance);

/* Takes the next word off the front of a list parted by spaces. */
bool next_word(const char **list, Text *word);

#endif
