/* --fit: replaces polylines by few smooth cubics. */
#ifndef STAGE_FIT_H
#define STAGE_FIT_H

#include "drawing/sink.h"

Sink *fit_stage(void);

#endif
