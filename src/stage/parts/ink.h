/* The box of what is painted. */
#ifndef STAGE_PARTS_INK_H
#define STAGE_PARTS_INK_H

#include "drawing/sink.h"

/* Widens *box by each shape's ink, with widths, caps, joins, dashes and clips, before passing the
 * shape on. A bare path counts as a line of no width. */
Sink *ink_stage(Box *box);

#endif
