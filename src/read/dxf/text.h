/* The outlines of TEXT, of attributes and of MTEXT. Formatting within a text is passed over. */
#ifndef READ_DXF_TEXT_H
#define READ_DXF_TEXT_H

#include "font/text.h"
#include "read/dxf/definitions.h"
#include "read/dxf/frame.h"

/* Each fills an empty path. `vertical_code` is that of the vertical alignment. */
void outline_text(Path *path, Tags tags, const Frame *frame, Definitions *defined, Fonts *fonts,
                  int vertical_code);
void outline_paragraphs(Path *path, Tags tags, const Frame *frame, Definitions *defined,
                        Fonts *fonts);

#endif
