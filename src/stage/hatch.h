/* --hatch and --shade: a fill becomes strokes, its outline and parallel lines. */
#ifndef STAGE_HATCH_H
#define STAGE_HATCH_H

#include "drawing/sink.h"

enum { MAX_HATCH_ANGLES = 36, MAX_HATCH_ACROSS = 500000, MAX_HATCH_LINES = 5000000 };

typedef struct {
    Length spacing;
    double angles[MAX_HATCH_ANGLES]; /* degrees, in own coordinates */
    size_t angle_count;              /* none means 45 */
    bool shade;                      /* the spacing is divided by the colour's darkness */
} Hatching;

/* Clips must be gone. */
Sink *hatch_stage(const Hatching *hatching);

#endif
