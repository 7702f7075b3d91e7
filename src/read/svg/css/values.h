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

enum {
    STYLE_ONLY = 1, /* it is no attribute */
    OF_TEXT = 2,    /* a value that cannot be read matters only where there is text */
    QUIET = 4       /* it does not matter at all */
};

typedef struct {
    const char *name;
    ValueReader *read;
    size_t offset, size;
    unsigned flags;
    const char *keywords;
} Property;

/* table.c. The last has no name. */
extern const Property PROPERTIES[];

/* values.c */

/* A copy of the text that lasts. Equal texts share it. */
const char *value_keep(const Value *v, Text text);

ValueReader read_keyword, read_is_among, read_is_not_among, read_fraction, read_size,
    read_miter_limit, read_dashes;
ValueReader read_color, read_blend, read_paint, read_paint_order, read_reference, read_markers,
    read_clip;
ValueReader read_transform, read_move, read_origin, read_data;

/* text_values.c */

ValueReader read_font, read_families, read_font_size, read_weight, read_font_width, read_slant;
ValueReader read_has_word, read_spacing, read_baseline, read_shift, read_lines;

/* For @font-face too. Each moves on past what it read. */
bool font_scan_weight(const char **text, double outer, double *weight);
bool font_scan_width(const char **text, double *width);
bool font_scan_slant(const char **text);

#endif
