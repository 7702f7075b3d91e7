/* --split: divides each piece at its own parameter u. */
#ifndef STAGE_SPLIT_H
#define STAGE_SPLIT_H

#include "drawing/sink.h"

Sink *split_stage(double u);

#endif
