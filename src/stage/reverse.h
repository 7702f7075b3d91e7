/* --reverse: runs each subpath the other way. */
#ifndef STAGE_REVERSE_H
#define STAGE_REVERSE_H

#include "drawing/sink.h"

Sink *reverse_stage(void);

#endif
