/* A fill of no area shows nothing in SVG, but a hairline in PostScript and PDF. */
#ifndef STAGE_IMPLIED_HAIRLINES_H
#define STAGE_IMPLIED_HAIRLINES_H

#include "drawing/sink.h"

/* A subpath has no area if its points, controls included, lie on one line. */
bool path_has_area(const Path *path);

/* Gives the subpaths that have an area, if others have none; and says whether they have. */
bool drop_lines(const Path *path, Path *areas);

/* Leaves those out of the fills whose origin says `area_only`. */
Sink *hairline_stage(void);

#endif
