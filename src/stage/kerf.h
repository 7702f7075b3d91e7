/* --kerf: loose lines are joined, and each loop moves half a cut's width to its waste side. */
#ifndef STAGE_KERF_H
#define STAGE_KERF_H

#include "drawing/sink.h"

typedef struct {
    Length width;
    const Length *gap; /* ends this near each other are joined; NULL for the tolerance */
    Join join;
} Kerf;

/* Clips must be gone. Fills grow by half the width; text and open lines pass. */
Sink *kerf_stage(Kerf kerf);

#endif
