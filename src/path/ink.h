/* The box of what is painted. */
#ifndef PATH_INK_H
#define PATH_INK_H

#include "path/sink.h"

/* Widens *box by each shape's ink, with widths, caps, joins, dashes and clips, before passing the
 * shape on. A bare path counts as a line of no width. `next` may be NULL. */
Sink *ink_stage(Box *box, Sink *next);

#endif
