#include "read/dxf/frame.h"

Vector tag_vector(Tags tags, int code)
{
    const Point p = tag_point(tags, code);
    return (Vector){p.x, p.y, tag_number(tags, code + 20, 0)};
}

Vector vector_cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

double vector_length(Vector v)
{
    return hypot(hypot(v.x, v.y), v.z);
}

static Vector unit_or_up(Vector v)
{
    const double length = vector_length(v);
    return length > 0 ? (Vector){v.x / length, v.y / length, v.z / length} : (Vector){0, 0, 1};
}

Vector normal_of(Tags tags)
{
    return unit_or_up(tag_vector(tags, 210));
}

Point frame_vector(const Frame *frame, Vector v)
{
    return point_step(point_step(point_scale(frame->x, v.x), frame->y, v.y), frame->z, v.z);
}

Point frame_point(const Frame *frame, Vector v)
{
    return point_add(frame->origin, frame_vector(frame, v));
}

/* The format's "arbitrary axis algorithm". */
Frame object_frame(const Frame *outer, Tags tags)
{
    const Vector z = normal_of(tags);
    const bool upright = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    const Vector x = unit_or_up(vector_cross(upright ? (Vector){0, 1, 0} : (Vector){0, 0, 1}, z));
    return (Frame){.x = frame_vector(outer, x),
                   .y = frame_vector(outer, vector_cross(z, x)),
                   .z = frame_vector(outer, z),
                   .origin = outer->origin};
}

Affine frame_plane(const Frame *frame, double height)
{
    const Point origin = point_step(frame->origin, frame->z, height);
    return (Affine){frame->x.x, frame->x.y, frame->y.x, frame->y.y, origin.x, origin.y};
}
