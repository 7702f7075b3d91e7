/* The conditions of @media and @supports, as a browser with a light scheme answers them. */
#ifndef READ_SVG_CSS_CONDITIONS_H
#define READ_SVG_CSS_CONDITIONS_H

#include "base/text.h"
#include "geometry/curve/point.h"

/* A list of media queries, for a screen of this size in px. An empty list holds. */
bool media_holds(const char *queries, Point screen);

bool supports_holds(const char *condition);

#endif
