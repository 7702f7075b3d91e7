/* DXF of Release 12: a polyline for each subpath, with its arcs as bulges. */
#include "geometry/curve/arc.h"
#include "stage/rounding.h"
#include "write/dxf/document.h"

#include <stdio.h>

enum { VERTEX_START_SIZE = 320 };

typedef struct {
    DxfWriter dxf;
    double steps; /* of the printed grid */
    const Layer *layer;
    char vertex_start[VERTEX_START_SIZE]; /* for that layer */
    size_t vertex_start_length;
} PolylineWriter;

static Status polylines_page(Sink *sink, const Page *page)
{
    ((PolylineWriter *)sink)->steps = printed_steps(page);
    return writer_page(sink, page);
}

static bool prints_alike(const PolylineWriter *writer, Point a, Point b)
{
    return point_equal(point_on_grid(a, writer->steps), point_on_grid(b, writer->steps));
}

/* The end of the subpath whose move has just been read. */
static Point subpath_end(PathCursor cursor)
{
    const Path *path = cursor.path;
    const uint8_t *verbs = path->verbs.items;
    size_t point = cursor.point - 1;
    for (size_t i = cursor.verb; i < path->verbs.count && verbs[i] != VERB_MOVE; i++)
        point += verbs[i] == VERB_ARC ? 3 : 1;
    return path->points.items[point];
}

static void write_vertex(const PolylineWriter *writer, Point p)
{
    Output *output = writer->dxf.entities;
    output_bytes(output, writer->vertex_start, writer->vertex_start_length);
    output_number(output, p.x, writer->dxf.format);
    output_bytes(output, "\n20\n", 4);
    output_number(output, p.y, writer->dxf.format);
    output_bytes(output, "\n30\n0\n", 6);
}

/* Each segment writes its start. A loop is flagged, and does not repeat its first vertex. */
static void write_polyline(PolylineWriter *writer, PathCursor *cursor)
{
    DxfWriter *dxf = &writer->dxf;
    const Segment *s = &cursor->segment;
    const bool closed = prints_alike(writer, s->p[0], subpath_end(*cursor));
    dxf_begin_entity(dxf, "POLYLINE", NULL);
    OUTPUT_NUMBERS(dxf->entities, EXACT_NUMBERS, "66\n1\n10\n0\n20\n0\n30\n0\n70\n#\n", closed);
    while (!path_at_subpath_end(cursor) && path_next(cursor)) {
        if (s->verb != VERB_CLOSE || !prints_alike(writer, s->p[0], s->p[1]))
            write_vertex(writer, s->p[0]);
        if (s->verb == VERB_ARC)
            OUTPUT_NUMBERS(dxf->entities, EXACT_NUMBERS, "42\n#\n", arc_bulge(s));
    }
    if (!closed)
        write_vertex(writer, segment_end(s));
    dxf_begin_entity(dxf, "SEQEND", NULL);
}

static Status polylines_draw(Sink *sink, const Shape *shape)
{
    PolylineWriter *writer = (PolylineWriter *)sink;
    DxfWriter *dxf = &writer->dxf;
    dxf_begin_shape(dxf, shape);
    if (writer->layer != dxf->layer)
        writer->vertex_start_length = (size_t)snprintf(writer->vertex_start, VERTEX_START_SIZE,
                                                       "0\nVERTEX\n8\n%s\n10\n", dxf->layer->name);
    writer->layer = dxf->layer;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        if (path_at_subpath_end(&c))
            dxf_write_dot(dxf, c.segment.p[0]);
        else
            write_polyline(writer, &c);
    }
    return dxf->entities->status;
}

Sink *dxf_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = polylines_page,
                                  .draw = polylines_draw,
                                  .finish = dxf_finish,
                                  .release = dxf_release};
    return machine_front(dxf_new(sizeof(PolylineWriter), &TYPE, output, options, false));
}
