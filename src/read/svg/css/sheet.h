/* Style sheets, read into rules. */
#ifndef READ_SVG_CSS_SHEET_H
#define READ_SVG_CSS_SHEET_H

#include "geometry/array.h"
#include "geometry/curve/point.h"
#include "read/svg/css/selector.h"

typedef struct {
    Text name; /* in small letters, unless it is a variable's */
    const char *value;
    bool important;
} Declaration;

typedef ARRAY(Declaration) Declarations;

typedef struct {
    const Declaration *items;
    size_t count;
} Block;

/* An @layer. Its own rules are stronger than those of the layers inside it. */
typedef struct CascadeLayer {
    size_t strength;
    struct CascadeLayer *last_inner, *previous;
} CascadeLayer;

typedef struct Rule {
    const Selector *selector;
    const CascadeLayer *layer;
    size_t number; /* in the order of the sheets */
    Block block;
    struct Rule *next; /* under the same key */
} Rule;

/* Rules are filed by the id, class or tag that their subject must have. */
typedef struct {
    Map by_id, by_class, by_tag;
    size_t rule_count;
    ARRAY(Block) font_faces;
    CascadeLayer unlayered;
    Map layers;
    Arena arena;
} Sheets;

/* Reads all the document's sheets into zeroed memory, for a screen of this size. */
void sheets_read(Sheets *sheets, XmlDocument *document, Point screen);
void sheets_free(Sheets *sheets);

/* Replaces the list by the declarations of a style attribute, which is changed and pointed into. */
void declarations_split(Declarations *list, char *text);

#endif
