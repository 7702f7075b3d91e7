/* Text, as the outlines of its glyphs. */
#ifndef READ_SVG_TEXT_TEXT_H
#define READ_SVG_TEXT_TEXT_H

#include "read/svg/scene.h"

/* Of one text element: its characters, and the elements in it. */
enum { MAX_TEXT_LENGTH = 200000 };

/* Draws or measures a text element. */
Status render_text(Scene *scene, const Frame *frame);

/* Appends its glyphs in its user units, for a clip. */
Status text_outline(Scene *scene, const Frame *frame, Path *outline);

#endif
