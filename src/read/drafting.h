/* What the readers of the formats for machines share. */
#ifndef READ_DRAFTING_H
#define READ_DRAFTING_H

#include "drawing/sink.h"

/* A page with no bounds and y up, whose unit is that many millimetres. */
Page drafting_page(double millimetres);

/* A stroke with a round pen. */
Style drafting_style(Color color, double width);

/* These continue a path, and turn counter-clockwise for a positive value. */

/* The arc whose height is `bulge` times half its chord: the tangent of a quarter of its turn. */
void path_bulge(Path *path, Point to, double bulge);

/* An arc of up to a whole turn, which then ends exactly where it starts. */
void path_turn(Path *path, Point center, double degrees);

/* Closes the last subpath if it has come back to its start. */
void path_close_loop(Path *path);

#endif
