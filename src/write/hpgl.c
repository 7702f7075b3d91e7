/* HP-GL, in whole plotter units. Each colour gets the next pen, in order of appearance. */
#include "write/writer.h"

/* The range of HP-GL/2. */
static const double MAX_PLOTTER_UNITS = 0x1p30 - 1;

typedef struct {
    Writer writer;
    Palette palette;
    size_t pen;
} HpglWriter;

static Status hpgl_draw(Sink *sink, const Shape *shape)
{
    HpglWriter *hpgl = (HpglWriter *)sink;
    Output *output = hpgl->writer.output;
    const Path *path = shape->path;
    if (box_magnitude(path_control_box(path)) > MAX_PLOTTER_UNITS)
        return fail("a coordinate is beyond the 26 km that HP-GL can reach");
    output_text(output, hpgl->writer.started ? "" : "IN;\nPA;\n");
    hpgl->writer.started = true;
    const size_t pen = 1 + palette_index(&hpgl->palette, traced_color(shape->style));
    if (pen != hpgl->pen)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, hpgl->pen > 0 ? "PU;\nSP#;\n" : "SP#;\n",
                       (double)pen);
    hpgl->pen = pen;
    for (size_t i = 0; i < path->points.count; i++) {
        if (is_idle_close(path, i) && path->verbs.items[i - 1] != VERB_MOVE)
            continue;
        output_text(output, path->verbs.items[i] == VERB_MOVE ? "PU" : "PD");
        write_point(output, path->points.items[i], (NumberFormat){0, 0}, ',', ';');
        output_char(output, '\n');
    }
    return output->status;
}

static Status hpgl_finish(Sink *sink)
{
    const Writer *writer = (Writer *)sink;
    output_text(writer->output, writer->started ? "PU;\nSP0;\n" : "");
    return writer->output->status;
}

Sink *hpgl_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.draw = hpgl_draw, .finish = hpgl_finish};
    return writer_new(sizeof(HpglWriter), &TYPE, output, options);
}
