/* The operators of paths, colours and pens, which PostScript and PDF spell differently. */
#ifndef WRITE_OPERATORS_H
#define WRITE_OPERATORS_H

#include "write/writer.h"

/* In a pattern, each "#" stands for a number. */
typedef struct {
    const PairLayout *move, *line;
    const char *curve, *close;
    const char *rectangle;                 /* by a corner and its sides, if it has that */
    const char *arcs[2];                   /* clockwise and counter-clockwise, if it has arcs */
    const char *colors[2][COLOR_CMYK + 1]; /* for fills; and for strokes, if those have their own */
    const char *width, *cap, *join, *miter_limit, *dash;
} Dialect;

/* What the graphics state is known to be, so that only changes are written. */
typedef struct {
    const Dialect *dialect;
    bool brief_colors; /* to four places */
    Color colors[2];
    double width, miter_limit, cap, join;
    double *dashes; /* and then the offset, all scaled; released with free() */
    size_t dash_count, dash_capacity;
} Device;

/* To the state in which a page starts, or to one of which nothing is known. */
void device_reset(Device *device);
void device_forget(Device *device);

/* Opacity plays no part. */
void device_set_color(Device *device, Output *output, bool stroking, Color color);
void device_forget_color(Device *device, bool stroking);

/* With the pen's lengths multiplied by `scale`. Its matrix plays no part. */
void device_set_pen(Device *device, Output *output, const Pen *pen, double scale);

void write_path_operators(Output *output, const Dialect *dialect, const Path *path,
                          NumberFormat format);

#endif
