#include "stage/rounding.h"

#include "base/number.h"

/* Rounding may take this share of the tolerance at most. */
static const double MOST_ROUNDING = 0.9;

typedef struct {
    Sink sink;
    Rounding options;
} RoundingStage;

static Status rounding_page(Sink *sink, const Page *page)
{
    const Rounding *options = &((RoundingStage *)sink)->options;
    Page rounded = *page;
    rounded.decimals = options->decimals;
    if (rounded.decimals == SIGNIFICANT && options->from_tolerance)
        rounded.decimals = (int)clamp(2 - floor(log10(page->tolerance) + 1e-9), 0, MAX_DECIMALS);
    /* Half a step in each of x and y. */
    rounded.rounding = rounded.decimals == SIGNIFICANT ? 0 : sqrt(0.5) * pow(10, -rounded.decimals);
    if (rounded.rounding > MOST_ROUNDING * page->tolerance) {
        if (options->tolerance_given)
            return fail_usage("%s is too coarse for the tolerance: rounding alone moves a point by "
                              "up to %.2g; raise --tolerance",
                              options->grid, rounded.rounding / page->own_unit);
        rounded.tolerance = 2 * rounded.rounding;
    }
    rounded.tolerance -= rounded.rounding;
    return sink_page(sink->next, &rounded);
}

Sink *rounding_stage(Rounding rounding)
{
    static const SinkType TYPE = {.page = rounding_page};
    RoundingStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = rounding;
    return &stage->sink;
}
