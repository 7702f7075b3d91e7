/* Polynomials on 0..1 in the Bernstein basis, of degree up to MAX_DEGREE. */
#ifndef GEOMETRY_CURVE_BERNSTEIN_H
#define GEOMETRY_CURVE_BERNSTEIN_H

#include "geometry/curve/segment.h"

/* The degree + 1 basis functions at u. */
void bernstein_basis(size_t degree, double u, double *basis);

/* Finds the zeros in increasing order, at most `degree` of them, and returns how many. Values
 * within `noise` of zero count as zero, so a curve that only touches has one root. */
size_t bernstein_roots(const double *c, size_t degree, double noise, double *roots);

/* Multiplies by the linear function with these values at 0 and 1, adds a constant, and so raises
 * the degree by one: a step of Horner's rule. */
void bernstein_horner_step(Point *c, size_t degree, double at0, double at1, Point constant);

/* Turns control points, in place, into the coefficients of 1, t, t^2, ... */
void bernstein_to_power(Point *c, size_t degree);

#endif
