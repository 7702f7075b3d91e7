/* Lists of transforms, in the syntax of SVG and of CSS. */
#ifndef DRAWING_CSS_TRANSFORM_H
#define DRAWING_CSS_TRANSFORM_H

#include "drawing/css/numbers.h"
#include "geometry/curve/projective.h"

/* As on the command line, where lengths have no units and a map may be projective. */
bool css_parse_transform(const char *text, Projective *map);
/* As in a document. */
bool css_resolve_transform(const char *text, const Measures *measures, Affine *map);

#endif
