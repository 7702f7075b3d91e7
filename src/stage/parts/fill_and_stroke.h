/* For stages that treat a shape's fill and its stroke differently. */
#ifndef STAGE_PARTS_FILL_AND_STROKE_H
#define STAGE_PARTS_FILL_AND_STROKE_H

#include "drawing/sink.h"

typedef Status DrawPart(Sink *sink, const Shape *part);

/* Gives the fill alone, marked as doubled if there is a stroke, and then the stroke alone. A bare
 * path goes where a stroke would. */
Status draw_in_parts(Sink *sink, const Shape *shape, DrawPart *draw_fill, DrawPart *draw_line);

/* Passes a part on as it is. */
Status draw_onward(Sink *sink, const Shape *part);

/* The same line with a solid pen, along its dashes if it has any. `style` and `dashes` hold what
 * it points to. Lines need this before they are cut, as each run would start the pattern afresh. */
Shape undashed(const Shape *line, Style *style, Path *dashes);

/* Takes a share of what is left of the shape's tolerance, and returns it as a length. */
static inline double spend_share(Shape *shape, double tolerance, double share)
{
    const double taken = share * (1 - shape->spent);
    shape->spent += taken;
    return taken * tolerance;
}

#endif
