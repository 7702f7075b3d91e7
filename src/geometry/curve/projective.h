/* Projective maps. */
#ifndef GEOMETRY_CURVE_PROJECTIVE_H
#define GEOMETRY_CURVE_PROJECTIVE_H

#include "geometry/curve/path.h"

/* By rows, acting on the column (x y 1). */
typedef struct {
    double m[3][3];
} Projective;

Projective projective_of_affine(Affine map);

/* The map that applies `first` and then `second`. */
Projective projective_then(Projective first, Projective second);

/* Whether the map is affine, and as which. */
bool projective_is_affine(Projective map, Affine *affine);

Point projective_point(Projective map, Point p);

/* The linear map that it is closest to near a point. */
Affine projective_derivative(Projective map, Point p);

/* Appends the image of the curve itself, as rational pieces that keep their parameters. False when
 * the path touches the line that goes to infinity. */
bool projective_path(Path *image, const Path *path, Projective map);

/* Appends the part of a path's area that the map takes into the window, with its windings. */
void projective_preimage(Path *kept, Projective map, Box window, const Path *within);

#endif
