/* Draws under clips. They go downstream as groups, and only when something is painted. */
#ifndef READ_IMAGING_PAINTER_H
#define READ_IMAGING_PAINTER_H

#include "base/budget.h"
#include "drawing/sink.h"
#include "read/imaging/clip_chain.h"
#include "read/imaging/transfer.h"
#include "stage/parts/tiling.h"

/* The caller sets the first three members, and the rest start as zero. The content of a further
 * group, such as a translucent one, takes a painter of its own on the same sink, with no clip. */
typedef struct {
    Sink *sink;
    Box area; /* what a shading covers where nothing else bounds it: the page */
    double tolerance;
    const Transfer *transfer; /* for what is drawn next; NULL for none */
    ARRAY(ClipChain *) open;
} Painter;

/* Begins and ends groups until those that are open are this clip's. NULL ends them all. */
Status painter_open(Painter *painter, ClipChain *clip);
Status painter_draw(Painter *painter, ClipChain *clip, const Shape *shape);

/* As draw_tiled(), but the tiling needs neither its bound nor its tolerance. */
Status painter_draw_tiled(Painter *painter, ClipChain *clip, const Shape *shape, Tiling tiling);

/* Fills the unit square under the paint's matrix. With no image, that is the area of one that is
 * left out. It does not warn. */
Status painter_draw_image(Painter *painter, ClipChain *clip, Paint paint);

/* Ends no group. */
void painter_free(Painter *painter);

#endif
