/* The fonts that a document brings in @font-face. */
#ifndef READ_SVG_TEXT_FONT_FACES_H
#define READ_SVG_TEXT_FONT_FACES_H

#include "font/text.h"
#include "read/svg/css/sheet.h"

/* Only "data:" addresses are read. */
void add_font_faces(Fonts *fonts, const Sheets *sheets);

#endif
