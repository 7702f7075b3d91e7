/* --centerline: where a fill is narrow, it becomes a stroke along its middle. */
#ifndef STAGE_CENTERLINE_H
#define STAGE_CENTERLINE_H

#include "drawing/sink.h"

/* Clips must be gone. */
Sink *centerline_stage(Length width);

#endif
