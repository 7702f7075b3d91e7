/* For PostScript, which has no opacity: mixes paint with white paper, and leaves out the faintest.
 */
#ifndef STAGE_IMPLIED_OPAQUE_H
#define STAGE_IMPLIED_OPAQUE_H

#include "drawing/sink.h"

Sink *opaque_stage(void);

#endif
