/* A gradient as a shading dictionary, which PostScript and PDF spell alike. */
#ifndef WRITE_SHADING_H
#define WRITE_SHADING_H

#include "write/writer.h"

extern const char *const DEVICE_SPACES[COLOR_CMYK + 1];

typedef enum { SHADE_COLORS, SHADE_OPACITIES } Shade;

/* A gradient that pads. Those two languages know no other spread, so repeats are spelt out. */
typedef struct {
    Gradient gradient;
    ColorStop *stops; /* released with free() */
} Shading;

/* The paint's gradient, as far as it is needed within a box. False, with a warning and nothing to
 * free, if it repeats too often there. */
bool shading_for(Shading *shading, const Paint *paint, Box box);

void write_shading(Output *output, const Shading *shading, Shade shade);

/* "[a b c d e f]" */
void write_matrix(Output *output, Affine m);

#endif
