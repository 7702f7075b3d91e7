/* Settles each page's decimal places, and takes their rounding out of its tolerance. */
#ifndef STAGE_ROUNDING_H
#define STAGE_ROUNDING_H

#include "drawing/sink.h"

typedef struct {
    int decimals;         /* as in NumberFormat */
    bool from_tolerance;  /* for SIGNIFICANT: two places beyond the tolerance's first digit */
    bool tolerance_given; /* else the tolerance gives way to a coarse grid */
    const char *grid;     /* what sets the decimals, for the message */
} Rounding;

Sink *rounding_stage(Rounding rounding);

#endif
