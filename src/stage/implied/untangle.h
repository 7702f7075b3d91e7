/* Chords cut corners, so where two curves of a clean outline come close, theirs may cross. This
 * stage follows flattening and removes such crossings from fills. */
#ifndef STAGE_IMPLIED_UNTANGLE_H
#define STAGE_IMPLIED_UNTANGLE_H

#include "drawing/sink.h"

Sink *untangle_stage(void);

#endif
