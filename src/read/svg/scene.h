/* What the parts of the SVG reader share while they walk the document. */
#ifndef READ_SVG_SCENE_H
#define READ_SVG_SCENE_H

#include "read/reader.h"
#include "read/svg/css/properties.h"

enum { MAX_SCENE_DEPTH = 1200 };

typedef struct {
    Box box;
    bool strokes; /* their width counts */
} Bounds;

typedef struct {
    Styler styler;
    const ReadOptions *options;
    Sink *sink;
    double tolerance;
    Affine to_pixels, from_pixels; /* from and to the root's user units */

    Bounds *bounds; /* if not NULL, geometry is only measured into this */
    size_t depth;
    Map server_colors;
    ARRAY(double) dashes;
    Path path;
} Scene;

/* Where an element is drawn, and how. */
typedef struct Frame {
    Element *element;
    const struct Frame *user; /* of the use element that refers to it, or NULL */
    Properties style;
    Affine map; /* to the root's user units */
    Measures measures;
    Color context[2]; /* context-fill and context-stroke */
    bool instance;    /* it is drawn through a reference, so its id is not its own */
} Frame;

/* frame.c */

/* The frame of an element inside another frame, before its own transform. Fails when the document
 * has taken too much work. */
Status enter_frame(Scene *scene, const Frame *outer, Element *element, Frame *frame);
/* Applies the frame's own transform. */
Status transform_frame(Scene *scene, Frame *frame);
/* What its href refers to in this document, or NULL. */
Element *referenced_element(const Scene *scene, const Element *element);
/* The same as enter_frame(), for an element that is referred to and inherits from where it stands.
 */
Status enter_in_place(Scene *scene, const Frame *outer, Element *element, Frame *frame);

static inline double resolve_size(const Frame *frame, Size size, Axis axis)
{
    return size_resolve(size, &frame->measures, axis);
}
/* The attribute in user units, or `otherwise` if it is missing or malformed. */
double length_attribute(const Frame *frame, const char *name, Axis axis, double otherwise);
Point point_attributes(const Frame *frame, const char *x, const char *y);

/* render.c */

Status render_frame(Scene *scene, Frame *frame);
Status render_children(Scene *scene, const Frame *frame);
/* A box of the element in its own user units. `which` is an index in BOX_NAMES. */
Status measure_frame(Scene *scene, const Frame *frame, int which, Box *box);

/* viewport.c */

/* Empty if it has none. */
Box view_box(const Element *element);
/* From the element's viewBox to a viewport of this size at the origin. */
Affine view_map(const Element *element, Point size);
/* Draws the children in a viewport, given in the frame's user units. */
Status render_viewport(Scene *scene, const Frame *frame, Point corner, Point size);

/* shapes.c */

/* Appends the outline in the element's user units. False if it is not a shape. */
bool shape_outline(const Frame *frame, Path *path);
/* The corners' radii go clockwise from the top left. */
void rounded_rectangle(Path *path, Box box, const Point corners[4]);
/* Appends nothing unless both radii are positive. */
void oval(Path *path, Point c, Point r);

/* markers.c */

bool has_markers(const Frame *frame);
Status render_markers(Scene *scene, const Frame *frame);

#endif
