/* A grid of bits, for the cells that lie wholly within some cover. It tells at a glance that a
 * shape is hidden, or where it may show. */
#ifndef GEOMETRY_REGION_SHADOW_H
#define GEOMETRY_REGION_SHADOW_H

#include "geometry/index/edge.h"

typedef struct {
    Point origin;
    double cell;
    size_t rows, words; /* in each row */
    uint64_t *bits;     /* NULL until a cell is set */
    uint64_t *scratch;
} Shadow;

/* For shapes of about this size within a box. It takes no memory yet. */
Shadow shadow_over(Box all, double size);
void shadow_free(Shadow *shadow);

/* Adds the cells that are deeper than the margin within the edges of a clean outline, which lie in
 * the box. It passes over very large ones, and any for which memory is lacking. */
void shadow_add(Shadow *shadow, const Edges *edges, Box box, double margin);

/* The part of a box outside which all of it is in shadow. It is half a cell wider than that
 * needs. */
Box shadow_window(const Shadow *shadow, Box box);

/* The same for the fill within the edges, which is tighter than for their box. */
Box shadow_window_of(Shadow *shadow, const Edges *edges, Box box, double margin);

#endif
