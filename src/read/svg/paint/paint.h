/* From SVG's paints and stroke properties to shapes. */
#ifndef READ_SVG_PAINT_PAINT_H
#define READ_SVG_PAINT_PAINT_H

#include "read/svg/scene.h"

/* `path` is in the frame's user units, and is changed. */
Status paint_shape(Scene *scene, const Frame *frame, Path *path, const char *id);
Color paint_color(Scene *scene, const Frame *frame, const PaintValue *paint);

#endif
