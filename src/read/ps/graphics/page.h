/* Pages, and the device that says how large they are. */
#ifndef READ_PS_GRAPHICS_PAGE_H
#define READ_PS_GRAPHICS_PAGE_H

#include "read/ps/graphics/state.h"

/* page.c */

/* Takes note of a comment of the input itself. */
void read_structure_comment(Ps *ps, const char *line);
/* Tells the sink of the current page, unless it knows. */
Error open_page(Ps *ps);
/* The paper, or else the declared box, or else US letter. Within a pattern, its cell. */
Box page_area(const Ps *ps);
/* Makes a page device from the current one and these settings, and begins a page on it. */
Error set_page_device(Ps *ps, Object settings);
/* After the program has ended. */
Status finish_pages(Ps *ps);

/* papers.c */

/* Defines the names of papers in userdict, and of trays in statusdict. */
void papers_start(Ps *ps);

#endif
