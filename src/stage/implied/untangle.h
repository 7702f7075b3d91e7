/* Chords cut corners, so where two curves of a clean outline come close, theirs may cross. This
 * stage follows flattening and removes such crossings from fills. */
#ifndef STAGE_IMPLIED_UNTANGLE_H
#define STAGE_IMPLIED_UNTANGLE_H

#include "drawing/sink.h"

Sink *untangle_stage(void);

/* Comes before flattening, and keeps back from it the tolerance that mending may use. */
Sink *untangle_reserve_stage(void);

#endif
