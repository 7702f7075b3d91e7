/* Style sheets, and the cascade: which declarations apply to an element, and in what order. */
#ifndef READ_SVG_CSS_CASCADE_H
#define READ_SVG_CSS_CASCADE_H

#include "geometry/array.h"
#include "read/svg/xml/xml.h"

typedef struct {
    Text name;
    const char *value;
    bool important;
} Declaration;

typedef struct Rule Rule;

/* Starts as {0}. Rules are filed by the id, class or tag that their subject must have. */
typedef struct {
    Map by_id, by_class, by_tag;
    size_t rule_count;
    Arena arena;
    ARRAY(const Rule *) matched;
    ARRAY(Declaration) own, applying;
    ARRAY(char) own_text;
} Cascade;

/* Changes the text, and keeps pointers into it. */
void cascade_add_sheet(Cascade *cascade, char *text);
/* Sets cascade->applying, from the weakest to the strongest. The values last until the next call.
 * The work is taken from *allowance. */
void cascade_find(Cascade *cascade, const Element *element, int64_t *allowance);
void cascade_free(Cascade *cascade);

#endif
