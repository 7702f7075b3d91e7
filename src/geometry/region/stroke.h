/* Pens, and the shapes that they draw. */
#ifndef GEOMETRY_REGION_STROKE_H
#define GEOMETRY_REGION_STROKE_H

#include "geometry/curve/path.h"

/* With the gaps between them, in one path. */
enum { MAX_DASHES = 4000000 };

/* Numbered as in PostScript. */
typedef enum { CAP_BUTT, CAP_ROUND, CAP_SQUARE } Cap;
typedef enum { JOIN_MITER, JOIN_ROUND, JOIN_BEVEL } Join;

/* The width and the dashes are lengths in the pen's own space. */
typedef struct {
    Affine matrix; /* linear: from the pen's space to the path's */
    double width;  /* 0 is the thinnest line that a device can draw */
    Cap cap;
    Join join;
    double miter_limit;
    const double *dashes; /* on, off, on, ... repeated; none negative, and not all zero */
    size_t dash_count;    /* 0 for a solid line */
    double dash_offset;
} Pen;

#define DEFAULT_PEN ((Pen){.matrix = {1, 0, 0, 1, 0, 0}, .width = 1, .miter_limit = 10})

/* Appends the pen's dashes along `path`: pieces of the true curve, cut at true arc lengths. */
void dash_path(Path *dashes, const Path *path, const Pen *pen);

typedef struct {
    const Pen *pen;
    double tolerance;
    bool right_only; /* the ink on the path's right, and a little more; miters past the limit are
                        round */
    /* Gets closed subpaths of lines, arcs and cubics, to be filled by the nonzero rule. */
    Fault (*take)(void *context, const Path *piece);
    void *context;
} Stroking;

/* Hands over the ink, dashes included, in overlapping pieces. Each is a few dozen segments of one
 * subpath, so that it takes little memory and crosses itself seldom. Returns the first fault. */
Fault stroke_in_pieces(const Path *path, const Stroking *how);

/* Appends closed polygons that, filled by the nonzero rule, cover what the pen draws along `path`
 * to within the tolerance, dashes included. */
void stroke_outline(Path *outline, const Path *path, const Pen *pen, double tolerance);

/* The farthest that ink can lie from the path. */
double pen_reach(const Pen *pen);

#endif
