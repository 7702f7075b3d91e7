/* Turns paint into the gray of its luminance, so that a mask means the same in every format. */
#ifndef STAGE_IMPLIED_GRAY_H
#define STAGE_IMPLIED_GRAY_H

#include "drawing/sink.h"

/* An image that cannot be recoloured passes as it is. */
Sink *gray_stage(bool pdf_weights);

#endif
