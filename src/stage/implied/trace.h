/* For outputs that only trace lines: a stroke loses its dash pattern, and the fill that it doubles.
 */
#ifndef STAGE_IMPLIED_TRACE_H
#define STAGE_IMPLIED_TRACE_H

#include "drawing/sink.h"

/* With `close`, a fill's subpaths are closed. With `keep_fills`, what later stages need stays: all
 * fills, and the dashes of white strokes. */
Sink *trace_stage(bool close, bool keep_fills);

/* Traces the fills that were kept for the options of the picture, or that those made. */
static inline Sink *trace_picture_stage(void)
{
    return trace_stage(true, false);
}

#endif
