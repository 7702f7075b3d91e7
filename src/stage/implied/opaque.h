/* For PostScript, which has no opacity: mixes paint with white paper, and leaves out the faintest.
 */
#ifndef STAGE_IMPLIED_OPAQUE_H
#define STAGE_IMPLIED_OPAQUE_H

#include "drawing/sink.h"

#define FAINTEST_PAINT 0.05

Sink *opaque_stage(void);

/* As it shows on white paper at a further opacity. Not for an image's samples. */
Paint paint_on_white(Paint paint, double opacity);

#endif
