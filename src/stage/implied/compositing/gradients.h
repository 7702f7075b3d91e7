/* Piles that have gradients in them. */
#ifndef STAGE_IMPLIED_COMPOSITING_GRADIENTS_H
#define STAGE_IMPLIED_COMPOSITING_GRADIENTS_H

#include "geometry/curve/path.h"
#include "stage/implied/compositing/pile.h"

/* At a point in the gradient's own coordinates. */
Color gradient_color_at(const Gradient *gradient, Point p);

/* For a pile with no image: whether its gradients all lie alike, and if so the one paint that it
 * comes to. The coats' colours are changed. */
bool pile_paint(Pile *pile, Paint *paint);

/* Flat colours that can stand for a gradient. Each is painted over those before it. */
typedef struct {
    double offset; /* at which it starts */
    Color color;
} Band;

typedef struct {
    const Paint *paint;
    Box box; /* in the gradient's coordinates */
    ARRAY(Band) bands;
} Bands;

/* The bands that a box needs; the caller frees them. There are none if they would be too many, or
 * if the gradient's circles do not lie within each other. */
Bands bands_of(const Paint *paint, Box box);

/* Appends an outline that holds a band and the later ones. The first needs none. */
void band_outline(Path *outline, const Bands *bands, size_t index, double tolerance);

#endif
