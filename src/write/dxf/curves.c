/* DXF of Release 2007, with curves kept as curves. Each run of like segments is one entity. */
#include "geometry/curve/arc.h"
#include "geometry/curve/bezier.h"
#include "geometry/spline/cubics.h"
#include "stage/implied/cubics.h"
#include "write/dxf.h"
#include "write/dxf/document.h"

/* As shares of an ellipse's size: what is rounding error, and the thinnest that DXF allows. */
static const double NOISE = 1e-10, THINNEST = 1e-6;

/* Of every spline. Many programs read no higher one, and LibreCAD misreads quadratics. */
enum { DEGREE = 3 };

typedef enum { RUN_POLYLINE, RUN_ELLIPSE, RUN_SPLINE } RunKind;

typedef struct {
    DxfWriter dxf;
    double tolerance;
    Path piece, writable;
    Path run; /* the segments of the next entity */
    RunKind kind;
    bool rational;
    double weight; /* of the run's last point */
} CurveWriter;

static double axis_ratio(const Segment *arc)
{
    const Affine frame = arc_frame(arc);
    return affine_min_stretch(frame) / affine_max_stretch(frame);
}

static RunKind kind_of(const Segment *segment)
{
    if (segment->verb == VERB_ARC)
        return axis_ratio(segment) > 1 - NOISE ? RUN_POLYLINE : RUN_ELLIPSE;
    return segment->degree == 1 ? RUN_POLYLINE : RUN_SPLINE;
}

static bool is_whole_turn(const Segment *arc)
{
    return arc->sweep > 2 * PI * (1 - NOISE);
}

static double within(double angle, double turn)
{
    return angle - turn * floor(angle / turn + NOISE);
}

/* Arcs and ellipses always run counter-clockwise. */
static void write_arc(DxfWriter *dxf, const Segment *arc)
{
    const Point center = arc->p[1], first = point_sub(arc->p[arc_turn(arc) > 0 ? 0 : 3], center);
    const double radius = arc_radius(arc), start = atan2(first.y, first.x) * 180 / PI;
    dxf_begin_entity(dxf, is_whole_turn(arc) ? "CIRCLE" : "ARC", "AcDbCircle");
    OUTPUT_NUMBERS(dxf->entities, format_for(SIGNIFICANT, radius), "10\n#\n20\n#\n30\n0\n40\n#\n",
                   center.x, center.y, radius);
    if (!is_whole_turn(arc))
        OUTPUT_NUMBERS(dxf->entities, format_for(SIGNIFICANT, 1e6), "100\nAcDbArc\n50\n#\n51\n#\n",
                       within(start, 360), within(start + arc->sweep * 180 / PI, 360));
}

/* Of a cos t + b sin t, the length is greatest where tan 2t = 2 a.b / (a.a - b.b). */
static void write_ellipse(DxfWriter *dxf, const Segment *arc)
{
    const Point center = arc->p[1], a = point_sub(arc->p[0], center),
                b = point_sub(arc->p[2], center);
    const double t = atan2(2 * point_dot(a, b), point_dot(a, a) - point_dot(b, b)) / 2;
    const Point major = point_step(point_scale(a, cos(t)), b, sin(t));
    const double start = within(arc_turn(arc) > 0 ? -t : t - arc->sweep, 2 * PI);
    const bool whole = is_whole_turn(arc);
    dxf_begin_entity(dxf, "ELLIPSE", "AcDbEllipse");
    OUTPUT_NUMBERS(dxf->entities, format_for(SIGNIFICANT, point_length(major)),
                   "10\n#\n20\n#\n30\n0\n11\n#\n21\n#\n31\n0\n", center.x, center.y, major.x,
                   major.y);
    OUTPUT_NUMBERS(dxf->entities, (NumberFormat){.decimals = 15}, "40\n#\n41\n#\n42\n#\n",
                   axis_ratio(arc), whole ? 0 : start,
                   whole ? 2 * PI : within(start + arc->sweep, 2 * PI));
}

static void write_line(DxfWriter *dxf, const Point *p)
{
    dxf_begin_entity(dxf, "LINE", "AcDbLine");
    OUTPUT_NUMBERS(dxf->entities, dxf->format, "10\n#\n20\n#\n30\n0\n11\n#\n21\n#\n31\n0\n", p[0].x,
                   p[0].y, p[1].x, p[1].y);
}

/* A bulge grows without bound towards a whole turn, so a long arc is written in halves. */
static size_t vertices_of(const Segment *segment)
{
    if (segment->verb == VERB_MOVE)
        return 0;
    return segment->verb == VERB_ARC && segment->sweep > 1.5 * PI ? 2 : 1;
}

static void write_polyline(DxfWriter *dxf, const Path *run)
{
    const bool closed = point_equal(run->points.items[0], path_end(run));
    size_t count = !closed;
    for (PathCursor c = path_cursor(run); path_next(&c);)
        count += vertices_of(&c.segment);
    dxf_begin_entity(dxf, "LWPOLYLINE", "AcDbPolyline");
    OUTPUT_NUMBERS(dxf->entities, EXACT_NUMBERS, "90\n#\n70\n#\n", (double)count, closed);
    for (PathCursor c = path_cursor(run); path_next(&c);) {
        const Segment *s = &c.segment;
        const size_t parts = vertices_of(s);
        for (size_t i = 0; i < parts; i++) {
            const Point p = i == 0 ? s->p[0] : segment_at(s, 0.5);
            OUTPUT_NUMBERS(dxf->entities, dxf->format, "10\n#\n20\n#\n", p.x, p.y);
            if (s->verb == VERB_ARC)
                OUTPUT_NUMBERS(dxf->entities, EXACT_NUMBERS, "42\n#\n",
                               tan(arc_turn(s) / 4 / (double)parts));
        }
    }
    if (!closed)
        OUTPUT_NUMBERS(dxf->entities, dxf->format, "10\n#\n20\n#\n", path_end(run).x,
                       path_end(run).y);
}

/* Bezier pieces are a B-spline whose inner knots are each repeated three times. A loop is not
 * flagged closed, since some programs then wrap its control points. */
static void write_spline(DxfWriter *dxf, const Path *run, bool rational)
{
    enum { RATIONAL = 4, PLANAR = 8 };
    Output *output = dxf->entities;
    const size_t pieces = run->verbs.count - 1, points = run->points.count,
                 knots = points + DEGREE + 1;
    dxf_begin_entity(dxf, "SPLINE", "AcDbSpline");
    OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                   "210\n0\n220\n0\n230\n1\n70\n#\n71\n#\n72\n#\n73\n#\n74\n0\n",
                   rational ? PLANAR | RATIONAL : PLANAR, DEGREE, (double)knots, (double)points);
    for (size_t i = 0; i < knots; i++) {
        const size_t knot = i == 0 ? 0 : (i - 1) / DEGREE;
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "40\n#\n", (double)(knot < pieces ? knot : pieces));
    }
    for (PathCursor c = path_cursor(run); rational && path_next(&c);)
        for (size_t i = c.piece > 1; c.segment.weights && i <= DEGREE; i++)
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "41\n#\n", c.segment.weights[i]);
    for (size_t i = 0; i < points; i++)
        OUTPUT_NUMBERS(output, dxf->format, "10\n#\n20\n#\n30\n0\n", run->points.items[i].x,
                       run->points.items[i].y);
}

static Status flush_run(CurveWriter *writer)
{
    DxfWriter *dxf = &writer->dxf;
    Path *run = &writer->run;
    PathCursor first = path_cursor(run);
    TRY(fault_status(run->fault));
    if (!path_next(&first) || !path_next(&first))
        return STATUS_OK;
    if (writer->kind == RUN_SPLINE)
        write_spline(dxf, run, writer->rational);
    else if (writer->kind == RUN_ELLIPSE)
        write_ellipse(dxf, &first.segment);
    else if (run->verbs.count > 2)
        write_polyline(dxf, run);
    else if (first.segment.verb == VERB_ARC)
        write_arc(dxf, &first.segment);
    else
        write_line(dxf, first.segment.p);
    path_clear(run);
    return STATUS_OK;
}

/* Lengthens a run of one arc, if the segment carries on round the same ellipse. */
static bool extend_arc(Path *run, const Segment *next)
{
    if (next->verb != VERB_ARC || run->verbs.count != 2 || path_last_verb(run) != VERB_ARC)
        return false;
    Point *p = run->points.items;
    double *sweep = run->numbers.items;
    const Segment arc = {.verb = VERB_ARC, .degree = 3, .p = p, .sweep = *sweep};
    const Point quarter = point_step(p[1], arc_jet(&arc, 1).velocity, 1 / *sweep);
    const double miss = point_distance(p[1], next->p[1]) + point_distance(quarter, next->p[2]);
    if (miss > NOISE * arc_radius(&arc) || *sweep + next->sweep > 2 * PI * (1 + NOISE))
        return false;
    p[3] = next->p[3];
    *sweep += next->sweep;
    return true;
}

static bool joins_run(const CurveWriter *writer, const Segment *segment)
{
    const RunKind kind = kind_of(segment);
    if (kind != writer->kind || kind != RUN_SPLINE)
        return kind == writer->kind && kind == RUN_POLYLINE;
    return (segment->weights != NULL) == writer->rational &&
           (!segment->weights || fabs(segment->weights[0] / writer->weight - 1) < NOISE);
}

static Status add_segment(CurveWriter *writer, const Segment *segment)
{
    Path *run = &writer->run;
    if (extend_arc(run, segment))
        return STATUS_OK;
    TRY(joins_run(writer, segment) ? STATUS_OK : flush_run(writer));
    if (path_is_empty(run))
        path_move(run, segment->p[0]);
    if (segment->degree == 1)
        path_line(run, segment->p[1]);
    else
        path_add(run, segment);
    writer->kind = kind_of(segment);
    writer->rational = segment->weights != NULL;
    writer->weight = segment->weights ? segment->weights[segment->degree] : 1;
    return STATUS_OK;
}

/* The same curve with one more control point. */
static Status add_quadratic(CurveWriter *writer, const Segment *quadratic)
{
    Weighted h[3];
    for (size_t i = 0; i < 3; i++)
        h[i] = weighted(quadratic->p[i], quadratic->weights ? quadratic->weights[i] : 1);
    const Weighted first = weighted_lerp(h[1], h[0], 1.0 / 3),
                   second = weighted_lerp(h[1], h[2], 1.0 / 3);
    const Point points[] = {quadratic->p[0], weighted_point(first), weighted_point(second),
                            quadratic->p[2]};
    const double weights[] = {h[0].w, first.w, second.w, h[2].w};
    const Segment cubic = {.verb = VERB_BEZIER,
                           .degree = DEGREE,
                           .p = points,
                           .weights = quadratic->weights ? weights : NULL};
    return add_segment(writer, &cubic);
}

static Status add_as_cubics(CurveWriter *writer, const Segment *segment, double spent)
{
    path_clear(&writer->piece);
    path_clear(&writer->writable);
    path_move(&writer->piece, segment->p[0]);
    path_add(&writer->piece, segment);
    cubics_of_path(&writer->writable, &writer->piece,
                   less_printing(&writer->piece, writer->tolerance * (1 - spent)));
    TRY(fault_status(writer->writable.fault));
    for (PathCursor c = path_cursor(&writer->writable); path_next(&c);)
        TRY(c.piece > 0 ? add_segment(writer, &c.segment) : STATUS_OK);
    return STATUS_OK;
}

static Status add_piece(CurveWriter *writer, const Segment *segment, double spent)
{
    if (segment->degree > DEGREE ||
        (segment->verb == VERB_ARC && !(axis_ratio(segment) > THINNEST)))
        return add_as_cubics(writer, segment, spent);
    return segment->degree == 2 ? add_quadratic(writer, segment) : add_segment(writer, segment);
}

static Status curves_draw(Sink *sink, const Shape *shape)
{
    CurveWriter *writer = (CurveWriter *)sink;
    dxf_begin_shape(&writer->dxf, shape);
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Segment *s = &c.segment;
        TRY(segment_is_point(s) ? STATUS_OK : add_piece(writer, s, shape->spent));
        if (path_at_subpath_end(&c) && s->verb == VERB_MOVE)
            dxf_write_dot(&writer->dxf, s->p[0]);
        TRY(path_at_subpath_end(&c) ? flush_run(writer) : STATUS_OK);
    }
    return writer->dxf.entities->status;
}

static Status curves_page(Sink *sink, const Page *page)
{
    ((CurveWriter *)sink)->tolerance = page->tolerance;
    return writer_page(sink, page);
}

static void curves_release(Sink *sink)
{
    CurveWriter *writer = (CurveWriter *)sink;
    path_free(&writer->piece);
    path_free(&writer->writable);
    path_free(&writer->run);
    dxf_release(sink);
}

Sink *dxf_curve_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {
        .page = curves_page, .draw = curves_draw, .finish = dxf_finish, .release = curves_release};
    return machine_front(dxf_new(sizeof(CurveWriter), &TYPE, output, options, true));
}
