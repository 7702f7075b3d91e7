/* --only and --except. Shapes are judged as they are read, and dropped once they have hidden
 * others. */
#ifndef STAGE_ONLY_H
#define STAGE_ONLY_H

#include "drawing/sink.h"

/* Drops the shapes that are marked, and the groups that are then empty. */
Sink *only_stage(void);

#endif
