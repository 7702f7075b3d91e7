/* The geometry of entities. Each function fills an empty path, in the drawing's coordinates. */
#ifndef READ_DXF_OUTLINES_H
#define READ_DXF_OUTLINES_H

#include "geometry/curve/path.h"
#include "read/dxf/frame.h"

/* The flags of a polyline, and of a vertex. */
enum { CLOSED_POLYLINE = 1, SPATIAL_POLYLINE = 8, FRAME_VERTEX = 16 };

typedef Status Outliner(Path *path, Tags tags, const Frame *frame);

Outliner outline_line, outline_point, outline_circle, outline_arc, outline_ellipse,
    outline_light_polyline, outline_polyline, outline_solid, outline_spline, outline_hatch;

/* The parts that a hatch's boundary has in common with them. */

/* The arc of the unit circle from one angle counter-clockwise to another, in degrees. */
void unit_arc(Path *path, double from, double to);

/* Vertices of the codes 10, 20 and 42. */
void bulged_polyline(Path *path, Tags tags, bool closed);

typedef struct {
    int degree, weight_code;
    bool closed;
} SplineForm;

Status spline_of_form(Path *path, Tags tags, const Frame *frame, SplineForm form);

#endif
