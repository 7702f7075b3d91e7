/* --dashes: cuts dashed strokes into their dashes. */
#ifndef STAGE_DASHES_H
#define STAGE_DASHES_H

#include "drawing/sink.h"

/* The fill under one is drawn first, or dropped. */
Sink *dash_stage(bool keep_fills);

#endif
