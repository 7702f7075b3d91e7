/* For formats that can only paint: strokes bare paths with one thin line. */
#ifndef STAGE_IMPLIED_BARE_LINES_H
#define STAGE_IMPLIED_BARE_LINES_H

#include "drawing/sink.h"

/* The width follows the size of all of them, so they wait until something else comes. *painted is
 * set once a shape that is not bare has passed. */
Sink *bare_line_stage(bool *painted);

#endif
