/* Shadings of all seven types. Axial and radial ones become gradients, the rest flat patches. */
#ifndef READ_IMAGING_SHADING_H
#define READ_IMAGING_SHADING_H

#include "read/imaging/color_model.h"
#include "read/imaging/painter.h"

/* All its colours are worked out when it is read, so it is cheap to paint again. */
typedef struct Shading Shading;

/* A mesh's data is the dictionary's DataSource, or else its own bytes. */
const Shading *shading_read(Source *source, Value dict);

/* A shading where it is used. */
typedef struct {
    const Shading *shading;
    Affine matrix; /* from its coordinates to the paths' */
    double opacity;
} PlacedShading;

/* shfill, and PDF's sh. */
Status shading_fill_clip(Painter *painter, ClipChain *clip, const PlacedShading *placed,
                         Origin origin);

/* A shading pattern, in place of the paint of a shape that is either filled or stroked. */
Status shading_paint_shape(Painter *painter, ClipChain *clip, const PlacedShading *placed,
                           const Shape *shape);

#endif
