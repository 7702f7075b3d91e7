/* What clips an element, as one outline. */
#ifndef READ_SVG_CLIP_CLIP_H
#define READ_SVG_CLIP_CLIP_H

#include "read/svg/scene.h"

/* Gives the frame's clip in the root's user units. *rule must hold FILL_NONZERO. */
Status clip_outline(Scene *scene, const Frame *frame, Path *outline, FillRule *rule);

#endif
