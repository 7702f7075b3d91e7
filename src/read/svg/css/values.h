/* The properties that are known, and how the value of each is read. */
#ifndef READ_SVG_CSS_VALUES_H
#define READ_SVG_CSS_VALUES_H

#include "read/svg/css/properties.h"

/* A value on its way into a field of the properties. */
typedef struct {
    Styler *styler;
    const Properties *parent;
    const char *text;
    Text word;    /* the text, trimmed */
    bool lasting; /* it is an attribute's own text */
    const char *keywords;
    void *field;
} Value;

/* Leaves the field alone, and returns false, if the value is malformed. */
typedef bool ValueReader(const Value *v);

typedef struct {
    const char *name;
    ValueReader *read;
    size_t offset, size;
    const char *keywords;
} Property;

/* table.c: those that may be attributes too, and those that may not. Each ends with no name. */
extern const Property PRESENTATION_PROPERTIES[], STYLE_PROPERTIES[];

/* values.c */

/* A copy of the text that lasts. Equal texts share it. */
const char *value_keep(const Value *v, Text text);

ValueReader read_keyword, read_is_among, read_is_not_among, read_fraction, read_size, read_geometry,
    read_miter_limit, read_dashes;
ValueReader read_color, read_background, read_paint, read_paint_order, read_reference, read_markers,
    read_clip;
ValueReader read_transform, read_move, read_origin, read_data;
ValueReader read_font_size, read_font;

#endif
