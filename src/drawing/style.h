/* How a path is painted. */
#ifndef DRAWING_STYLE_H
#define DRAWING_STYLE_H

#include "drawing/paint.h"
#include "geometry/region/stroke.h"

/* The fill is painted first. A path with neither paint is a bare path. */
typedef struct {
    Paint fill;
    FillRule rule;
    Paint stroke;
    Pen pen;
    bool keeps_width; /* the width is one on paper, as in CAD: scaling changes only the dashes */
} Style;

extern const Style BARE_STYLE;

static inline bool style_fills(const Style *style)
{
    return style->fill.color.space != COLOR_NONE;
}

static inline bool style_strokes(const Style *style)
{
    return style->stroke.color.space != COLOR_NONE;
}

static inline bool style_is_bare(const Style *style)
{
    return !style_fills(style) && !style_strokes(style);
}

static inline bool style_is_dashed(const Style *style)
{
    return style_strokes(style) && style->pen.dash_count > 0;
}

/* Whether a subpath of no length leaves a mark. */
static inline bool style_paints_dots(const Style *style)
{
    return style_is_bare(style) || (style_strokes(style) && style->pen.cap != CAP_BUTT);
}

/* The paint that a shape is known and traced by: its stroke's, if it has one. */
static inline const Paint *style_paint(const Style *style)
{
    return style_strokes(style) ? &style->stroke : &style->fill;
}

#endif
