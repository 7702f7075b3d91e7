/* --size, --paper, --margin and --crop: puts the whole drawing on a new page with its corner at 0
 * 0. */
#ifndef STAGE_SIZE_H
#define STAGE_SIZE_H

#include "drawing/sink.h"

/* Lengths are in points. What was not given is zero. */
typedef struct {
    Point size, paper;
    Length margin; /* with a negative value if it was not given */
    bool crop;
} Sizing;

/* The stages before it cannot know how much it will enlarge what they approximate, so with --size
 * they get this share of the tolerance. */
double sizing_share(const Sizing *sizing);

/* It holds the drawing until it ends, and drops the images that only count
 * as ink. The own coordinates keep their unit and their directions, and get the whole tolerance. */
Sink *size_stage(const Sizing *sizing, Length tolerance);

bool sizing_is_asked(const Sizing *sizing);

#endif
