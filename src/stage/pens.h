/* --pens: each colour becomes the nearest of a few. */
#ifndef STAGE_PENS_H
#define STAGE_PENS_H

#include "drawing/palette.h"
#include "drawing/sink.h"

/* Borrows the palette. A gradient counts as its mean, and opacity is kept.
 */
Sink *pens_stage(const Palette *pens);

#endif
