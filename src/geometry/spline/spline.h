/* The classical curves that a sequence of points can stand for. */
#ifndef GEOMETRY_SPLINE_SPLINE_H
#define GEOMETRY_SPLINE_SPLINE_H

#include "geometry/curve/path.h"

enum { MAX_LAGRANGE_POINTS = 500 };

#define MAX_WEIGHT_RATIO 1e9

typedef enum { ENDS_CLAMPED, ENDS_OPEN, ENDS_PHANTOM, ENDS_TRIPLE, ENDS_REPEAT } Ends;

/* In a closed sequence the first point is not repeated. Each of the other arrays may be NULL. */
typedef struct {
    const Point *points;
    const double *weights;
    const Point *tangents;
    const double *depths;
    size_t count;
    bool closed;
} Controls;

/* How many steps lead from one point to the next. */
static inline size_t step_count(Controls controls)
{
    return controls.count - !controls.closed;
}

/* The step that leaves point i. The indices go round. */
static inline Point step_from(Controls controls, size_t i)
{
    return point_sub(controls.points[(i + 1) % controls.count],
                     controls.points[i % controls.count]);
}

typedef struct {
    size_t degree;
    Ends ends;
    const double *knots;
    size_t knot_count;
    double alpha, tension;
    bool clamped[2]; /* a natural spline has these derivatives at its start and its end */
    Point tangents[2];
} SplineShape;

/* Each appends one curve. The caller has checked the counts that bzconvert(1) gives. */
void spline_polyline(Path *path, Controls controls, const SplineShape *shape);
void spline_bezier(Path *path, Controls controls, const SplineShape *shape);
void spline_bspline(Path *path, Controls controls, const SplineShape *shape);
void spline_catmull_rom(Path *path, Controls controls, const SplineShape *shape);
void spline_hermite(Path *path, Controls controls, const SplineShape *shape);
void spline_natural(Path *path, Controls controls, const SplineShape *shape);
void spline_lagrange(Path *path, Controls controls, const SplineShape *shape);
void spline_monotone(Path *path, Controls controls, const SplineShape *shape);
void spline_hobby(Path *path, Controls controls, const SplineShape *shape);
void spline_power(Path *path, Controls controls, const SplineShape *shape);

/* By how much a Lagrange curve can magnify an error in its points: Lebesgue's constant. */
double lagrange_magnification(Controls controls, const SplineShape *shape);

/* How many points a B-spline's end rule adds at each end. */
size_t bspline_padding(Ends ends, size_t degree);

/* The distance in space from point i to the next, to the power alpha. */
double knot_spacing(Controls controls, size_t i, double alpha);

/* Continues the path from point i to the next, with these derivatives by u, and closes it if that
 * was the piece back to the first point. */
void spline_add_hermite(Path *path, Controls controls, size_t i, Point leaving, Point arriving);

#endif
