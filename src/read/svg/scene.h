/* What the parts of the SVG reader share while they walk the document. */
#ifndef READ_SVG_SCENE_H
#define READ_SVG_SCENE_H

#include "font/text.h"
#include "read/hidden_layers.h"
#include "read/svg/css/properties.h"

/* A clip, a mask or a pattern takes the stack of several elements. */
enum { MAX_SCENE_DEPTH = 1200, DEPTH_OF_REFERENCE = 4 };

typedef struct {
    Box box;
    int which; /* as for measure_frame() */
} Bounds;

/* Where each shape is made, so that its memory is used again. */
typedef struct {
    Path path;
    ARRAY(double) dashes;
} Scratch;

typedef struct {
    Styler styler;
    const ReadOptions *options;
    Sink *sink;
    double tolerance;
    Affine to_pixels, from_pixels; /* from and to the root's user units */
    Bounds *bounds;                /* if not NULL, geometry is only measured into this */
    size_t depth;
    size_t tile_points; /* as Tiling counts them */
    HiddenLayers hidden_layers;
    bool embedded; /* it is the content of an image element */
    bool blends;   /* the output keeps blend modes, and the document may have one */
    Map servers, pictures;
    Fonts *fonts; /* NULL until there is text */
    Scratch *scratch;
} Scene;

typedef struct Frame Frame;

/* A use element or a marked shape, whose paints context-fill and context-stroke stand for. */
typedef struct {
    const Frame *frame;
    Box box; /* in its user units; known only if a paint of its own is a server */
} PaintContext;

/* Where an element is drawn, and how. */
struct Frame {
    Element *element;
    const Frame *user;           /* of the use element that refers to it, or NULL */
    const PaintContext *context; /* NULL if there is none */
    Properties style;
    Affine map; /* to the root's user units */
    Measures measures;
    bool instance; /* it is drawn through a reference, so its id is not its own */
};

static inline bool has_extent(Box box)
{
    return box.max.x > box.min.x && box.max.y > box.min.y;
}

/* From the unit square. */
static inline Affine box_map(Box box)
{
    return (Affine){box_size(box).x, 0, 0, box_size(box).y, box.min.x, box.min.y};
}

static inline bool has_server(const Frame *frame)
{
    return frame->style.inherited.fill.server || frame->style.inherited.stroke.server;
}

/* document.c */

/* The scene has its options, and its scratch. */
void scene_start(Scene *scene, XmlDocument *document);
void scene_free(Scene *scene);
/* In px. What the root leaves open comes from its viewBox, or else from what is offered unless that
 * is negative, or else from what it draws. */
Status root_size(Scene *scene, Frame *root, Point offered, Point *size);
/* Sets the maps to and from px. False if nothing can show. */
bool set_root_viewport(Scene *scene, Point size);

/* frame.c */

/* NULL if it has none, or is a copy. */
const char *own_id(const Scene *scene, const Frame *frame);
/* The frame of an element inside another frame, before its own transform. Fails when the document
 * has taken too much work. */
Status enter_frame(Scene *scene, const Frame *outer, Element *element, Frame *frame);
/* Applies the frame's own transform. */
Status transform_frame(Scene *scene, Frame *frame);
/* Whether systemLanguage and requiredExtensions let it be drawn. */
bool conditions_hold(const Element *element);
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
/* From width and height. */
Point size_attributes(const Frame *frame, Point otherwise);
/* From x, y, width and height: as shares of the object's box, unless the attribute `units` says
 * "userSpaceOnUse". `shares` is what stands for those that are missing. */
Box region_attributes(const Frame *frame, const char *units, Box object, Box shares);

/* render.c */

Status render_frame(Scene *scene, Frame *frame);
Status render_children(Scene *scene, const Frame *frame);
/* The same into another sink, for a pattern or a mask. The scene's scratch is left as it is. */
Status render_aside(Scene *scene, const Frame *frame, Sink *sink);
/* Begins the group with the frame's clip, mask and blend mode, as far as any group is needed. It
 * adds to `open` how many it has begun. */
Status begin_effects(Scene *scene, const Frame *frame, Group group, size_t *open);
Status end_effects(Scene *scene, size_t open);
void scratch_free(Scratch *scratch);
/* A box of the element in its own user units. `which` is an index in BOX_NAMES, or BOX_EXACT.
 * As in browsers, the others hold the whole box of each child that is turned. */
enum { BOX_EXACT = -1 };
Status measure_frame(Scene *scene, const Frame *frame, int which, Box *box);

/* viewport.c */

/* Empty if it has none. */
Box view_box(const Element *element);
/* From a box to a viewport of this size at the origin, by the element's preserveAspectRatio. */
Affine fit_view(const Element *element, Box view, Point size);

static inline Affine view_map(const Element *element, Point size)
{
    return fit_view(element, view_box(element), size);
}
/* Begins the group, clipped to a box in the frame's user units. */
Status begin_box_clip(Scene *scene, const Frame *frame, Box box, Sink *sink, const Group *group);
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
