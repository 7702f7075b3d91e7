/* --offset: fills and closed subpaths grow or shrink. Open lines pass. */
#ifndef STAGE_OFFSET_H
#define STAGE_OFFSET_H

#include "drawing/sink.h"

/* Clips must be gone. Among a line's closed subpaths, holes are told by the even-odd rule. */
Sink *offset_stage(Length distance, Join join);

#endif
