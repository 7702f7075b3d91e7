/* The computed style of an element. */
#ifndef READ_SVG_CSS_PROPERTIES_H
#define READ_SVG_CSS_PROPERTIES_H

#include "read/svg/css/cascade.h"
#include "read/svg/syntax.h"

typedef enum {
    PAINT_NONE,
    PAINT_COLOR,
    PAINT_CURRENT,
    PAINT_CONTEXT_FILL,
    PAINT_CONTEXT_STROKE
} PaintKind;

/* Where `server` is a gradient or a pattern, that is the paint; the rest is its fallback. */
typedef struct {
    PaintKind kind;
    Color color;
    Element *server;
} PaintValue;

typedef struct {
    const Size *items;
    size_t count;
} Sizes;

typedef enum { MARKER_START, MARKER_MID, MARKER_END, MARKER_COUNT } MarkerPlace;

#define GEOMETRY_NAMES "x y width height cx cy r rx ry"

/* A keyword is an int: its index in the list that properties.c has for it. */
typedef struct {
    struct {
        PaintValue fill, stroke;
        Color color;
        double fill_opacity, stroke_opacity, miter_limit;
        Size font_size, width, dash_offset;
        Sizes dashes;
        int fill_rule, clip_rule, cap, join, hidden;
        bool stroke_first;
        Element *markers[MARKER_COUNT];
    } inherited;
    double opacity, stop_opacity;
    PaintValue stop_color;
    Affine transform;
    Size origin[2];
    Size geometry[9]; /* in the order of GEOMETRY_NAMES; SIZE_AUTO unless CSS gives it */
    Element *clip;
    bool undisplayed, masked, filtered;
    int overflow, non_scaling, origin_box;
} Properties;

enum { OVERFLOW_VISIBLE, OVERFLOW_AUTO, OVERFLOW_HIDDEN };

/* Starts as {.document = ...}. */
typedef struct {
    XmlDocument *document;
    Cascade cascade;
    Map by_name, dash_lists;
    int64_t allowance; /* of work, in units of about a byte parsed */
} Styler;

void styler_start(Styler *styler);
void styler_free(Styler *styler);

/* `parent` is NULL for the root. Afterwards font_size is in user units. */
void compute_properties(Styler *styler, const Element *element, const Properties *parent,
                        Properties *computed);
/* The same by way of its ancestors, for an element that is referred to. */
void compute_in_place(Styler *styler, const Element *element, Properties *computed);

#endif
