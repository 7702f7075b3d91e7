/* Polylines through chosen places of each subpath, and what the curve is like there. */
#include "base/alloc.h"
#include "geometry/curve/measure.h"
#include "geometry/flatten/cubic_chain.h"
#include "geometry/flatten/flatten.h"
#include "stage/flatten.h"
#include "stage/parts/reshaper.h"

#include <stdlib.h>

typedef struct {
    size_t segment;
    double u;
} Stop;

typedef struct {
    Reshaper reshaper;
    FlattenOptions options;
    bool *time_found;
    bool drawn;

    ARRAY(Segment) segments; /* of the subpath; one line of no length stands for a lone point */
    ARRAY(Stop) stops;
    Sample *samples;
    size_t sample_capacity;
} SampleStage;

static Status add_stop(SampleStage *stage, size_t segment, double u)
{
    if (stage->stops.count == MAX_PATH_POINTS)
        return fault_status(FAULT_TOO_LONG);
    APPEND(stage->stops, (Stop){.segment = segment, .u = u});
    return STATUS_OK;
}

/* A drawing's lines are left whole; the straight pieces of a --curve are stepped like the rest. */
static Status stop_at_steps(SampleStage *stage, bool lines_too)
{
    if ((double)stage->options.steps * (double)stage->segments.count > MAX_PATH_POINTS)
        return fault_status(FAULT_TOO_LONG);
    TRY(add_stop(stage, 0, 0));
    for (size_t i = 0; i < stage->segments.count; i++) {
        const size_t steps =
            lines_too || stage->segments.items[i].degree > 1 ? stage->options.steps : 1;
        for (size_t k = 1; k <= steps; k++)
            TRY(add_stop(stage, i, (double)k / (double)steps));
    }
    return STATUS_OK;
}

static Status stop_at_spacing(SampleStage *stage, double spacing)
{
    double ahead = spacing;
    TRY(add_stop(stage, 0, 0));
    for (size_t i = 0; i < stage->segments.count; i++) {
        const Segment *segment = &stage->segments.items[i];
        const double length = segment_length(segment, 0, 1);
        const double last =
            length - (i + 1 == stage->segments.count ? 1e-7 * lesser(spacing, length) : 0);
        if (!(length / spacing <= MAX_PATH_POINTS))
            return fault_status(FAULT_TOO_LONG);
        double u = 0;
        size_t count = 0;
        for (; ahead + (double)count * spacing < last; count++) {
            u = segment_advance(segment, u, count == 0 ? ahead : spacing);
            TRY(add_stop(stage, i, u));
        }
        ahead += (double)count * spacing - length;
    }
    return add_stop(stage, stage->segments.count - 1, 1);
}

/* A parameter at a join belongs to the piece that starts there. The search goes on from the piece
 * found last, so a sorted list takes one pass. */
static bool find_time(const SampleStage *stage, double t, size_t *index)
{
    const size_t count = stage->segments.count;
    for (size_t tried = 0; tried < count; tried++, *index = (*index + 1) % count) {
        const Span span = stage->segments.items[*index].span;
        const bool continued =
            *index + 1 < count && stage->segments.items[*index + 1].span.from == t;
        if (t >= span.from && t <= span.to && !continued)
            return true;
    }
    return false;
}

static Status stop_at_times(SampleStage *stage)
{
    for (size_t k = 0, i = 0; k < stage->options.time_count; k++) {
        const double t = stage->options.times[k];
        if (!find_time(stage, t, &i)) {
            warning("value of --at outside a curve's range left out");
            continue;
        }
        const Span span = stage->segments.items[i].span;
        stage->time_found[k] = true;
        TRY(add_stop(stage, i, clamp((t - span.from) / (span.to - span.from), 0, 1)));
    }
    return STATUS_OK;
}

static Status stop_at_chords(SampleStage *stage, double tolerance)
{
    Path flat = {0};
    Parameters ends = {0};
    Status status = add_stop(stage, 0, 0);
    for (size_t i = 0; i < stage->segments.count && status == STATUS_OK; i++) {
        path_clear(&flat);
        path_move(&flat, stage->segments.items[i].p[0]);
        ends.count = 0;
        flatten_segment(&flat, &stage->segments.items[i],
                        &(Flattening){.tolerance = tolerance, .parameters = &ends});
        status = fault_status(flat.fault);
        for (size_t k = 0; k < ends.count && status == STATUS_OK; k++)
            status = add_stop(stage, i, ends.items[k]);
    }
    path_free(&flat);
    free(ends.items);
    return status;
}

static Status choose_stops(SampleStage *stage, const Shape *shape)
{
    const Page *page = &stage->reshaper.page;
    stage->stops.count = 0;
    if (stage->options.times)
        return stop_at_times(stage);
    if (stage->segments.items[0].verb == VERB_MOVE)
        return add_stop(stage, 0, 0);
    if (stage->options.steps > 0)
        return stop_at_steps(stage, shape->controls != NULL);
    if (stage->options.spacing.value > 0)
        return stop_at_spacing(stage, page_length(page, stage->options.spacing));
    return stop_at_chords(stage, page->tolerance * (1 - shape->spent));
}

static bool comes_before(Stop a, Stop b)
{
    return a.segment < b.segment || (a.segment == b.segment && a.u < b.u);
}

/* The part of segment i that lies between two stops in order. */
static Span part_between(Stop from, Stop to, size_t i)
{
    return (Span){i == from.segment ? from.u : 0, i == to.segment ? to.u : 1};
}

static double length_between(const SampleStage *stage, Stop from, Stop to)
{
    if (comes_before(to, from))
        return -length_between(stage, to, from);
    double length = 0;
    for (size_t i = from.segment; i <= to.segment; i++) {
        const Span part = part_between(from, to, i);
        length += segment_length(&stage->segments.items[i], part.from, part.to);
    }
    return length;
}

static Point point_of(const SampleStage *stage, Stop stop)
{
    return segment_at(&stage->segments.items[stop.segment], stop.u);
}

static void note_deviation(const SampleStage *stage, Stop from, Stop to)
{
    const Page *page = &stage->reshaper.page;
    FlattenStats *stats = stage->options.stats;
    for (size_t i = from.segment; i <= to.segment && comes_before(from, to); i++) {
        const double deviation =
            part_deviation(&stage->segments.items[i], part_between(from, to, i),
                           point_of(stage, from), point_of(stage, to), page->tolerance / 1024);
        stats->deviation = greater(stats->deviation, (deviation + page->rounding) / page->own_unit);
    }
}

/* Fills in the samples from `first` on: one for each stop, and the last again for a close. */
static void take_samples(SampleStage *stage, size_t first, size_t end)
{
    stage->samples = grow(stage->samples, &stage->sample_capacity, end, sizeof(Sample));
    Stop before = {0, 0};
    double length = 0;
    for (size_t k = 0; first + k < end; k++) {
        const Stop stop = stage->stops.items[k < stage->stops.count ? k : stage->stops.count - 1];
        const Segment *segment = &stage->segments.items[stop.segment];
        const Jet jet = segment_jet_by_time(segment, stop.u);
        length += length_between(stage, before, stop);
        stage->samples[first + k] =
            (Sample){{jet.at.x, jet.at.y, segment_time(segment, stop.u), length, jet.velocity.x,
                      jet.velocity.y, jet_curvature(jet)}};
        before = stop;
    }
}

static Status add_polyline(SampleStage *stage, bool closed)
{
    Path *out = &stage->reshaper.path;
    if (stage->stops.count == 0)
        return STATUS_OK;
    path_move(out, point_of(stage, stage->stops.items[0]));
    for (size_t k = 1; k < stage->stops.count; k++) {
        path_line(out, point_of(stage, stage->stops.items[k]));
        if (stage->options.stats)
            note_deviation(stage, stage->stops.items[k - 1], stage->stops.items[k]);
    }
    if (closed && !stage->options.times)
        (stage->segments.items[stage->segments.count - 1].verb == VERB_CLOSE ? path_close_over_line
                                                                             : path_close)(out);
    TRY(fault_status(out->fault));
    if (stage->options.fields)
        take_samples(stage, out->start, out->points.count);
    return STATUS_OK;
}

static Status send_polylines(SampleStage *stage, const Shape *shape)
{
    Path *out = &stage->reshaper.path;
    const Columns columns = {.samples = stage->options.fields ? stage->samples : NULL};
    Shape flat = *shape;
    flat.path = out;
    flat.columns = &columns;
    if (stage->options.stats)
        stage->options.stats->segments += count_segments(out);
    const Status status =
        path_is_empty(out) ? STATUS_OK : sink_draw(stage->reshaper.sink.next, &flat);
    path_clear(out);
    return status;
}

static void gather_segment(SampleStage *stage, const PathCursor *c)
{
    const Segment *s = &c->segment;
    if (c->piece <= 1)
        stage->segments.count = 0;
    if (c->piece == 1 || !segment_is_idle_close(s))
        APPEND(stage->segments, *s);
}

/* A polyline of one point is sent on at once, since the next move would take its place. */
static Status sample_draw(Sink *sink, const Shape *shape)
{
    SampleStage *stage = (SampleStage *)sink;
    stage->drawn = true;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        gather_segment(stage, &c);
        if (!path_at_subpath_end(&c))
            continue;
        TRY(choose_stops(stage, shape));
        TRY(add_polyline(stage, c.segment.verb == VERB_CLOSE));
        if (stage->stops.count == 1)
            TRY(send_polylines(stage, shape));
    }
    if (stage->options.stats)
        stage->options.stats->curves += count_curves(shape->path);
    return send_polylines(stage, shape);
}

static Status sample_finish(Sink *sink)
{
    const SampleStage *stage = (SampleStage *)sink;
    for (size_t k = 0; k < stage->options.time_count && stage->drawn; k++)
        if (!stage->time_found[k])
            return fail("--at %g is on no curve: t runs from %g to %g on the last",
                        stage->options.times[k], stage->segments.items[0].span.from,
                        stage->segments.items[stage->segments.count - 1].span.to);
    return sink_finish(sink->next);
}

static void sample_release(Sink *sink)
{
    SampleStage *stage = (SampleStage *)sink;
    reshaper_release(sink);
    free(stage->time_found);
    free(stage->segments.items);
    free(stage->stops.items);
    free(stage->samples);
}

Sink *sample_stage(const FlattenOptions *options)
{
    static const SinkType TYPE = {.page = reshaper_page,
                                  .draw = sample_draw,
                                  .finish = sample_finish,
                                  .release = sample_release};
    SampleStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = *options;
    stage->time_found = allocate(options->time_count, sizeof(bool));
    return &stage->reshaper.sink;
}
