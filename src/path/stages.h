/* The stages. Each returns a new sink that feeds `next` and owns it. */
#ifndef PATH_STAGES_H
#define PATH_STAGES_H

#include "geometry/projective.h"
#include "path/sink.h"

#define MAX_COORDINATE 1e50

typedef struct {
    Length tolerance;
    size_t page;    /* the one to keep of each input; 0 if none was asked for */
    bool all_pages; /* without `page`: keep all, and not the first alone */
    bool several_inputs;
} Intake;

/* The first stage: picks and numbers pages, sets their tolerance, and checks what readers give. */
Sink *intake_stage(Intake intake, Sink *next);

/* Refuses a path with a fault, or with coordinates beyond MAX_COORDINATE. */
Status check_path(const Path *path);
Status check_pen(const Pen *pen);

/* Makes one shape of a fill and a stroke of the same path. Where only `outlines` matter, the two
 * may come in either order, and may differ in their closes and within the tolerance. */
Sink *merge_stage(bool outlines, Sink *next);

/* For outputs that only trace: a stroke loses its fill and its dash pattern, and with `close` a
 * fill's subpaths are closed. */
Sink *outline_stage(bool close, Sink *next);

/* Moves the drawing, and its declared box with it. */
Sink *transform_stage(Projective map, Sink *next);

typedef enum {
    SPACE_OWN,
    SPACE_PAGE,    /* y up, in `unit` points */
    SPACE_Y_DOWN,  /* own, with the sign of y changed if it pointed up */
    SPACE_VIEWPORT /* y down from the top left of the first input's page */
} Space;

/* Gives the same drawing in other coordinates. */
Sink *space_stage(Space space, double unit, Sink *next);

/* Moves the drawing likewise, and keeps what lands in the window. */
Sink *window_stage(Box window, Projective map, Sink *next);

/* Cuts shapes by their clips, which go no further. With `exact`, clips leave most of the tolerance
 * for later stages. */
Sink *clip_stage(bool exact, Sink *next);

/* Cuts dashed strokes into their dashes. The fill under one is drawn first, or dropped. */
Sink *dash_stage(bool keep_fills, Sink *next);

typedef struct {
    int decimals; /* as in NumberFormat */
    bool
        from_tolerance; /* in place of SIGNIFICANT, two places beyond the tolerance's first digit */
    bool tolerance_given; /* else the tolerance gives way to a coarse grid */
    const char *grid;     /* what sets the decimals, for the message */
} Rounding;

/* Settles each page's decimal places, and takes their rounding out of its tolerance. */
Sink *rounding_stage(Rounding rounding, Sink *next);

typedef struct {
    bool reverse, fit;
    double split; /* 0 for none */
} Editing;

Sink *edit_stage(Editing editing, Sink *next);

/* Leaves only moves, lines, cubics and closes. */
Sink *cubic_stage(Sink *next);

typedef enum { BASIS_BEZIER, BASIS_HERMITE, BASIS_BSPLINE, BASIS_POWER } Basis;

/* Gives each piece's geometry vector as a polyline of its own, for a table to print. */
Sink *basis_stage(Basis basis, Sink *next);

#endif
