/* The clip of a graphics state. */
#ifndef READ_IMAGING_CLIP_CHAIN_H
#define READ_IMAGING_CLIP_CHAIN_H

#include "geometry/region/boolean.h"

/* A path within all those of its parents. It never changes, so states share it and count their
 * references. NULL is no clip. */
typedef struct ClipChain {
    struct ClipChain *parent;
    Path path;
    FillRule rule;
    Box box;      /* around all that shows */
    size_t depth; /* 1 with no parent */
    size_t references;
} ClipChain;

/* A new reference to the part of `outer` that lies in the fill, whose path is copied. A fault shows
 * when the clip is opened. */
ClipChain *clip_chain_within(ClipChain *outer, Fill fill, double tolerance);
ClipChain *clip_chain_within_box(ClipChain *outer, Box box, Affine map, double tolerance);

/* Both take NULL. */
ClipChain *clip_chain_hold(ClipChain *clip);
void clip_chain_release(ClipChain *clip);

/* Appends the outline of what shows of an area. */
void clip_chain_outline(Path *outline, const ClipChain *clip, Box area, double tolerance);

/* Appends what two fills share, and charges for it. */
void intersect_fills(Path *both, Fill a, Fill b, double tolerance);

#endif
