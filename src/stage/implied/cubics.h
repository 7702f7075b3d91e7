/* Leaves only moves, lines, cubics and closes. */
#ifndef STAGE_IMPLIED_CUBICS_H
#define STAGE_IMPLIED_CUBICS_H

#include "drawing/sink.h"

Sink *cubic_stage(void);

/* What is left of a tolerance once the path is printed to 12 digits. */
double less_printing(const Path *path, double tolerance);

#endif
