/* CSS selectors: selector.c reads them, and match.c holds them against elements. */
#ifndef READ_SVG_CSS_SELECTOR_H
#define READ_SVG_CSS_SELECTOR_H

#include "base/budget.h"
#include "read/svg/xml/xml.h"

enum { MAX_SELECTOR_PARTS = 256 };

typedef enum {
    PART_NEVER, /* what depends on a user, such as :hover */
    PART_TAG,
    PART_ID,
    PART_CLASS,
    PART_ATTRIBUTE,
    PART_POSITION,
    PART_ONLY,
    PART_ROOT,
    PART_EMPTY,
    PART_LINK,
    PART_LANGUAGE,
    PART_IS,
    PART_WHERE,
    PART_NOT,
    PART_HAS,
    PART_ANCHOR, /* the element that :has is asked of */
    PART_COMBINATOR,
} PartKind;

/* A selector is a list of parts from its last to its first. */
typedef struct Selector Selector;

struct Selector {
    PartKind kind;
    uint32_t specificity; /* of this part and those after it in the list; higher is stronger */
    Text name, value;
    char relation;         /* a combinator, or the sign before an attribute's "=" */
    bool any_case;         /* of an attribute's value */
    bool backward, typed;  /* a position counts from the end; among siblings of the same tag */
    double step, offset;   /* a position is step n + offset */
    const Selector *inner; /* the selectors in its parentheses */
    const Selector *next;
    const Selector *alternative; /* what a comma parts the whole selector from */
};

/* Reads the whole text as selectors parted by commas; NULL if one is malformed. `outer` is that of
 * the rule that they are nested in, or NULL. */
const Selector *selectors_parse(const char *text, const Selector *outer, Arena *arena);

/* Once the budget is used up, that is reported and styles are no longer worked out. */
static inline bool has_budget(void)
{
    return budget_spend(0) == STATUS_OK;
}

/* Its alternatives play no part. */
bool selector_matches(const Selector *selector, const Element *element);

#endif
