/* The colours that a function of one input gives, as a few stops. */
#ifndef READ_IMAGING_RAMP_H
#define READ_IMAGING_RAMP_H

#include "drawing/paint.h"
#include "read/imaging/color_model.h"

/* There are at least two stops, from 0 to 1. */
typedef struct {
    const ColorStop *stops;
    size_t count;
} Ramp;

/* The offsets 0 and 1 stand for the two inputs of `domain`. */
bool ramp_read(Source *source, Value function, const ColorModel *model, const double domain[2],
               Ramp *ramp);

Color ramp_color(Ramp ramp, double offset);

/* The largest difference in any channel, for colours of one space. */
double color_contrast(Color a, Color b);

#endif
