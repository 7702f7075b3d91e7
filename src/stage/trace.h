/* For outputs that only trace lines: a stroke loses its fill and its dash pattern. */
#ifndef STAGE_TRACE_H
#define STAGE_TRACE_H

#include "drawing/sink.h"

/* With `close`, a fill's subpaths are closed. */
Sink *trace_stage(bool close);

#endif
