/* The note that leads from --offset to --kerf. */
#ifndef STAGE_IMPLIED_KERF_HINT_H
#define STAGE_IMPLIED_KERF_HINT_H

#include "drawing/sink.h"

/* Changes nothing, but points to --kerf if the drawing has loops that --offset cannot know. */
Sink *kerf_hint_stage(void);

#endif
