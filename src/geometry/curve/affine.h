/* Affine maps, with the entries in the order of PostScript and SVG. */
#ifndef GEOMETRY_CURVE_AFFINE_H
#define GEOMETRY_CURVE_AFFINE_H

#include "geometry/curve/point.h"

/* x' = a x + c y + e,  y' = b x + d y + f */
typedef struct {
    double a, b, c, d, e, f;
} Affine;

#define IDENTITY ((Affine){1, 0, 0, 1, 0, 0})

static inline Point affine_vector(Affine m, Point v)
{
    return (Point){m.a * v.x + m.c * v.y, m.b * v.x + m.d * v.y};
}

static inline Point affine_point(Affine m, Point p)
{
    return point_add(affine_vector(m, p), (Point){m.e, m.f});
}

static inline Affine affine_translation(double x, double y)
{
    return (Affine){1, 0, 0, 1, x, y};
}

static inline Affine affine_scaling(double x, double y)
{
    return (Affine){x, 0, 0, y, 0, 0};
}

static inline Affine affine_linear(Affine m)
{
    return (Affine){m.a, m.b, m.c, m.d, 0, 0};
}

static inline double affine_determinant(Affine m)
{
    return m.a * m.d - m.b * m.c;
}

/* (cos, sin), exact at multiples of 90 degrees. */
Point direction_of_degrees(double degrees);
Affine affine_rotation(double degrees);

/* The map that applies `first` and then `second`. */
Affine affine_then(Affine first, Affine second);

/* False, with the result untouched, when there is no finite inverse. */
bool affine_invert(Affine m, Affine *inverse);

bool affine_equal(Affine a, Affine b);

/* The most and the least that the map multiplies a length by: its singular values. */
double affine_max_stretch(Affine m);
double affine_min_stretch(Affine m);

/* Whether circles stay circles, to about six digits. */
bool affine_is_uniform(Affine m);

/* The box around the image of a box. */
Box affine_box(Affine m, Box box);

#endif
