/* --knife: the path of the holder of a drag knife whose blade cuts the drawing. */
#ifndef STAGE_KNIFE_H
#define STAGE_KNIFE_H

#include "drawing/sink.h"
#include "stage/parts/arc_limits.h"

/* The share of the tolerance that flattening must leave, of what is left to it. A blade that is
 * drawn smoothly along chords leaves them by as much as they left their curve. */
#define KNIFE_SHARE 0.7

typedef struct {
    bool given;
    Length offset, overcut;
    const ArcLimits *arcs; /* NULL for chords alone */
} KnifeOptions;

/* Takes lines and circular arcs, in no groups and in the order in which they are cut. */
Sink *knife_stage(const KnifeOptions *options);

#endif
