/* A mask that a clip and an opacity cannot stand for. It lasts as long as the program. */
#ifndef DRAWING_GRADED_MASK_H
#define DRAWING_GRADED_MASK_H

#include "drawing/store.h"
#include "geometry/curve/affine.h"

/* Where its drawing paints nothing, it is black and clear. */
typedef struct {
    Stored drawing; /* from recording_store() */
    bool by_alpha;  /* and not by luminance */
    bool inverted;
    Box bounds;    /* nothing shows beyond them */
    size_t points; /* in its drawing, and in the masks within that */
} GradedMask;

#endif
