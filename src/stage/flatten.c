#include "stage/flatten.h"

#include "geometry/flatten/flatten.h"
#include "stage/replace_path.h"

typedef struct {
    Reshaper reshaper;
    FlattenOptions options;
} FlattenStage;

void flatten_count(FlattenStats *stats, const Path *path, const Path *flat)
{
    for (PathCursor c = path_cursor(path); path_next(&c);)
        stats->curves += c.segment.degree > 1;
    for (PathCursor c = path_cursor(flat); path_next(&c);)
        stats->segments += c.segment.verb == VERB_LINE || !segment_is_point(&c.segment);
}

static void flatten(Reshaper *reshaper, Path *out, const Path *path, double tolerance)
{
    const FlattenOptions *options = &((FlattenStage *)reshaper)->options;
    FlattenStats *stats = options->stats;
    double worst = 0;
    flatten_path(out, path,
                 &(Flattening){tolerance, options->straddle, options->simplify,
                               stats ? &worst : NULL, NULL});
    if (!stats)
        return;
    const Page *page = &reshaper->page;
    flatten_count(stats, path, out);
    if (worst > 0)
        stats->deviation =
            greater(stats->deviation,
                    (worst + page->rounding + page->tolerance - tolerance) / page->own_unit);
}

Sink *flatten_stage(const FlattenOptions *options)
{
    static const SinkType ALL = {.page = reshaper_page,
                                 .draw = reshaper_draw,
                                 .begin_group = reshaper_begin_group,
                                 .release = reshaper_release};
    static const SinkType CLIPS = {
        .page = reshaper_page, .begin_group = reshaper_begin_group, .release = reshaper_release};
    const bool sampled =
        options->steps > 0 || options->spacing.value > 0 || options->times || options->fields;
    FlattenStage *stage = sink_new(sizeof *stage, sampled ? &CLIPS : &ALL);
    stage->reshaper.reshape = flatten;
    stage->options = *options;
    return SINK_CHAIN(sampled ? sample_stage(options) : NULL, &stage->reshaper.sink);
}
