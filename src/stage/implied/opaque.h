/* For PostScript that keeps its paths one for one: mixes paint with white paper, and leaves out the
 * faintest. */
#ifndef STAGE_IMPLIED_OPAQUE_H
#define STAGE_IMPLIED_OPAQUE_H

#include "drawing/sink.h"

#define FAINTEST_PAINT 0.05

Sink *opaque_stage(void);

#endif
