/* The writer of bzps: a finished figure, or sheets to print. */
#ifndef WRITE_FIGURE_FIGURE_H
#define WRITE_FIGURE_FIGURE_H

#include "stage/implied/rounding.h"
#include "write/writer.h"

enum {
    SHOW_POLYGON = 1,
    SHOW_POINTS = 2,
    SHOW_LABELS = 4,
    SHOW_HULL = 8,
    SHOW_TANGENTS = 16,
    SHOW_COMB = 32,
    SHOW_GRID = 64,
    SHOW_TRAVEL = 128
};
enum { MAX_SHEETS = 2000 };

/* Lengths are in points. What was not given is zero, or NULL, unless it says otherwise. */
typedef struct {
    Length scale; /* a factor, or the size of a unit */
    Point size, paper;
    double margin;
    bool crop, tile;
    const Color *stroke, *fill;
    double width; /* negative if not given */
    const double *dashes;
    size_t dash_count;
    const char *title;
    unsigned show;
    double casteljau; /* negative if not given */
    Rounding rounding;
} FigureOptions;

/* It takes paths of any kind, in their own coordinates, and images. It writes PostScript to the
 * output, or else gives its pages, in points, to `other`, which it owns. */
Sink *figure_writer(Output *output, Sink *other, const FigureOptions *options);

#endif
