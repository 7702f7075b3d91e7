#include "stage/flatten.h"

#include "geometry/flatten/flatten.h"
#include "stage/parts/reshaper.h"
#include "stage/sort.h"

typedef struct {
    Reshaper reshaper;
    FlattenOptions options;
    ArcRules arc_rules;
} FlattenStage;

size_t count_curves(const Path *path)
{
    size_t count = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        count += c.segment.degree > 1;
    return count;
}

size_t count_segments(const Path *flat)
{
    size_t count = 0;
    for (PathCursor c = path_cursor(flat); path_next(&c);)
        count += c.segment.verb == VERB_LINE || !segment_is_point(&c.segment);
    return count;
}

static Status flatten_page(Sink *sink, const Page *page)
{
    FlattenStage *stage = (FlattenStage *)sink;
    if (stage->options.arcs)
        stage->arc_rules = arc_rules(stage->options.arc_limits, page);
    return reshaper_page(sink, page);
}

static void flatten(Reshaper *reshaper, Path *out, const Path *path, double tolerance)
{
    const FlattenStage *stage = (FlattenStage *)reshaper;
    const FlattenOptions *options = &stage->options;
    const Page *page = &reshaper->page;
    FlattenStats *stats = options->stats;
    const double allowed = tolerance * (1 - options->reserved);
    const double kept_back =
        options->sorted ? lesser(SORT_SHARE * page->tolerance, allowed / 2) : 0;
    double worst = 0;
    flatten_path(out, path,
                 &(Flattening){.tolerance = allowed - kept_back,
                               .straddle = options->straddle,
                               .simplify = options->simplify,
                               .reversible = options->sorted,
                               .arcs = options->arcs ? &stage->arc_rules : NULL,
                               .worst = stats ? &worst : NULL});
    if (!stats)
        return;
    stats->curves += count_curves(path);
    stats->segments += count_segments(out);
    if (worst > 0)
        stats->deviation =
            greater(stats->deviation,
                    (worst + page->rounding + page->tolerance - tolerance) / page->own_unit);
}

Sink *flatten_stage(const FlattenOptions *options)
{
    static const SinkType ALL = {.page = flatten_page,
                                 .draw = reshaper_draw,
                                 .begin_group = reshaper_begin_group,
                                 .release = reshaper_release};
    static const SinkType CLIPS = {
        .page = reshaper_page, .begin_group = reshaper_begin_group, .release = reshaper_release};
    const bool sampled = flatten_samples(options);
    FlattenStage *stage = sink_new(sizeof *stage, sampled ? &CLIPS : &ALL);
    stage->reshaper.reshape = flatten;
    stage->reshaper.keeps_lines = !options->simplify && !options->arcs && !options->stats;
    stage->options = *options;
    return SINK_CHAIN(sampled ? sample_stage(options) : NULL, &stage->reshaper.sink);
}
