/* The stages that map coordinates: to move the drawing, or to give it in another space. */
#ifndef STAGE_IMPLIED_MAPPING_H
#define STAGE_IMPLIED_MAPPING_H

#include "drawing/sink.h"
#include "geometry/curve/projective.h"

/* Moves the drawing, and its declared box with it. */
Sink *transform_stage(Projective map);

typedef enum {
    SPACE_OWN,
    SPACE_PAGE,    /* y up, in `unit` points */
    SPACE_Y_DOWN,  /* own, with the sign of y changed if it pointed up */
    SPACE_VIEWPORT /* y down from the top left of the first input's page */
} Space;

/* Gives the same drawing in other coordinates than its own. */
Sink *space_stage(Space space, double unit);

#endif
