/* Follows the limbs of an axis through its knots, as a pen would. */
#ifndef GEOMETRY_REGION_MIDDLE_STROKES_H
#define GEOMETRY_REGION_MIDDLE_STROKES_H

#include "geometry/region/medial_axis.h"

/* Appends the lines and dots with their widths. `detail` is as for add_stretch(). */
void draw_strokes(Path *lines, Axis *axis, double detail);

/* So that one path holds it all, a stroke's last segment has the span from minus its width to 0.
 * This is 0 for any other segment. */
static inline double stroke_width_of(const Segment *last)
{
    return last->span.to == 0 ? -last->span.from : 0;
}

#endif
