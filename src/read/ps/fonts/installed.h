/* Type 1 font files on this machine: the only files that a PostScript program can cause to be read.
 */
#ifndef READ_PS_FONTS_INSTALLED_H
#define READ_PS_FONTS_INSTALLED_H

#include "base/input.h"
#include "base/text.h"

enum { LONGEST_FONT_NAME = 127 };

/* The font program of that name in the folders of BZFONTPATH or the usual ones, or NULL. */
Input *open_installed_font(Text name);

#endif
