/* DXF of Release 12: a polyline for each subpath, with its arcs as bulges. */
#include "geometry/curve/arc.h"
#include "stage/implied/rounding.h"
#include "write/dxf/document.h"

#include <stdio.h>

enum { VERTEX_START_SIZE = 320 };

typedef struct {
    DxfWriter dxf;
    double steps; /* of the printed grid */
    Path subpath;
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

/* The pair is printed as one, and then x moves back to make room for the code of y. */
static void write_vertices(const PolylineWriter *writer, const Point *points, size_t count)
{
    static const char CODE_OF_Y[] = {'\n', '2', '0'};
    Output *output = writer->dxf.entities;
    for (size_t i = 0; i < count; i++) {
        char *at = output_reserve(output, VERTEX_START_SIZE + sizeof CODE_OF_Y + PAIR_SIZE);
        memcpy(at, writer->vertex_start, writer->vertex_start_length);
        at += writer->vertex_start_length;
        output->at = number_print_pairs(at + sizeof CODE_OF_Y, &points[i], 1, writer->dxf.format,
                                        PAIR_LAYOUT('\n', "\n30\n0\n"));
        for (; at[sizeof CODE_OF_Y] != '\n'; at++)
            *at = at[sizeof CODE_OF_Y];
        memcpy(at, CODE_OF_Y, sizeof CODE_OF_Y);
    }
}

static void begin_polyline(DxfWriter *dxf, bool closed)
{
    dxf_begin_entity(dxf, "POLYLINE", NULL);
    output_text(dxf->entities, closed ? "66\n1\n10\n0\n20\n0\n30\n0\n70\n1\n"
                                      : "66\n1\n10\n0\n20\n0\n30\n0\n70\n0\n");
}

/* Each segment writes its start, and an arc its bulge too. */
static void write_segments(const PolylineWriter *writer, const Path *subpath, bool idle_close)
{
    if (subpath->numbers.count == 0) {
        write_vertices(writer, subpath->points.items, subpath->points.count - 1 - idle_close);
        return;
    }
    for (PathCursor c = path_cursor(subpath); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb != VERB_MOVE && !(s->verb == VERB_CLOSE && idle_close))
            write_vertices(writer, s->p, 1);
        if (s->verb == VERB_ARC)
            OUTPUT_NUMBERS(writer->dxf.entities, EXACT_NUMBERS, "42\n#\n", arc_bulge(s));
    }
}

/* A loop is flagged, and does not repeat its first vertex. */
static void write_subpath(PolylineWriter *writer, const Path *subpath)
{
    DxfWriter *dxf = &writer->dxf;
    const Point *first = subpath->points.items, *last = first + subpath->points.count - 1;
    if (first == last) {
        dxf_write_dot(dxf, *first);
        return;
    }
    const bool closed = prints_alike(writer, *first, *last);
    begin_polyline(dxf, closed);
    write_segments(writer, subpath,
                   path_last_verb(subpath) == VERB_CLOSE && prints_alike(writer, last[-1], *last));
    write_vertices(writer, last, !closed);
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
    const Path *path = shape->path;
    if (path->start == 0) {
        write_subpath(writer, path);
        return dxf->entities->status;
    }
    for (PathCursor c = path_cursor(path); path_next_subpath(&c, &writer->subpath);) {
        TRY(fault_status(writer->subpath.fault));
        write_subpath(writer, &writer->subpath);
    }
    return dxf->entities->status;
}

static void polylines_release(Sink *sink)
{
    path_free(&((PolylineWriter *)sink)->subpath);
    dxf_release(sink);
}

Sink *dxf_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = polylines_page,
                                  .draw = polylines_draw,
                                  .finish = dxf_finish,
                                  .release = polylines_release};
    return machine_front(dxf_new(sizeof(PolylineWriter), &TYPE, output, options, false));
}
