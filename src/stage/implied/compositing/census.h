/* Finds, in constant memory, where on a page translucent paint may lie on other paint. */
#ifndef STAGE_IMPLIED_COMPOSITING_CENSUS_H
#define STAGE_IMPLIED_COMPOSITING_CENSUS_H

#include "geometry/curve/point.h"

#include <stdint.h>

enum { CENSUS_SIDE = 1024, CENSUS_WORDS = CENSUS_SIDE / 64 };

/* A bit for each cell of a grid over the box. It starts as zeros, and is then given that. */
typedef struct {
    Box box;
    uint64_t painted[CENSUS_SIDE][CENSUS_WORDS], mixed[CENSUS_SIDE][CENSUS_WORDS];
} Census;

/* These take boxes that are not empty, and come in the order of painting. */
void census_add(Census *census, Box box, bool translucent);
bool census_is_mixed(const Census *census, Box box);

#endif
