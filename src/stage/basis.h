/* --basis: gives each piece's geometry vector as a polyline of its own, for a table to print. */
#ifndef STAGE_BASIS_H
#define STAGE_BASIS_H

#include "drawing/sink.h"

typedef enum { BASIS_BEZIER, BASIS_HERMITE, BASIS_BSPLINE, BASIS_POWER } Basis;

Sink *basis_stage(Basis basis);

#endif
