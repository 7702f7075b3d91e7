/* Leaves out what cannot show in a box. The picture within the box stays the same. */
#ifndef STAGE_IMPLIED_CULL_H
#define STAGE_IMPLIED_CULL_H

#include "drawing/sink.h"

Sink *cull_stage(Box box);

#endif
