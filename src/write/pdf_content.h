/* The content of a PDF page or form: its operators, and the resources that they name. */
#ifndef WRITE_PDF_CONTENT_H
#define WRITE_PDF_CONTENT_H

#include "write/operators.h"
#include "write/pdf_file.h"

typedef enum { RESOURCE_OPACITY, RESOURCE_MASK, RESOURCE_PATTERN, RESOURCE_FORM } ResourceKind;

typedef struct {
    ResourceKind kind;
    size_t number; /* of its object; for an opacity, its value in steps */
} Resource;

typedef struct {
    PdfFile *file;
    Output *operators; /* a spool */
    Device device;
    double opacity; /* of the graphics state; negative if it is not known */
    ARRAY(Resource) resources;
    bool form;
    Box bounds; /* of all that a form may paint */
    Path in_pen_space;
} Content;

/* A page's content starts from the default state, and a form's from any. */
void content_open(Content *content, PdfFile *file, bool form);
void content_free(Content *content);

Status content_draw(Content *content, const Shape *shape, NumberFormat format);
void content_begin_clip(Content *content, const Group *group, NumberFormat format);
/* Goes back to the state that was saved last, which ends a clip. */
void content_restore(Content *content);

/* Writes another content as a form, and paints that as one group with an opacity. */
Status content_draw_group(Content *content, Content *group, double opacity);

/* Writes the operators so far as a stream, whose number it gives, and goes on with none. */
Status content_flush(Content *content, size_t *number);

/* Writes the dictionary of its resources to the file. */
void content_write_resources(Content *content);

#endif
