/* Pages, and what the structure comments say of them. */
#ifndef READ_PS_GRAPHICS_PAGE_H
#define READ_PS_GRAPHICS_PAGE_H

#include "read/ps/graphics/state.h"

/* Takes note of a comment of the input itself. */
void read_structure_comment(Ps *ps, const char *line);
/* Tells the sink of the current page, unless it knows. */
Error open_page(Ps *ps);
/* The paper, or else the declared box, or else US letter. */
Box page_area(const Ps *ps);
/* After the program has ended. */
Status finish_pages(Ps *ps);

#endif
