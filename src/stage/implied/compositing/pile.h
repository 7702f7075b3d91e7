/* The colour of coats of paint that lie on each other, and on white paper. */
#ifndef STAGE_IMPLIED_COMPOSITING_PILE_H
#define STAGE_IMPLIED_COMPOSITING_PILE_H

#include "drawing/blend.h"
#include "drawing/graded_mask.h"
#include "drawing/paint.h"
#include "geometry/array.h"

/* A group that is put together alone, and then laid on what is under it. */
typedef struct Veil Veil;
struct Veil {
    const Veil *outer; /* NULL on the page */
    double opacity;
    Blend blend;
    const GradedMask *mask; /* or NULL */
    bool is_mask; /* it is the drawing of the outer one's mask, and the lowest thing in that */
};

typedef struct {
    const Veil *veil;    /* the innermost that it is in */
    Color color;         /* where it is being asked about */
    const Paint *varied; /* its gradient or image; NULL if that colour is all there is */
    bool doubtful;       /* it may be missing */
} Coat;

/* NULL if it has none. */
static inline const Image *coat_image(const Coat *coat)
{
    return coat->varied ? coat->varied->image : NULL;
}

/* The highest comes first. */
typedef ARRAY(Coat) Pile;

/* The space that the coats are mixed in: their own, if they agree and need no other. */
ColorSpace pile_space(const Pile *pile);

/* It is opaque. With doubtful coats, it is the middle of what it may be. */
Color pile_color(const Pile *pile, ColorSpace space);

/* The most that a channel may differ between the colours that it gives. */
double pile_contrast(const Pile *pile);

#endif
