/* Cuts shapes by their clips, for outputs and stages that have none. */
#ifndef STAGE_IMPLIED_CLIP_H
#define STAGE_IMPLIED_CLIP_H

#include "drawing/sink.h"

/* A stroke is cut along its middle line. Groups go on without their clips, if anything is left. */
Sink *clip_stage(void);

#endif
