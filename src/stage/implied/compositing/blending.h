/* The functions of the blend modes, on which PDF and CSS agree. */
#ifndef STAGE_IMPLIED_COMPOSITING_BLENDING_H
#define STAGE_IMPLIED_COMPOSITING_BLENDING_H

#include "drawing/blend.h"

typedef struct {
    double of[3];
} Rgb;

Rgb blended(Blend blend, Rgb backdrop, Rgb source);

#endif
