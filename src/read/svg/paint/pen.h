/* From SVG's stroke properties to a Pen. */
#ifndef READ_SVG_PAINT_PEN_H
#define READ_SVG_PAINT_PEN_H

#include "read/svg/scene.h"

/* With no dashes. */
Pen solid_pen(const Scene *scene, const Frame *frame);

/* The pen for a path in the frame's user units, which may be changed to suit it. The dashes last
 * until the next call. */
Pen pen_for(Scene *scene, const Frame *frame, Path *path);

#endif
