/* What a fill or a stroke is painted with. A plain value: stages copy it, and need not know its
 * kind. */
#ifndef DRAWING_PAINT_H
#define DRAWING_PAINT_H

#include "drawing/image.h"
#include "geometry/curve/affine.h"
#include "geometry/curve/segment.h"

typedef struct {
    double offset; /* 0 to 1 */
    Color color;
} ColorStop;

typedef enum { SPREAD_PAD, SPREAD_REFLECT, SPREAD_REPEAT } Spread;

/* Offset 0 is at `from` and 1 at `to`: on the lines across them, or on the circles round them. It
 * spreads beyond both, so a shading that ends must come as a shape that ends. */
typedef struct {
    bool radial;
    Spread spread;
    Point from, to;
    double from_radius, to_radius;
    const ColorStop *stops; /* their offsets do not decrease; colours run evenly between them */
    size_t stop_count;
} Gradient;

typedef struct {
    Color color; /* of a gradient, the mean; of an image, the opacity and a stencil's ink */
    const Gradient *gradient; /* or NULL. It lasts as long as the program */
    const Image *image;       /* likewise. Only the fill of a SHAPE_IMAGE has one */
    Affine matrix;            /* from the coordinates of either to the path's */
} Paint;

#define NO_PAINT ((Paint){.color = {.space = COLOR_NONE}})

static inline Paint paint_of_color(Color color)
{
    return (Paint){.color = color};
}

/* Copies the gradient, which needs a stop. The copy's stops share one colour space and run from 0
 * to 1. One colour gives flat paint, and a gradient with no extent its last colour. */
Paint paint_of_gradient(const Gradient *gradient, Affine matrix);

/* The image covers the unit square, with the start of its first row at 0 0. */
static inline Paint paint_of_image(const Image *image, Affine matrix, Color color)
{
    return (Paint){.color = color, .image = image, .matrix = matrix};
}

static inline bool paint_is_flat(const Paint *paint)
{
    return !paint->gradient && !paint->image;
}

/* The same paint, for a path that the map has moved. */
static inline void paint_transform(Paint *paint, Affine map)
{
    if (!paint_is_flat(paint))
        paint->matrix = affine_then(paint->matrix, map);
}

/* With each of its colours changed, but not an image's samples. */
Paint paint_recolored(Paint paint, Recolor *change, const void *how);

/* With its opacity multiplied. */
Paint paint_faded(Paint paint, double opacity);

/* Opacity counts. Flat colours of different spaces are equal if they print alike as RGB. */
bool paint_equal(const Paint *a, const Paint *b);

/* The least and the most opacity that it has anywhere, but for an image's own. */
Span paint_opacities(const Paint *paint);

/* Whether it paints, and nothing shows through. */
bool paint_is_opaque(const Paint *paint);

/* Whether it is flat white, whatever its opacity. */
static inline bool paint_is_white(const Paint *paint)
{
    return paint_is_flat(paint) && color_is_white(paint->color);
}

#endif
