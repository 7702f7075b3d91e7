/* The sink: what readers push a drawing into. A stage is a sink that feeds another. */
#ifndef DRAWING_SINK_H
#define DRAWING_SINK_H

#include "base/diag.h"
#include "drawing/blend.h"
#include "drawing/graded_mask.h"
#include "drawing/page.h"
#include "drawing/style.h"

/* The columns that a table can have: those of a sample, and then those of a shape. */
typedef enum {
    FIELD_X,
    FIELD_Y,
    FIELD_T,
    FIELD_S,
    FIELD_DX,
    FIELD_DY,
    FIELD_K,
    FIELD_SHAPE,
    FIELD_KIND,
    FIELD_COLOR,
    FIELD_LAYER,
    FIELD_COUNT
} Field;

/* What the true curve is like at a vertex of its polyline. */
typedef struct {
    double fields[FIELD_SHAPE];
} Sample;

/* A table's further columns. Each has an entry for every point of the path, or is NULL. */
typedef struct {
    const double *weights;
    const Point *tangents;
    const double *depths; /* the distance along the line of sight, which the view projected away */
    const Sample *samples;
    const size_t *lines; /* of the rows, for messages */
    bool parted;         /* an empty row parts it from another curve */
} Columns;

typedef enum {
    SHAPE_PATH,
    SHAPE_TEXT,
    SHAPE_IN_IMAGE, /* a path or text of an image that is itself a drawing */
    SHAPE_IMAGE /* the area that an image shows in. If its fill has none, it counts only as ink */
} ShapeKind;

/* Where a shape came from. A plain value, which whatever is made from the shape inherits. */
typedef struct {
    ShapeKind kind;
    const char *layer; /* UTF-8, from intern_text(); NULL for that of its groups, or none */
    bool doubled;   /* a fill whose own stroke is another shape: outputs that trace leave it out */
    bool area_only; /* as in SVG, its fill shows nothing where it has no area */
    bool clean;     /* as far as --weld: its path is a clean outline, which --outline made */
    /* Set when shapes are numbered: */
    size_t number; /* from 1; 0 if no option needs it */
    bool stroked;  /* as it was read */
    bool unwanted; /* --only or --except will drop it, but until then it hides others */
} Origin;

/* Such shapes have no number, and are chosen as images. */
static inline bool origin_is_image(const Origin *origin)
{
    return origin->kind == SHAPE_IMAGE || origin->kind == SHAPE_IN_IMAGE;
}

/* "stroke", "fill", "text" or "image", for a shape that has been numbered. A bare path counts as a
 * stroke.
 */
const char *origin_kind_name(const Origin *origin);

/* Everything that a shape points to is lent for the one call. */
typedef struct {
    const Path *path;
    const Style *style;
    const char *id;         /* UTF-8; NULL if it has none */
    const Columns *columns; /* NULL unless it is fresh from a table, or on its way to one */
    const Path *controls;   /* the polylines that --curve made it from; else NULL */
    double spent;           /* the share of the tolerance that approximations have used, 0 to 1 */
    Origin origin;
} Shape;

/* A spline's control points are the ones that were read. Any other path is its own. */
static inline const Path *shape_controls(const Shape *shape)
{
    return shape->controls ? shape->controls : shape->path;
}

/* The box that a stroke or a fill may paint: cheap, and never too small. */
Box shape_bounds(const Shape *shape);

/* Whether the path of an image is its whole square, so that it needs no clip. */
bool image_is_whole(const Shape *shape);

/* Whether it stands for an image that was left out. No writer takes such a shape. */
static inline bool shape_is_ink_only(const Shape *shape)
{
    return shape->origin.kind == SHAPE_IMAGE && !shape->style->fill.image;
}

/* Applies to all that is drawn until the group ends. Groups nest, and end within their page. */
typedef struct {
    const Path *clip; /* NULL for none; an empty path hides everything */
    FillRule rule;
    double opacity;
    const char *id;
    const char *layer; /* its name if it is a layer, from intern_text(); else NULL */
    Blend blend;
    bool isolated;
    const GradedMask *mask; /* NULL for none */
    Affine mask_matrix;     /* from its drawing's coordinates to the paths' */
} Group;

/* Whether its content is put together alone, and then laid on what is under it. Blend modes within
 * any other group reach through to what is under that. */
static inline bool group_is_composited(const Group *group)
{
    return group->opacity < 1 || group->blend != BLEND_NORMAL || group->isolated || group->mask;
}

enum { MAX_GROUP_DEPTH = 4096 };

typedef struct Sink Sink;

/* A callback left NULL passes the call on to the next sink, if there is one. */
typedef struct {
    /* Comes before anything is drawn on each page of each input, blank pages too. A call that
     * repeats the page's number, as page 1 of the next input does, adds to the same page. */
    Status (*page)(Sink *sink, const Page *page);
    Status (*draw)(Sink *sink, const Shape *shape);
    Status (*begin_group)(Sink *sink, const Group *group);
    Status (*end_group)(Sink *sink);
    /* After the last input, unless something failed. Readers do not call it. */
    Status (*finish)(Sink *sink);
    /* Frees what the sink owns, but neither the sink nor the next. Never passed on. */
    void (*release)(Sink *sink);
} SinkType;

/* The first member of every stage and writer. */
struct Sink {
    const SinkType *type;
    Sink *next;
};

/* A zeroed struct of `size` bytes that starts with a Sink. */
void *sink_new(size_t size, const SinkType *type);

/* Joins chains, given in the order in which data flows, and returns the first sink. A NULL among
 * them is a stage that is not wanted. */
Sink *sink_chain(Sink *const *chains, size_t count);
#define SINK_CHAIN(...) \
    sink_chain((Sink *const[]){__VA_ARGS__}, sizeof((Sink *const[]){__VA_ARGS__}) / sizeof(Sink *))

/* The end of a chain that passes shapes and groups, but no pages, to a sink that it does not own.
 */
Sink *sink_borrowed(Sink *lent);

/* Frees the whole chain. */
void sink_free(Sink *sink);

Status sink_page(Sink *sink, const Page *page);
Status sink_draw(Sink *sink, const Shape *shape);
Status sink_begin_group(Sink *sink, const Group *group);
Status sink_end_group(Sink *sink);
Status sink_finish(Sink *sink);

/* Draws the shape with another path, or reports that path's fault. An empty path is dropped. */
Status sink_draw_path(Sink *sink, const Shape *shape, const Path *path);

/* Begins the group with another clip, or reports that path's fault. */
Status sink_begin_clip(Sink *sink, const Group *group, const Path *clip);

/* Reports the fault, if it is one. */
Status fault_status(Fault fault);

#endif
