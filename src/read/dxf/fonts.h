/* The installed fonts that text styles and MTEXT ask for. */
#ifndef READ_DXF_FONTS_H
#define READ_DXF_FONTS_H

#include "read/dxf/drawer.h"

/* By the name of its file, or else of its family; either may be empty. Sans-serif stands in. */
Font *font_of_file_or_family(Drawer *drawer, Text file, Text family, FontStyle style);

Font *style_font(Drawer *drawer, TextStyle *style);

#endif
