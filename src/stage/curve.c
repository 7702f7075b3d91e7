#include "base/alloc.h"
#include "drawing/limits.h"
#include "stage/curve_kinds.h"

#include <float.h>
#include <stdlib.h>

/* As multiples of the size of a curve, and of its points. */
static const double VISIBLE_NOISE = 1e-6, WILD_SWING = 2e4;

static const char LAGRANGE_HINT[] = "; use fewer points, Chebyshev's --knots, or --curve natural";
static const char PARTED_HINT[] = "; an empty row parts the curves, unless --no-breaks is given";

typedef struct {
    Sink sink;
    const CurveKind *kind;
    SplineShape shape;
    bool closed;
    double tolerance;
    Path subpath, curve, controls;
    Point *points;
    double *depths;
} CurveStage;

/* Whether point i is the same in space as point k. */
static bool repeats(Controls controls, size_t i, size_t k)
{
    return point_equal(controls.points[i], controls.points[k]) &&
           (!controls.depths || controls.depths[i] == controls.depths[k]);
}

static Controls without_repeats(CurveStage *stage, Controls controls)
{
    const unsigned traits = stage->kind->traits;
    if (traits & DROPS_REPEATS)
        controls.depths = NULL;
    else if (!(traits & DROPS_REPEATS_WITH_ALPHA && stage->shape.alpha != 0))
        return controls;
    stage->points = reallocate(stage->points, controls.count, sizeof(Point));
    stage->depths = reallocate(stage->depths, controls.count, sizeof(double));
    size_t kept = 0;
    for (size_t i = 0; i < controls.count; i++)
        if (i == 0 || !repeats(controls, i, i - 1)) {
            stage->depths[kept] = controls.depths ? controls.depths[i] : 0;
            stage->points[kept++] = controls.points[i];
        }
    controls = (Controls){
        .points = stage->points, .depths = stage->depths, .count = kept, .closed = controls.closed};
    controls.count -= controls.closed && kept > 1 && repeats(controls, 0, kept - 1);
    return controls;
}

static Controls controls_of(const CurveStage *stage, const Columns *columns)
{
    const Path *path = &stage->subpath;
    const bool ring = path_last_verb(path) == VERB_CLOSE;
    Controls controls = {.points = path->points.items,
                         .count = path->points.count,
                         .closed = (ring || stage->closed) && stage->kind->traits & TAKES_CLOSED};
    if (columns) {
        controls.weights = columns->weights;
        controls.tangents = columns->tangents;
        controls.depths = columns->depths;
    }
    controls.count -= controls.closed && ring;
    controls.count -=
        controls.closed && controls.count > 2 && repeats(controls, 0, controls.count - 1);
    return controls;
}

static void check_weights(Controls controls, Misfit *misfit)
{
    double least = HUGE_VAL, most = 0;
    for (size_t i = 0; controls.weights && i < controls.count; i++) {
        least = lesser(least, controls.weights[i]);
        most = greater(most, controls.weights[i]);
    }
    if (most > MAX_WEIGHT_RATIO * least)
        EXPLAIN(misfit, "weights may differ by a factor of %g at most", MAX_WEIGHT_RATIO);
}

static void check_controls(const CurveStage *stage, Controls controls, Misfit *misfit)
{
    const CurveKind *kind = stage->kind;
    if (controls.count < 2)
        EXPLAIN(misfit, "--curve %s needs at least 2 points, not 1", kind->name);
    else if (kind->traits & NEEDS_TANGENT_COLUMNS && !controls.tangents)
        EXPLAIN(misfit, "--curve %s needs a table with the columns x y dx dy", kind->name);
    else if (kind->check)
        kind->check(controls, &stage->shape, misfit);
    if (kind->traits & TAKES_WEIGHTS)
        check_weights(controls, misfit);
    else if (controls.weights && kind->build != spline_polyline)
        warning("weights ignored: only --curve bezier and bspline take them");
}

static size_t line_at(void *line)
{
    return *(const size_t *)line;
}

/* `controls` are those `given` without their repeats. */
static Status refuse(const Misfit *misfit, Controls controls, Controls given,
                     const Columns *columns)
{
    if (!misfit->culprit || !columns || !columns->lines)
        return fail("%s%s", misfit->text, columns && columns->parted ? PARTED_HINT : "");
    size_t row = 0;
    for (const Point *p = controls.points; p < misfit->culprit; p++)
        while (point_equal(given.points[row], *p))
            row++;
    size_t line = columns->lines[row];
    const Place outer =
        diag_move((Place){.file = diag_place().file, .line = line_at, .context = &line});
    diag_error("%s", misfit->text);
    diag_move(outer);
    return STATUS_FAILED;
}

/* Lagrange's polynomial magnifies the rounding of its points by up to 2 to the power of their
 * number. That matters only where it shows beside the curve's own swing. */
static void check_lagrange_noise(const CurveStage *stage, Controls controls)
{
    const Path *curve = &stage->curve;
    const Box given = box_of_points(controls.points, controls.count);
    const double noise =
        DBL_EPSILON * box_magnitude(given) * lagrange_magnification(controls, &stage->shape);
    const double size = point_magnitude(box_size(
        box_of_points(curve->points.items + curve->start, curve->points.count - curve->start)));
    if (noise > stage->tolerance && noise > VISIBLE_NOISE * size)
        warning("Lagrange curve that cannot be trusted, as it magnifies the rounding of its points "
                "beyond the tolerance%s",
                LAGRANGE_HINT);
    else if (size > WILD_SWING * point_magnitude(box_size(given)))
        note("the Lagrange curve swings far beyond its points, and may show only their errors%s",
             LAGRANGE_HINT);
}

static void build_curve(CurveStage *stage, Controls controls, const Columns *columns)
{
    const CurveKind *kind = stage->kind;
    kind->build(&stage->curve, controls, &stage->shape);
    if (kind->build == spline_lagrange && stage->curve.fault == FAULT_NONE)
        check_lagrange_noise(stage, controls);
    if (kind->build == spline_bspline && columns && columns->parted &&
        controls.count <= stage->shape.degree)
        note("a curve has too few points for its degree%s", PARTED_HINT);
}

/* In a drawing, a polyline that does not suit is kept as it is. In bare paths it is an error. */
static Status convert_subpath(CurveStage *stage, const Shape *shape)
{
    const Controls given = controls_of(stage, shape->columns),
                   controls = without_repeats(stage, given);
    const bool one_place =
        controls.count == 1 && (given.count > 1 || stage->kind->build == spline_polyline);
    Misfit misfit = {0};
    if (!one_place)
        check_controls(stage, controls, &misfit);
    if (*misfit.text &&
        (style_is_bare(shape->style) || stage->kind->traits & NEEDS_TANGENT_COLUMNS))
        return refuse(&misfit, controls, given, shape->columns);
    if (*misfit.text)
        warning("polyline that does not suit --curve %s kept as it is", stage->kind->name);
    if (*misfit.text || one_place)
        path_append(&stage->curve, &stage->subpath);
    else
        build_curve(stage, controls, shape->columns);
    return STATUS_OK;
}

static Status curve_draw(Sink *sink, const Shape *shape)
{
    CurveStage *stage = (CurveStage *)sink;
    if (shape->style->fill.image)
        return sink_draw(sink->next, shape);
    path_clear(&stage->curve);
    path_clear(&stage->controls);
    for (PathCursor c = path_cursor(shape->path); path_next_subpath(&c, &stage->subpath);) {
        TRY(fault_status(stage->subpath.fault));
        const bool flat = path_is_flat(&stage->subpath);
        TRY(flat ? convert_subpath(stage, shape) : STATUS_OK);
        if (stage->closed)
            path_close_over_line(&stage->subpath);
        if (!flat)
            path_append(&stage->curve, &stage->subpath);
        path_append(&stage->controls, &stage->subpath);
    }
    TRY(check_path(&stage->curve));
    Shape curved = *shape;
    curved.controls = stage->kind->build == spline_power ? NULL : &stage->controls;
    return sink_draw_path(sink->next, &curved, &stage->curve);
}

static void curve_release(Sink *sink)
{
    CurveStage *stage = (CurveStage *)sink;
    path_free(&stage->subpath);
    path_free(&stage->curve);
    path_free(&stage->controls);
    free(stage->points);
    free(stage->depths);
}

/* Knots are judged with the points that they must suit, as bad input. */
static Status curve_page(Sink *sink, const Page *page)
{
    CurveStage *stage = (CurveStage *)sink;
    const SplineShape *shape = &stage->shape;
    stage->tolerance = page->tolerance;
    for (size_t i = 1; i < shape->knot_count; i++)
        if (shape->knots[i] < shape->knots[i - 1])
            return fail("--knots must not decrease, but %g follows %g", shape->knots[i],
                        shape->knots[i - 1]);
    return sink_page(sink->next, page);
}

Sink *curve_stage(const CurveOptions *options)
{
    static const SinkType TYPE = {.page = curve_page, .draw = curve_draw, .release = curve_release};
    CurveStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->kind = curve_kind_of(options);
    stage->shape = curve_shape(options);
    stage->closed = options->closed;
    return &stage->sink;
}
