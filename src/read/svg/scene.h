/* What the parts of the SVG reader share while they walk the document. */
#ifndef READ_SVG_SCENE_H
#define READ_SVG_SCENE_H

#include "read/reader.h"
#include "read/svg/css/properties.h"

enum { MAX_SCENE_DEPTH = 1200 };

typedef struct {
    Styler styler;
    const ReadOptions *options;
    Sink *sink;
    double tolerance;
    double pixel; /* in the root's user units */
    Box *bounds;  /* if not NULL, geometry is only measured into this */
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
    Affine map;       /* to the root's user units */
    Point viewport;   /* what percentages are of */
    Color context[2]; /* context-fill and context-stroke */
    bool instance;    /* it is drawn through a reference, so its id is not its own */
} Frame;

typedef enum { AXIS_X, AXIS_Y, AXIS_BOTH } Axis;

/* render.c */

/* The frame of an element inside another frame, before its own transform. Fails when the document
 * has taken too much work. */
Status enter_frame(Scene *scene, const Frame *outer, Element *element, Frame *frame);
/* Applies the frame's own transform. */
Status transform_frame(Scene *scene, Frame *frame);
Status render_frame(Scene *scene, Frame *frame);
Status render_children(Scene *scene, const Frame *frame);
/* The box of the element's geometry, in its own user units. */
Status measure_frame(Scene *scene, const Frame *frame, Box *box);
/* What its href refers to in this document, or NULL. */
Element *referenced_element(const Scene *scene, const Element *element);

/* viewport.c */

double resolve_size(const Frame *frame, Size size, Axis axis);
/* The attribute in user units, or `otherwise` if it is missing or malformed. */
double length_attribute(const Frame *frame, const char *name, Axis axis, double otherwise);
Point point_attributes(const Frame *frame, const char *x, const char *y);
/* Empty if it has none. */
Box view_box(const Element *element);
/* From the element's viewBox to a viewport of this size at the origin. */
Affine view_map(const Element *element, Point size);
/* Draws the children in a viewport, given in the frame's user units. */
Status render_viewport(Scene *scene, const Frame *frame, Point corner, Point size);

/* shapes.c */

/* Appends the outline in the element's user units. False if it is not a shape. */
bool shape_outline(const Frame *frame, Path *path);

/* markers.c */

Status render_markers(Scene *scene, const Frame *frame);

#endif
