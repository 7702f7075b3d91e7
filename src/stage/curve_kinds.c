#include "stage/curve_kinds.h"

#include "base/alloc.h"
#include "base/text.h"

static void check_bezier(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    const size_t steps = step_count(controls);
    if (shape->degree == 0 && steps > MAX_DEGREE)
        EXPLAIN(misfit,
                "one Bezier curve takes at most %d points, not %zu; chain pieces with --degree",
                MAX_DEGREE + 1, controls.count);
    else if (shape->degree > 0 && steps % shape->degree != 0)
        EXPLAIN(misfit, "pieces of degree %zu need %s multiple of %zu points, such as %zu, not %zu",
                shape->degree, controls.closed ? "a" : "one more than a", shape->degree,
                (steps / shape->degree + 1) * shape->degree + !controls.closed, controls.count);
}

static void check_bspline(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    const size_t degree = shape->degree;
    const size_t added = controls.closed ? degree : 2 * bspline_padding(shape->ends, degree);
    const size_t count = controls.count + added, knots = count + degree + 1;
    const bool period = controls.closed && shape->knot_count == controls.count + 1;
    if (count <= degree && (shape->ends != ENDS_CLAMPED || shape->knots))
        EXPLAIN(misfit, "this B-spline of degree %zu needs at least %zu points, not %zu", degree,
                degree + 1 - added, controls.count);
    else if (shape->knots && shape->knot_count != knots && !period)
        EXPLAIN(misfit, "%zu points of degree %zu need %zu knots, not %zu", controls.count, degree,
                controls.closed ? controls.count + 1 : knots, shape->knot_count);
    else if (shape->knots && (period ? shape->knots[0] == shape->knots[controls.count]
                                     : shape->knots[degree] == shape->knots[count]))
        EXPLAIN(misfit, "the knots leave the curve no range: knot %zu must be less than knot %zu",
                period ? 1 : degree + 1, (period ? controls.count : count) + 1);
}

static void check_catmull_rom(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    if (shape->ends == ENDS_OPEN && !controls.closed && controls.count < 4)
        EXPLAIN(misfit, "a Catmull-Rom spline with open ends needs at least 4 points, not %zu",
                controls.count);
}

static void check_lagrange(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    if (controls.count > MAX_LAGRANGE_POINTS)
        EXPLAIN(misfit, "a Lagrange curve takes at most %d points, not %zu", MAX_LAGRANGE_POINTS,
                controls.count);
    else if (shape->knots && shape->knot_count != controls.count)
        EXPLAIN(misfit, "%zu points need %zu knots, not %zu", controls.count, controls.count,
                shape->knot_count);
    for (size_t i = 1; shape->knots && i < shape->knot_count; i++)
        if (shape->knots[i] == shape->knots[i - 1])
            EXPLAIN(misfit, "the knots of a Lagrange curve must increase, but %g is repeated",
                    shape->knots[i]);
}

static void check_monotone(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    (void)shape;
    const Point *p = controls.points;
    for (size_t i = 1; i < controls.count && !misfit->culprit; i++)
        if (p[i].x == p[i - 1].x || (p[i].x > p[i - 1].x) != (p[1].x > p[0].x)) {
            misfit->culprit = &p[i];
            EXPLAIN(misfit,
                    "a monotone curve needs x to keep increasing or decreasing, but %g follows %g",
                    p[i].x, p[i - 1].x);
        }
}

static void check_power(Controls controls, const SplineShape *shape, Misfit *misfit)
{
    (void)shape;
    if (controls.count > MAX_DEGREE + 1)
        EXPLAIN(misfit, "a polynomial takes at most %d coefficients, not %zu", MAX_DEGREE + 1,
                controls.count);
}

static const CurveKind KINDS[] = {
    {"polyline", spline_polyline, NULL, TAKES_CLOSED, "", 0, 0},
    {"bezier", spline_bezier, check_bezier, TAKES_CLOSED | TAKES_DEGREE | TAKES_WEIGHTS, "", 0, 0},
    {"bspline", spline_bspline, check_bspline,
     TAKES_CLOSED | TAKES_DEGREE | TAKES_KNOTS | TAKES_WEIGHTS, "clamped, open, phantom, triple", 3,
     0},
    {"catmull-rom", spline_catmull_rom, check_catmull_rom,
     TAKES_CLOSED | TAKES_ALPHA | TAKES_TENSION, "phantom, repeat, open", 0, 0},
    {"hermite", spline_hermite, NULL, TAKES_CLOSED | NEEDS_TANGENT_COLUMNS, "", 0, 0},
    {"natural", spline_natural, NULL,
     TAKES_CLOSED | TAKES_ALPHA | TAKES_TANGENTS | DROPS_REPEATS_WITH_ALPHA, "", 0, 0},
    {"lagrange", spline_lagrange, check_lagrange,
     TAKES_ALPHA | TAKES_KNOTS | DROPS_REPEATS_WITH_ALPHA, "", 0, 0},
    {"monotone", spline_monotone, check_monotone, DROPS_REPEATS, "", 0, 0},
    {"hobby", spline_hobby, NULL, TAKES_CLOSED | TAKES_TENSION | DROPS_REPEATS, "", 0, 1},
    {"power", spline_power, check_power, 0, "", 0, 0},
};

static const char *const END_NAMES[] = {[ENDS_CLAMPED] = "clamped",
                                        [ENDS_OPEN] = "open",
                                        [ENDS_PHANTOM] = "phantom",
                                        [ENDS_TRIPLE] = "triple",
                                        [ENDS_REPEAT] = "repeat"};

const char *curve_kind_name(size_t index)
{
    return index < COUNT_OF(KINDS) ? KINDS[index].name : NULL;
}

const CurveKind *curve_kind_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (text_among(text_of(name), KINDS[i].name))
            return &KINDS[i];
    return NULL;
}

bool curve_needs_tangents(const CurveKind *kind)
{
    return kind->traits & NEEDS_TANGENT_COLUMNS;
}

const CurveKind *curve_kind_of(const CurveOptions *options)
{
    return options->kind ? options->kind : &KINDS[0];
}

/* The rule that was asked for, or else the default. False if the kind has no such rule. */
static bool find_ends(const CurveOptions *options, Ends *ends)
{
    const char *known = curve_kind_of(options)->ends;
    for (size_t i = 0; i < COUNT_OF(END_NAMES); i++) {
        const char *place = strstr(known, END_NAMES[i]);
        if (place &&
            (options->ends ? text_among(text_of(options->ends), END_NAMES[i]) : place == known)) {
            *ends = (Ends)i;
            return true;
        }
    }
    return false;
}

SplineShape curve_shape(const CurveOptions *options)
{
    const CurveKind *kind = curve_kind_of(options);
    const double *t = options->tangents;
    SplineShape shape = {.degree = options->degree ? options->degree : kind->degree,
                         .knots = options->knots,
                         .knot_count = options->knot_count,
                         .alpha = isnan(options->alpha) ? 0 : options->alpha,
                         .tension = isnan(options->tension) ? kind->tension : options->tension,
                         .clamped = {t != NULL, t != NULL}};
    for (size_t i = 0; t && i < 2; i++)
        shape.tangents[i] = (Point){t[2 * i], t[2 * i + 1]};
    find_ends(options, &shape.ends);
    return shape;
}

static Status check_applicable(const CurveOptions *options)
{
    const CurveKind *kind = curve_kind_of(options);
    const struct {
        const char *name;
        bool given, taken;
    } uses[] = {
        {"degree", options->degree > 0, kind->traits & TAKES_DEGREE},
        {"knots", options->knots, kind->traits & TAKES_KNOTS},
        {"alpha", !isnan(options->alpha), kind->traits & TAKES_ALPHA},
        {"tension", !isnan(options->tension), kind->traits & TAKES_TENSION},
        {"tangents", options->tangents, kind->traits & TAKES_TANGENTS},
        {"closed", options->closed, kind->traits & TAKES_CLOSED},
        {"ends", options->ends, *kind->ends},
    };
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        if (uses[i].given && !uses[i].taken)
            return fail_usage("--%s does not apply to --curve %s", uses[i].name, kind->name);
    return STATUS_OK;
}

Status curve_check_options(const CurveOptions *options)
{
    const CurveKind *kind = curve_kind_of(options);
    Ends ends;
    TRY(check_applicable(options));
    if (options->ends && !find_ends(options, &ends))
        return fail_usage("--ends of --curve %s is one of %s", kind->name, kind->ends);
    if (options->closed && (options->ends || options->tangents))
        return fail_usage("a --closed curve has no ends for --ends or --tangents");
    if (options->knots && !isnan(options->alpha))
        return fail_usage("give --knots or --alpha, not both");
    if (options->degree > MAX_DEGREE)
        return fail_usage("--degree is at most %d", MAX_DEGREE);
    if (options->alpha < 0 || options->alpha > 2)
        return fail_usage("--alpha runs from 0 to 2: 0.5 is centripetal and 1 chordal");
    if (kind->tension > 0 && options->tension < 0.75)
        return fail_usage("--tension of --curve %s is at least 0.75", kind->name);
    return STATUS_OK;
}
