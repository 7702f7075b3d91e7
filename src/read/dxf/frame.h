/* Coordinate systems in space, as they are seen from above. */
#ifndef READ_DXF_FRAME_H
#define READ_DXF_FRAME_H

#include "geometry/curve/affine.h"
#include "read/dxf/groups.h"

typedef struct {
    double x, y, z;
} Vector;

/* Where its unit vectors and its origin lie in the drawing. */
typedef struct {
    Point x, y, z, origin;
} Frame;

#define WORLD ((Frame){.x = {1, 0}, .y = {0, 1}})

/* From the codes `code`, `code` + 10 and `code` + 20. */
Vector tag_vector(Tags tags, int code);

/* The unit vector along an entity's extrusion direction. */
Vector normal_of(Tags tags);
Vector vector_cross(Vector a, Vector b);
double vector_length(Vector v);

Point frame_vector(const Frame *frame, Vector v);
Point frame_point(const Frame *frame, Vector v);

/* An entity's own system, whose z is its extrusion direction. */
Frame object_frame(const Frame *outer, Tags tags);

/* The map from the frame's plane at that height. */
Affine frame_plane(const Frame *frame, double height);

#endif
