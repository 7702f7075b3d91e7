/* SVG's path data: in a document's attribute, and as an input of its own. */
#ifndef READ_SVG_PATHDATA_H
#define READ_SVG_PATHDATA_H

#include "geometry/curve/path.h"

/* Appends path data up to `end`, where no number may go on. Returns NULL, or where the error is. */
const char *svg_parse_path(const char *text, const char *end, Path *path);

#endif
