/* The content of a PDF page or form: its operators, and the resources that they name. */
#ifndef WRITE_PDF_CONTENT_H
#define WRITE_PDF_CONTENT_H

#include "write/operators.h"
#include "write/pdf/file.h"
#include "write/pdf/repeats.h"

/* What all the contents of a file share. */
typedef struct {
    PdfFile file;
    Repeats repeats;
    ARRAY(size_t) layers; /* their objects */
} PdfShared;

typedef enum {
    RESOURCE_OPACITY,
    RESOURCE_BLEND,
    RESOURCE_MASK,
    RESOURCE_PATTERN,
    RESOURCE_XOBJECT,
    RESOURCE_LAYER
} ResourceKind;

typedef struct {
    ResourceKind kind;
    size_t number; /* of its object; but an opacity's value in steps, and a Blend */
} Resource;

typedef struct {
    PdfShared *shared;
    Output *operators; /* a spool */
    Device device;
    double opacity; /* of the graphics state; negative if it is not known */
    bool fades;     /* an opacity has been set */
    ARRAY(Resource) resources;
    const char *layer; /* that of content_set_layer() */
    bool form, blends;
    size_t paints; /* how many things it has painted */
    Box bounds;    /* of all that a form may paint */
    Path in_pen_space;
} Content;

/* content.c */

extern const Dialect PDF_DIALECT;

/* A page's content starts from the default state, and a form's from any. */
Content *content_new(PdfShared *shared, bool form);
void content_free(Content *content);

/* Writes the resource's name, and then an operator. */
void content_use(Content *content, ResourceKind kind, size_t number, const char *operation);
void content_set_opacity(Content *content, double opacity);

void content_begin_clip(Content *content, const Group *group, NumberFormat format);
/* Goes back to the state that was saved last, which ends a clip. */
void content_restore(Content *content);

/* These nest with clips. */
void content_begin_layer(Content *content, const char *layer);
void content_end_layer(Content *content);
/* Puts what follows into a further layer, or none. It must be none before a clip or a layer begins
 * or ends. */
void content_set_layer(Content *content, const char *layer);

typedef struct {
    double opacity;
    Blend blend;
    size_t mask; /* from content_write_mask(), or 0 */
} Compositing;

/* Paints another content as one group. */
Status content_draw_group(Content *content, Content *group, Compositing how);

/* Writes a form's content as a soft mask, and gives the number of a graphics state that sets it. */
Status content_write_mask(Content *mask, bool by_alpha, bool inverted, size_t *state);

/* Writes the operators so far as a stream, whose number it gives, and goes on with none. */
Status content_flush(Content *content, size_t *number);

/* Writes the dictionary of its resources to the file. */
void content_write_resources(Content *content);

/* shapes.c */

Status content_draw(Content *content, const Shape *shape, NumberFormat format);

#endif
