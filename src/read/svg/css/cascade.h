/* The cascade: which declarations apply to an element, and in what order. */
#ifndef READ_SVG_CSS_CASCADE_H
#define READ_SVG_CSS_CASCADE_H

#include "read/svg/css/sheet.h"

/* Starts as {0}. */
typedef struct {
    Sheets sheets;
    ARRAY(const Rule *) matched;
    Declarations applying;
    const char *style; /* the last style attribute, which `own` is made of */
    Declarations own;
    ARRAY(char) own_text;
} Cascade;

/* Sets cascade->applying, from the weakest to the strongest. The values last until the next call.
 */
void cascade_find(Cascade *cascade, const Element *element);
void cascade_free(Cascade *cascade);

#endif
