/* The stages that cut geometry: by a drawing's clips, and by a window. */
#ifndef STAGE_CLIP_H
#define STAGE_CLIP_H

#include "drawing/sink.h"
#include "geometry/curve/projective.h"

/* Moves the drawing by the map, and keeps what lands in the window. */
Sink *window_stage(Box window, Projective map);

/* Cuts shapes by their clips, which go no further. With `exact`, clips leave most of the tolerance
 * for later stages. */
Sink *clip_stage(bool exact);

#endif
