/* What the two writers of DXF share. The entities wait in a spool, since the table of layers comes
 * before them. */
#ifndef WRITE_DXF_DOCUMENT_H
#define WRITE_DXF_DOCUMENT_H

#include "write/dxf/layers.h"
#include "write/machine.h"

typedef struct {
    Writer writer;
    bool modern; /* Release 2007, with handles and subclasses; else Release 12 */
    Output *entities;
    Layers layers;
    Box extent;
    bool has_points;
    size_t handles; /* the last one given */

    /* Of the shape that is being written: */
    const Layer *layer;
    uint32_t color;
    unsigned color_number;
    NumberFormat format;
} DxfWriter;

void *dxf_new(size_t size, const SinkType *type, Output *output, const WriteOptions *options,
              bool modern);
void dxf_begin_shape(DxfWriter *dxf, const Shape *shape);
/* Writes the groups that start every entity. Release 12 has no subclass. */
void dxf_begin_entity(DxfWriter *dxf, const char *type, const char *subclass);
void dxf_write_dot(DxfWriter *dxf, Point p);
Status dxf_finish(Sink *sink);
void dxf_release(Sink *sink);

#endif
