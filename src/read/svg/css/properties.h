/* The computed style of an element. */
#ifndef READ_SVG_CSS_PROPERTIES_H
#define READ_SVG_CSS_PROPERTIES_H

#include "drawing/blend.h"
#include "drawing/css/numbers.h"
#include "drawing/style.h"
#include "font/style.h"
#include "read/svg/css/cascade.h"
#include "read/svg/css/variables.h"

typedef enum {
    PAINT_NONE,
    PAINT_CURRENT,
    PAINT_CONTEXT_FILL,
    PAINT_CONTEXT_STROKE,
    PAINT_COLOR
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

/* One of the two at most. */
typedef struct {
    Element *element;
    const char *shape; /* a basic shape, a reference box, or both */
} ClipValue;

/* What acts on an element as a whole, besides its opacity. */
typedef struct {
    ClipValue clip;
    Element *mask;
    int mask_mode;
    Blend blend; /* BLEND_COUNT for one that is not known */
    bool filtered, isolated;
} Effects;

typedef enum { MARKER_START, MARKER_MID, MARKER_END, MARKER_COUNT } MarkerPlace;
typedef enum { COAT_FILL, COAT_STROKE, COAT_MARKERS, COAT_COUNT } Coat;

/* From the outermost. */
enum { MOVE_TRANSLATE, MOVE_ROTATE, MOVE_SCALE, MOVE_TRANSFORM, MOVE_COUNT };

enum { OVERFLOW_VISIBLE, OVERFLOW_AUTO, OVERFLOW_HIDDEN };
enum { MASK_BY_SOURCE, MASK_BY_ALPHA, MASK_BY_LUMINANCE };

#define BOX_NAMES "view-box fill-box content-box padding-box stroke-box border-box margin-box"
enum { BOX_VIEW, BOX_FILL, BOX_STROKE = 4 };

#define MISREAD "value of %s that cannot be read ignored"

#define GEOMETRY_NAMES "x y width height cx cy r rx ry"
enum { GEOMETRY_WIDTH = 2, GEOMETRY_HEIGHT, GEOMETRY_COUNT = 9 };

/* What the shorthand "font" sets. */
typedef struct {
    const char *families;
    Size size;
    FontStyle style;
    bool small_caps;
} FontValue;

enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END };
enum { CASE_KEPT, CASE_UPPER, CASE_LOWER, CASE_CAPITALIZE };
enum { LINE_UNDER, LINE_OVER, LINE_THROUGH, LINE_COUNT };

typedef enum {
    BASELINE_AUTO,
    BASELINE_ALPHABETIC,
    BASELINE_TOP,
    BASELINE_HANGING,
    BASELINE_MATHEMATICAL,
    BASELINE_CENTRAL,
    BASELINE_MIDDLE,
    BASELINE_BOTTOM
} Baseline;

typedef struct {
    FontValue font;
    Size letter_spacing, word_spacing;
    Baseline baseline;
    int anchor, letter_case;
    unsigned lines; /* the decorations of the element and all around it */
    bool keeps_spaces, no_kerning, no_ligatures, vertical, backward;
    const char *misread; /* a property whose value could not be read, to be told if text is drawn */
} TextValues;

typedef struct {
    PaintValue fill, stroke;
    Color color;
    double fill_opacity, stroke_opacity, miter_limit;
    Size width, dash_offset;
    Sizes dashes;
    int fill_rule, clip_rule, cap, join, hidden;
    bool sharp_pixels;
    Coat order[COAT_COUNT];
    Element *markers[MARKER_COUNT];
    const Scope *variables;
    TextValues text;
} Inherited;

/* A keyword is an int: its index in the list that table.c has for it. Texts last as long as the
 * document. */
typedef struct {
    Inherited inherited;
    double opacity, stop_opacity;
    PaintValue stop_color;
    Color background;
    const char *moves[MOVE_COUNT]; /* lists of transforms, or NULL */
    Size origin[2];
    Size geometry[GEOMETRY_COUNT]; /* SIZE_AUTO unless CSS gives it */
    const char *data;              /* a path's, if CSS gives it */
    Effects effects;
    Size baseline_shift; /* upwards */
    Baseline alignment;
    unsigned lines; /* its own decorations: a bit for each of LINE_UNDER and the rest */
    bool undisplayed, masks_by_alpha;
    bool flows_in_shape, has_line_width;
    int overflow, non_scaling, origin_box;
} Properties;

/* No colour for a paint that needs more than the style. */
static inline Color plain_color(const PaintValue *paint, const Inherited *style)
{
    if (paint->kind == PAINT_CURRENT)
        return style->color;
    return paint->kind == PAINT_COLOR ? paint->color : NO_COLOR;
}

/* Starts with its document and dpi, and is otherwise zero. */
typedef struct {
    XmlDocument *document;
    double dpi;
    double rem; /* the size of the root's font */
    Cascade cascade;
    Variables variables;
    Map by_name, dash_lists, texts;
} Styler;

/* Reads the style sheets, for a screen of this size in px. */
void styler_start(Styler *styler, Point screen);
void styler_free(Styler *styler);

/* `parent` is NULL for the root. Afterwards the font's size is in user units. */
void compute_properties(Styler *styler, const Element *element, const Properties *parent,
                        Properties *computed);
/* The same by way of its ancestors, for an element that is referred to. */
void compute_in_place(Styler *styler, const Element *element, Properties *computed);

#endif
