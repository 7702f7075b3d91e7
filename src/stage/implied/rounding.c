#include "stage/implied/rounding.h"

#include "base/number.h"

/* Rounding may take this share of the tolerance at most. */
static const double MOST_ROUNDING = 0.9;

/* For a compact file it may take this share. Twice what two roundings take is set aside, since a
 * reader may have spent up to half of the tolerance as it was. */
static const double COMPACT_SHARE = 1.0 / 3, COMPACT_ROUNDINGS = 4;

static const Length COARSEST_FOR_MACHINES = {.value = 0.05 * MILLIMETRE, .on_page = true};

/* A drawing that spans fewer tolerances than this is too small for it. */
static const double SMALL = 99.9;

typedef struct {
    Sink sink;
    Rounding options;
    Page page;
    double tolerance; /* with the rounding */
    bool watching;    /* the drawing so far is too small for a tolerance that nobody chose */
    bool changed;     /* and that tolerance or its rounding will change it */
    Box extent;
} RoundingStage;

/* Two places beyond the first digit. */
static int decimals_for(double tolerance)
{
    return (int)clamp(2 - floor(log10(tolerance) + 1e-9), 0, MAX_DECIMALS);
}

static void choose_fewest_decimals(Page *page)
{
    const double most = COMPACT_SHARE * page->tolerance, per_step = COMPACT_ROUNDINGS * sqrt(0.5);
    page->decimals = (int)clamp(ceil(log10(per_step / most)), 0, MAX_DECIMALS);
    page->rounding = per_step * pow(10, -page->decimals);
    page->rounds_twice = true;
}

static void choose_decimals(const Rounding *options, Page *page)
{
    page->decimals = options->decimals;
    page->compact = options->compact;
    if (page->decimals == SIGNIFICANT && options->compact) {
        choose_fewest_decimals(page);
        return;
    }
    if (page->decimals == SIGNIFICANT && options->from_tolerance)
        page->decimals = decimals_for(page->tolerance);
    const bool fixed = page->decimals != SIGNIFICANT;
    if (!fixed && options->tolerance_given)
        page->least_decimals = decimals_for(page->tolerance);
    /* Half a step in each of x and y. */
    page->rounding = fixed || page->least_decimals > 0
                         ? sqrt(0.5) * pow(10, fixed ? -page->decimals : -page->least_decimals)
                         : 0;
}

static Status rounding_page(Sink *sink, const Page *given)
{
    RoundingStage *stage = (RoundingStage *)sink;
    const Rounding *options = &stage->options;
    Page *page = &stage->page;
    *page = *given;
    if (options->physical && !options->tolerance_given)
        page->tolerance = lesser(page->tolerance, page_length(page, COARSEST_FOR_MACHINES));
    choose_decimals(options, page);
    stage->tolerance = page->tolerance;
    if (page->rounding > MOST_ROUNDING * page->tolerance) {
        if (options->tolerance_given)
            return fail_usage("%s is too coarse for the tolerance: rounding alone moves a point by "
                              "up to %.2g; raise --tolerance",
                              options->grid, page->rounding / page->own_unit);
        page->tolerance = 2 * page->rounding;
    }
    page->tolerance -= page->rounding;
    return sink_page(sink->next, page);
}

static bool leaves_grid(const Path *path, double steps)
{
    for (const Point *p = path->points.items; p < path->points.items + path->points.count; p++)
        if (point_distance(*p, point_on_grid(*p, steps)) * steps > 1e-3)
            return true;
    return false;
}

static Status rounding_draw(Sink *sink, const Shape *shape)
{
    RoundingStage *stage = (RoundingStage *)sink;
    if (stage->watching) {
        const Path *path = shape->path;
        stage->extent = box_union(stage->extent, path_control_box(path));
        stage->watching = point_magnitude(box_size(stage->extent)) < SMALL * stage->tolerance;
        stage->changed = stage->changed || stage->options.approximates || !path_is_flat(path) ||
                         leaves_grid(path, printed_steps(&stage->page));
    }
    return sink_draw(sink->next, shape);
}

static Status rounding_finish(Sink *sink)
{
    const RoundingStage *stage = (RoundingStage *)sink;
    const double size = point_magnitude(box_size(stage->extent)), unit = stage->page.own_unit;
    if (stage->watching && stage->changed && size > 0)
        note("the drawing is only %.2g across, and may be moved by the default tolerance of %.2g; "
             "give a finer --tolerance",
             size / unit, stage->tolerance / unit);
    return sink_finish(sink->next);
}

Sink *rounding_stage(Rounding rounding)
{
    static const SinkType TYPE = {.page = rounding_page};
    static const SinkType WATCHER = {
        .page = rounding_page, .draw = rounding_draw, .finish = rounding_finish};
    const bool watching =
        !rounding.tolerance_given && (rounding.from_tolerance || rounding.approximates);
    RoundingStage *stage = sink_new(sizeof *stage, watching ? &WATCHER : &TYPE);
    stage->options = rounding;
    stage->watching = watching;
    stage->extent = EMPTY_BOX;
    return &stage->sink;
}

double printed_steps(const Page *page)
{
    return page->decimals == SIGNIFICANT ? 0 : pow(10, page->decimals);
}
