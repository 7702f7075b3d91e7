/* --weld: the fills of one colour become one shape, in the place of the first. */
#ifndef STAGE_WELD_H
#define STAGE_WELD_H

#include "drawing/sink.h"

/* Clips must be gone. Layers and translucent groups are welded each by itself. */
Sink *weld_stage(void);

#endif
