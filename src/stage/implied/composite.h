/* For PostScript, which has no opacity: paints each region of a page in the opaque colour that
 * compositing gives it on white paper. */
#ifndef STAGE_IMPLIED_COMPOSITE_H
#define STAGE_IMPLIED_COMPOSITE_H

#include "drawing/sink.h"

/* Whether it paints, and has an opacity that PostScript cannot give it. */
bool paint_is_translucent(const Paint *paint);

/* It takes one page of lines and cubics, in points, of which the box is what matters. It draws
 * nothing until sink_finish(), which it does not pass on; what comes after that goes straight
 * through. */
Sink *composite_stage(Box shown);

#endif
