/* Points, which also serve as vectors, and upright boxes. */
#ifndef GEOMETRY_CURVE_POINT_H
#define GEOMETRY_CURVE_POINT_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define PI 3.14159265358979323846

/* Unlike fmin() and fmax(), each is one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

typedef struct {
    double x, y;
} Point;

static inline Point point_add(Point a, Point b)
{
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_sub(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, double factor)
{
    return (Point){a.x * factor, a.y * factor};
}

/* from + factor * direction */
static inline Point point_step(Point from, Point direction, double factor)
{
    return point_add(from, point_scale(direction, factor));
}

static inline Point point_lerp(Point a, Point b, double t)
{
    return point_step(a, point_sub(b, a), t);
}

/* A quarter turn counter-clockwise, when y is up. */
static inline Point point_perp(Point a)
{
    return (Point){-a.y, a.x};
}

static inline double point_dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double point_cross(Point a, Point b)
{
    return a.x * b.y - a.y * b.x;
}

/* From one direction to another, counter-clockwise: -PI to PI. */
static inline double point_angle(Point from, Point to)
{
    return atan2(point_cross(from, to), point_dot(from, to));
}

static inline double point_length(Point a)
{
    return sqrt(point_dot(a, a));
}

static inline double point_distance(Point a, Point b)
{
    return point_length(point_sub(a, b));
}

static inline bool point_equal(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

/* By x, and then by y. */
static inline bool point_precedes(Point a, Point b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* The zero vector stays zero. */
static inline Point point_unit(Point a)
{
    const double length = point_length(a);
    return length > 0 ? (Point){a.x / length, a.y / length} : (Point){0, 0};
}

/* The larger of |x| and |y|. */
static inline double point_magnitude(Point a)
{
    return greater(fabs(a.x), fabs(a.y));
}

/* The nearest point of a grid with this many steps to the unit; 0 stands for no grid. */
static inline Point point_on_grid(Point a, double steps)
{
    return steps > 0 ? (Point){round(a.x * steps) / steps, round(a.y * steps) / steps} : a;
}

typedef struct {
    Point min, max;
} Box;

#define EMPTY_BOX ((Box){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}})

static inline bool box_is_empty(Box box)
{
    return box.min.x > box.max.x || box.min.y > box.max.y;
}

static inline Box box_union(Box a, Box b)
{
    return (Box){{lesser(a.min.x, b.min.x), lesser(a.min.y, b.min.y)},
                 {greater(a.max.x, b.max.x), greater(a.max.y, b.max.y)}};
}

static inline Box box_with(Box box, Point p)
{
    return box_union(box, (Box){p, p});
}

static inline Box box_between(Point a, Point b)
{
    return box_with((Box){a, a}, b);
}

static inline Box box_intersection(Box a, Box b)
{
    const Box both = {{greater(a.min.x, b.min.x), greater(a.min.y, b.min.y)},
                      {lesser(a.max.x, b.max.x), lesser(a.max.y, b.max.y)}};
    return box_is_empty(both) ? EMPTY_BOX : both;
}

static inline bool box_meets(Box a, Box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool box_holds(Box outer, Box inner)
{
    return outer.min.x <= inner.min.x && inner.max.x <= outer.max.x && outer.min.y <= inner.min.y &&
           inner.max.y <= outer.max.y;
}

static inline Box box_padded(Box box, double margin)
{
    return (Box){{box.min.x - margin, box.min.y - margin},
                 {box.max.x + margin, box.max.y + margin}};
}

static inline Point box_size(Box box)
{
    return point_sub(box.max, box.min);
}

static inline double box_area(Box box)
{
    return box_is_empty(box) ? 0 : box_size(box).x * box_size(box).y;
}

static inline Point box_center(Box box)
{
    return point_lerp(box.min, box.max, 0.5);
}

/* The largest coordinate, ignoring signs; 0 for an empty box. */
static inline double box_magnitude(Box box)
{
    return box_is_empty(box) ? 0 : greater(point_magnitude(box.min), point_magnitude(box.max));
}

static inline Box box_of_points(const Point *points, size_t count)
{
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box = box_with(box, points[i]);
    return box;
}

#endif
