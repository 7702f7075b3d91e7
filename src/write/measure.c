#include "write/measure.h"

#include "geometry/curve/hull.h"
#include "geometry/curve/measure.h"
#include "stage/parts/ink.h"
#include "write/postscript.h"

typedef struct {
    Writer writer; /* the next sink, if any, widens the box by ink */
    MeasureOptions options;
    bool found;
    size_t answers;
    Path subpath;

    /* The answer so far. */
    Box box;
    double sum;
    Path hull;
} Meter;

static Status add_box(Meter *meter, const Shape *shape)
{
    meter->box = box_union(meter->box, path_box(shape->path));
    return STATUS_OK;
}

static Status add_control_box(Meter *meter, const Shape *shape)
{
    meter->box = box_union(meter->box, path_control_box(shape_controls(shape)));
    return STATUS_OK;
}

static Status add_ink(Meter *meter, const Shape *shape)
{
    return sink_draw(meter->writer.sink.next, shape);
}

static Status add_length(Meter *meter, const Shape *shape)
{
    meter->sum += path_length(shape->path);
    return STATUS_OK;
}

static Status add_area(Meter *meter, const Shape *shape)
{
    meter->sum += path_area(shape->path);
    return add_control_box(meter, shape);
}

static Status add_hull(Meter *meter, const Shape *shape)
{
    hull_gather(&meter->hull, shape_controls(shape));
    return fault_status(meter->hull.fault);
}

static void write_join(const Meter *meter, const Segment *before, const Segment *after,
                       NumberFormat format)
{
    const Continuity join = join_continuity(before, after);
    write_point(meter->writer.output, after->p[0], format, ' ', ' ');
    OUTPUT_NUMBERS(meter->writer.output, format, "C# G#\n", join.parametric, join.geometric);
}

/* Pieces of no length are passed over. A closed subpath has a join at its start too. */
static Status write_joins(Meter *meter, const Shape *shape)
{
    const NumberFormat format = writer_format(&meter->writer, shape->path);
    Segment first = {0}, before = {0};
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        if (c.segment.verb == VERB_MOVE)
            before = c.segment;
        if (!segment_is_point(&c.segment)) {
            if (before.verb == VERB_MOVE)
                first = c.segment;
            else
                write_join(meter, &before, &c.segment, format);
            before = c.segment;
        }
        if (c.segment.verb == VERB_CLOSE && before.verb != VERB_MOVE)
            write_join(meter, &before, &first, format);
    }
    return STATUS_OK;
}

/* A crossing at a join is given once, and one at a closed subpath's start only as its start. */
static Status write_crossings(Meter *meter, const Shape *shape)
{
    const NumberFormat format = writer_format(&meter->writer, shape->path);
    const Point *line = meter->options.line;
    double roots[MAX_DEGREE + 1];
    bool at_start = false, at_end = false, closed = false;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb == VERB_MOVE) {
            at_start = at_end = false;
            closed = path_subpath_closes(&c);
        }
        if (segment_is_point(s))
            continue;
        const size_t count = segment_line_roots(s, line[0], line[1], roots);
        PathCursor ahead = c;
        const bool last =
            !path_next(&ahead) || segment_is_idle_close(&ahead.segment) || s->verb == VERB_CLOSE;
        for (size_t i = 0; i < count; i++) {
            if ((roots[i] < 1e-9 && at_end) || (roots[i] > 1 - 1e-9 && closed && last && at_start))
                continue;
            write_point(meter->writer.output, segment_at(s, roots[i]), format, ' ', ' ');
            OUTPUT_NUMBERS(meter->writer.output, format_for(format.decimals, 1), "#\n",
                           segment_time(s, roots[i]));
        }
        at_start |= c.piece == 1 && count > 0 && roots[0] < 1e-9;
        at_end = count > 0 && roots[count - 1] > 1 - 1e-9;
    }
    return STATUS_OK;
}

static void write_box(Meter *meter)
{
    const NumberFormat format = format_for(meter->writer.decimals, box_magnitude(meter->box));
    write_point(meter->writer.output, meter->box.min, format, ' ', ' ');
    write_point(meter->writer.output, meter->box.max, format, ' ', '\n');
}

static void write_dsc(Meter *meter)
{
    const int decimals = meter->writer.decimals;
    write_box_comments(meter->writer.output, meter->box,
                       (NumberFormat){decimals == SIGNIFICANT ? 6 : decimals, 0});
}

static void write_sum(Meter *meter)
{
    const double size = box_is_empty(meter->box) ? 0 : point_magnitude(box_size(meter->box));
    OUTPUT_NUMBERS(meter->writer.output, format_for(meter->writer.decimals, size * size), "#\n",
                   meter->sum);
}

static void write_hull(Meter *meter)
{
    hull_finish(&meter->hull);
    const NumberFormat format = writer_format(&meter->writer, &meter->hull);
    for (size_t i = 0; i < meter->hull.points.count; i++)
        write_point(meter->writer.output, meter->hull.points.items[i], format, ' ', '\n');
}

static const struct {
    Status (*add)(Meter *meter, const Shape *shape);
    void (*write)(Meter *meter); /* NULL if `add` writes */
    bool many_lines;             /* answers are parted by a blank line */
} MEASURES[] = {
    [MEASURE_BOX] = {add_box, write_box, false},
    [MEASURE_CONTROL] = {add_control_box, write_box, false},
    [MEASURE_INK] = {add_ink, write_box, false},
    [MEASURE_DSC] = {add_ink, write_dsc, false},
    [MEASURE_LENGTH] = {add_length, write_sum, false},
    [MEASURE_AREA] = {add_area, write_sum, false},
    [MEASURE_HULL] = {add_hull, write_hull, true},
    [MEASURE_JOINS] = {write_joins, NULL, true},
    [MEASURE_CROSSINGS] = {write_crossings, NULL, true},
};

static Status write_answer(Meter *meter)
{
    const bool invisible = meter->writer.sink.next && box_is_empty(meter->box);
    if (MEASURES[meter->options.measure].write && !invisible)
        MEASURES[meter->options.measure].write(meter);
    TRY(fault_status(meter->hull.fault));
    meter->answers += !invisible;
    meter->box = EMPTY_BOX;
    meter->sum = 0;
    path_clear(&meter->hull);
    return meter->writer.output->status;
}

static Status measure_shape(Meter *meter, const Shape *shape)
{
    if (meter->answers > 0 && MEASURES[meter->options.measure].many_lines)
        output_char(meter->writer.output, '\n');
    meter->found = true;
    TRY(MEASURES[meter->options.measure].add(meter, shape));
    return meter->options.each ? write_answer(meter) : meter->writer.output->status;
}

static Status meter_draw(Sink *sink, const Shape *shape)
{
    Meter *meter = (Meter *)sink;
    if (!meter->options.each || !style_is_bare(shape->style) || shape->path->start == 0)
        return measure_shape(meter, shape);
    for (PathCursor c = path_cursor(shape->path); path_next_subpath(&c, &meter->subpath);) {
        TRY(fault_status(meter->subpath.fault));
        TRY(measure_shape(meter, &(Shape){.path = &meter->subpath, .style = shape->style}));
    }
    return STATUS_OK;
}

static Status meter_page(Sink *sink, const Page *page)
{
    writer_page(sink, page);
    return sink_page(sink->next, page);
}

static Status meter_finish(Sink *sink)
{
    Meter *meter = (Meter *)sink;
    if (!meter->found)
        return fail("there is no path to measure");
    TRY(meter->options.each ? STATUS_OK : write_answer(meter));
    return meter->answers > 0 ? STATUS_OK
                              : fail("nothing is painted, so there is no ink to measure");
}

static void meter_release(Sink *sink)
{
    Meter *meter = (Meter *)sink;
    path_free(&meter->subpath);
    path_free(&meter->hull);
}

Sink *measure_writer(Output *output, MeasureOptions options)
{
    static const SinkType TYPE = {
        .page = meter_page, .draw = meter_draw, .finish = meter_finish, .release = meter_release};
    Meter *meter = writer_new(sizeof *meter, &TYPE, output, NULL);
    meter->options = options;
    meter->box = EMPTY_BOX;
    if (MEASURES[options.measure].add == add_ink)
        meter->writer.sink.next = ink_stage(&meter->box);
    return &meter->writer.sink;
}
