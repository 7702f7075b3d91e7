/* --visible: each shape loses what later opaque fills paint, and white is dropped. */
#ifndef STAGE_VISIBLE_H
#define STAGE_VISIBLE_H

#include "drawing/sink.h"

/* Clips must be gone, and white strokes outlined. Where the output is `traced`, a fill that its own
 * stroke doubles only hides. */
Sink *visible_stage(bool traced);

#endif
