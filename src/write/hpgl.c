/* HP-GL, in whole plotter units. Without --pens, each colour gets the next pen as it appears. */
#include "geometry/curve/arc.h"
#include "stage/parts/arc_limits.h"
#include "write/machine.h"

/* The range of HP-GL/2. */
static const double MAX_PLOTTER_UNITS = 0x1p30 - 1;

/* The most that a plotter's carousel holds. */
enum { USUAL_PENS = 8 };

static const char ENDING[] = "PU;\nSP0;\n";

static const NumberFormat WHOLE = {.decimals = 0}, FRACTIONS = {.decimals = 4};

typedef struct {
    Writer writer;
    Palette palette;
    size_t pen, most_pens;
    Color color;
    const Box *extent;
} HpglWriter;

/* VS is in centimetres a second. */
static void write_speed(const Writer *writer, double feed)
{
    OUTPUT_NUMBERS(writer->output, FRACTIONS, "VS#;\n", greater(feed / 600, 1e-4));
}

static void start_plot(Writer *writer)
{
    output_set_last_words(writer->output, ENDING);
    output_text(writer->output, "IN;\nPA;\n");
    if (writer->options->feeds.count == 1)
        write_speed(writer, writer->options->feeds.values[0]);
    writer->started = true;
}

/* A speed follows its pen, since cutters do not take a pen's number in VS. */
static void choose_pen(HpglWriter *hpgl, const Style *style)
{
    if (hpgl->pen > 0 && color_equal(style_paint(style)->color, hpgl->color))
        return;
    const WriteOptions *options = hpgl->writer.options;
    const size_t pen =
        1 + (options->pens.count > 0 ? pen_index(options, style)
                                     : palette_index(&hpgl->palette, traced_color(style)));
    hpgl->most_pens = pen > hpgl->most_pens ? pen : hpgl->most_pens;
    if (pen != hpgl->pen)
        OUTPUT_NUMBERS(hpgl->writer.output, WHOLE, hpgl->pen > 0 ? "PU;\nSP#;\n" : "SP#;\n",
                       (double)pen);
    if (pen != hpgl->pen && options->feeds.count > 1)
        write_speed(&hpgl->writer, options->feeds.values[pen - 1]);
    hpgl->pen = pen;
    hpgl->color = style_paint(style)->color;
}

/* A plotter draws an arc as chords, of five degrees unless it is told otherwise. The centre is
 * rounded, so the arc may stop just beside its end, which a line then reaches. */
static void write_arc(Output *output, const Segment *arc, bool down)
{
    const Point center = arc->p[1], end = arc->p[3];
    const double chord = sqrt(8 * HPGL_CHORD_HEIGHT / arc_radius(arc)) * (180 / PI);
    output_text(output, down ? "" : "PD;\n");
    OUTPUT_NUMBERS(output, FRACTIONS, "AA#,#,#,#;\n", center.x, center.y,
                   arc_turn(arc) * (180 / PI), clamp(floor(10 * chord) / 10, 0.5, 5));
    if (fabs(point_distance(center, end) - arc_radius(arc)) > 1e-3)
        OUTPUT_NUMBERS(output, WHOLE, "PD#,#;\n", end.x, end.y);
}

static void write_path(Output *output, const Path *path)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        const bool move = s->verb == VERB_MOVE;
        if (move)
            write_commands(output, "PU", s->p, 1, WHOLE, PAIR_LAYOUT(',', ";\nPU"));
        if (s->verb == VERB_ARC)
            write_arc(output, s, c.piece > 1);
        else if (move ? path_at_subpath_end(&c) : !segment_is_idle_close(s))
            write_commands(output, "PD", s->p + s->degree, 1, WHOLE, PAIR_LAYOUT(',', ";\nPD"));
        const size_t lines = lines_from(path, c.verb);
        write_commands(output, "PD", path->points.items + c.point, lines, WHOLE,
                       PAIR_LAYOUT(',', ";\nPD"));
        path_skip_lines(&c, lines);
    }
}

static Status hpgl_draw(Sink *sink, const Shape *shape)
{
    HpglWriter *hpgl = (HpglWriter *)sink;
    if (box_magnitude(*hpgl->extent) > MAX_PLOTTER_UNITS)
        return fail("a coordinate is beyond the 26 km that HP-GL can reach");
    if (!hpgl->writer.started)
        start_plot(&hpgl->writer);
    choose_pen(hpgl, shape->style);
    write_path(hpgl->writer.output, shape->path);
    return hpgl->writer.output->status;
}

static Status hpgl_finish(Sink *sink)
{
    const HpglWriter *hpgl = (HpglWriter *)sink;
    const Writer *writer = &hpgl->writer;
    if (box_magnitude(*hpgl->extent) >= HPGL_1_RANGE + 0.5)
        note("coordinates pass the %d (819 mm) that plotters before HP-GL/2 can take; "
             "--size or --crop may bring them in",
             HPGL_1_RANGE);
    if (hpgl->most_pens > USUAL_PENS)
        note("the drawing needs %zu pens, and most plotters hold %d; --pens makes do with fewer",
             hpgl->most_pens, USUAL_PENS);
    output_text(writer->output, writer->started ? ENDING : "");
    return writer->output->status;
}

Sink *hpgl_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.draw = hpgl_draw, .finish = hpgl_finish};
    HpglWriter *hpgl = writer_new(sizeof *hpgl, &TYPE, output, options);
    Sink *front = machine_front(&hpgl->writer.sink);
    hpgl->extent = machine_extent(front);
    return front;
}
