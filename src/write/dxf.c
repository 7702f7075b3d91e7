/* DXF R12 polylines in millimetres, on a layer for each colour. The entities wait in a spool, since
 * the table of layers comes before them. */
#include "base/alloc.h"
#include "write/writer.h"

#include <stdio.h>

typedef struct {
    Writer writer;
    Output *entities;
    Palette palette;
    Box extent;
} DxfWriter;

static void write_layer_name(Output *output, const char *before, uint32_t color)
{
    char name[16];
    snprintf(name, sizeof name, "RGB_%06X\n", (unsigned)color & 0xffffff);
    output_text(output, before);
    output_text(output, name);
}

/* A closed polyline is flagged, and does not repeat its first vertex. */
static Status dxf_draw(Sink *sink, const Shape *shape)
{
    DxfWriter *dxf = (DxfWriter *)sink;
    Output *output = dxf->entities;
    const uint32_t color =
        dxf->palette.colors[palette_index(&dxf->palette, traced_color(shape->style))];
    const NumberFormat format = writer_format(&dxf->writer, shape->path);
    const Point *p = shape->path->points.items;
    dxf->extent = box_union(dxf->extent, path_control_box(shape->path));
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const size_t i = c.point - 1;
        if (c.segment.verb == VERB_MOVE) {
            write_layer_name(output, "0\nPOLYLINE\n8\n", color);
            OUTPUT_NUMBERS(output, format, "66\n1\n10\n0\n20\n0\n30\n0\n70\n#\n",
                           path_subpath_closes(&c));
        }
        const bool repeats =
            c.piece > 0 && !path_at_subpath_end(&c) && is_idle_close(shape->path, i + 1);
        if (c.segment.verb != VERB_CLOSE && !repeats) {
            write_layer_name(output, "0\nVERTEX\n8\n", color);
            OUTPUT_NUMBERS(output, format, "10\n#\n20\n#\n30\n0\n", p[i].x, p[i].y);
        }
        if (path_at_subpath_end(&c))
            write_layer_name(output, "0\nSEQEND\n8\n", color);
    }
    return output->status;
}

/* The first nine numbered colours of AutoCAD. Number 7 is black on paper and white on a screen. */
static size_t color_number(uint32_t color)
{
    static const uint32_t NUMBERED[] = {0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff,
                                        0xff00ff, 0x000000, 0x808080, 0xc0c0c0};
    return 1 + nearest_color(NUMBERED, COUNT_OF(NUMBERED), color);
}

static void write_tables(Output *output, const Palette *palette)
{
    output_text(output,
                "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
                "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n");
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "0\nTABLE\n2\nLAYER\n70\n#\n", (double)palette->count);
    for (size_t i = 0; i < palette->count; i++) {
        write_layer_name(output, "0\nLAYER\n2\n", palette->colors[i]);
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "70\n0\n62\n#\n6\nCONTINUOUS\n",
                       (double)color_number(palette->colors[i]));
    }
    output_text(output, "0\nENDTAB\n0\nENDSEC\n");
}

static Status dxf_finish(Sink *sink)
{
    const DxfWriter *dxf = (DxfWriter *)sink;
    Output *output = dxf->writer.output;
    const Box box = dxf->extent;
    if (box_is_empty(box))
        return STATUS_OK;
    output_text(output, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n");
    OUTPUT_NUMBERS(output, format_for(dxf->writer.decimals, 0),
                   "9\n$EXTMIN\n10\n#\n20\n#\n30\n0\n9\n$EXTMAX\n10\n#\n20\n#\n30\n0\n0\nENDSEC\n",
                   box.min.x, box.min.y, box.max.x, box.max.y);
    write_tables(output, &dxf->palette);
    output_text(output, "0\nSECTION\n2\nENTITIES\n");
    TRY(output_replay(output, dxf->entities));
    output_text(output, "0\nENDSEC\n0\nEOF\n");
    return output->status;
}

static void dxf_release(Sink *sink)
{
    output_free(((DxfWriter *)sink)->entities);
}

Sink *dxf_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {
        .page = writer_page, .draw = dxf_draw, .finish = dxf_finish, .release = dxf_release};
    DxfWriter *dxf = writer_new(sizeof *dxf, &TYPE, output, options);
    dxf->entities = output_spool();
    dxf->extent = EMPTY_BOX;
    return &dxf->writer.sink;
}
