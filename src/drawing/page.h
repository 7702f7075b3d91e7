/* What a drawing's coordinates mean, and the page that it declares. */
#ifndef DRAWING_PAGE_H
#define DRAWING_PAGE_H

#include "geometry/curve/affine.h"

/* In points. */
#define MILLIMETRE (72 / 25.4)
#define PAPER_MARGIN (10 * MILLIMETRE) /* which a printer may not reach */

typedef struct {
    const char *name;
    double points;
} Unit;

/* pt, mm, cm, in or px, in any case; NULL for any other text. */
const Unit *unit_named(const char *name);

#define PAPER_NAMES "a0 a1 a2 a3 a4 a5 a6 b4 b5 letter legal tabloid ledger"

/* The size in points of one of those, in any case. */
bool paper_named(const char *name, Point *size);

/* A length from the command line: in points if it had a unit, or else in own coordinates. */
typedef struct {
    double value;
    bool on_page;
} Length;

typedef struct {
    size_t number;  /* from 1 in each input */
    Affine to_page; /* from the paths' coordinates to points with y up; invertible */
    Box box;        /* the declared extent, in the paths' coordinates; empty if there is none */
    bool box_grows; /* a later call will declare more: "(atend)", or a further input */
    Point paper;    /* the sheet that a printable document asks for, in points; else zero */
    bool printable; /* PostScript that says it is a document, and not encapsulated */
    bool landscape; /* PostScript that asks viewers to turn it: %%Orientation */
    bool boundless; /* it is not drawn on paper, as CAD models and machine programs are not */

    /* How an SVG document put it, so that it can be put the same way again. */
    Box view;         /* its viewBox; empty if it had none, and for other formats */
    char aspect[16];  /* its preserveAspectRatio, such as "xMinYMax slice"; "" for the default */
    const Unit *unit; /* of its width, or of --input-unit; else NULL */

    /* Set by stages, in the paths' coordinates. */
    Affine from_own;    /* from the input's own coordinates */
    double own_unit;    /* the length of a unit of the input's own coordinates */
    double tolerance;   /* what approximations may use */
    double rounding;    /* what printing takes besides */
    int decimals;       /* as in NumberFormat */
    int least_decimals; /* with SIGNIFICANT, the places that the tolerance needs; else 0 */
    bool compact;       /* the writer is to spend time on a small file; the decimals are fixed */
    bool rounds_twice;  /* it chose them, and left room for a point to be the sum of two numbers */
} Page;

/* Page 1, with y up, a unit of one point, and nothing declared. */
Page page_default(void);

/* The length in the paths' coordinates, rounded down where the two axes differ in scale. */
double page_length(const Page *page, Length length);

/* The same page, with a unit of the paths' coordinates taken to be so large. NULL changes nothing.
 */
Page page_in_unit(const Page *page, const Unit *unit);

/* The same page, for paths that an invertible map has put into other coordinates. */
Page page_in_coordinates(const Page *page, Affine map);

#endif
