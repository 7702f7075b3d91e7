/* What the parts of the SVG writer share. */
#ifndef WRITE_SVG_DOCUMENT_H
#define WRITE_SVG_DOCUMENT_H

#include "write/known.h"
#include "write/svg/style.h"

/* The root, a mask, or a group that is open. */
typedef struct {
    const char *layer; /* that of what is drawn here */
    const char *added; /* a layer that is open inside it for shapes that name their own; or NULL */
    bool is_layer, composited;
    size_t clip;    /* its number, or 0 */
    size_t crossed; /* of a blended group: how many of those around it are written inside it */
} Level;

/* The attributes of the latest style that is flat and has no dashes. Most shapes repeat them. */
typedef struct {
    Style style;
    char text[4 * NUMBER_SIZE];
    size_t length; /* 0 if there is none */
} Spelling;

typedef struct {
    Writer writer; /* its output is the body's */
    Output *file;
    Page page;
    bool has_page, painted;
    double hairline;
    Box ink;
    Sink *measure; /* of the ink, while the body is spooled */
    size_t clips, gradients;
    Known defined; /* the numbers of images and masks */
    bool whitens;  /* it is within a mask of which only the opacities count */
    Paint last_gradient;
    char *last_id;
    Spelling spelling;
    ARRAY(Level) levels;
    Path in_pen_space;
} SvgWriter;

/* document.c */

/* The attribute "d", with a transform if the pen needs one. */
Status write_geometry(SvgWriter *svg, const Path *path, PenTip tip);
void write_shape_id(SvgWriter *svg, const char *id);

/* Gives the number of what the key's bytes stand for. True if it is new, and so still to define. */
bool number_definition(SvgWriter *svg, const void *key, size_t size, size_t *number);

/* groups.c */

/* Adds a group for the layer, unless that is the one in force. NULL asks for no such group. */
void enter_layer(SvgWriter *svg, const char *layer);
/* Its number is then svg->clips. */
Status define_clip(SvgWriter *svg, const Path *clip, FillRule rule);
Status svg_begin_group(Sink *sink, const Group *group);
Status svg_end_group(Sink *sink);

/* images.c */

Status write_image(SvgWriter *svg, const Shape *shape);

#endif
