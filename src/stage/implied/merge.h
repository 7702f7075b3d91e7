/* Makes one shape of a fill and a stroke of the same path. */
#ifndef STAGE_IMPLIED_MERGE_H
#define STAGE_IMPLIED_MERGE_H

#include "drawing/sink.h"

Sink *merge_stage(void);

/* Where only outlines matter: the two may come in either order, and may differ in their closes and
 * within the tolerance. */
Sink *doubled_outline_stage(void);

#endif
