/* Settles each page's decimal places, and takes their rounding out of its tolerance. It notes
 * a drawing that is too small for the default tolerance. */
#ifndef STAGE_IMPLIED_ROUNDING_H
#define STAGE_IMPLIED_ROUNDING_H

#include "drawing/sink.h"

typedef struct {
    int decimals;         /* as in NumberFormat */
    bool from_tolerance;  /* for SIGNIFICANT: two places beyond the tolerance's first digit */
    bool tolerance_given; /* else the tolerance gives way to a coarse grid */
    const char *grid;     /* what sets the decimals, for the message */
    bool physical;        /* for a machine: the default tolerance is at most 0.05 mm */
    bool approximates;    /* even polylines are changed by up to the tolerance */
    bool compact;         /* for SIGNIFICANT: the fewest places that the tolerance allows */
} Rounding;

Sink *rounding_stage(Rounding rounding);

/* The steps to the unit of the grid that a page's points are printed on; 0 if there is none. */
double printed_steps(const Page *page);

#endif
