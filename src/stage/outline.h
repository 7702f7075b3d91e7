/* --outline: a stroke becomes the fill of its ink. */
#ifndef STAGE_OUTLINE_H
#define STAGE_OUTLINE_H

#include "drawing/sink.h"

typedef enum {
    OUTLINE_ALL,
    OUTLINE_WHITE /* only the strokes that --visible takes for erasers */
} Outlined;

/* A pen finer than the tolerance is made as wide as that. */
Sink *outline_stage(Outlined which);

#endif
