#include "stage/knife.h"

#include "geometry/curve/knife.h"
#include "geometry/flatten/flatten.h"
#include "stage/parts/reshaper.h"

/* Of the tolerance: for the blade's own straying, and for the chords of the holder's arcs. Those
 * lie 2/3 of their height inside on average, which moves the blade sideways by that much for each
 * radian of a swivel: 4.2 heights in a whole turn. */
static const double BLADE_SHARE = 0.4, CHORD_SHARE = (KNIFE_SHARE - 0.4) / 5;

typedef struct {
    Reshaper reshaper;
    KnifeOptions options;
    ArcRules arc_rules;
    Knife knife;
    Path holder;
} KnifeStage;

static Status knife_page(Sink *sink, const Page *page)
{
    KnifeStage *stage = (KnifeStage *)sink;
    if (page->number != stage->reshaper.page.number)
        stage->knife.heading = (Point){1, 0};
    stage->knife.offset = page_length(page, stage->options.offset);
    stage->knife.overcut = page_length(page, stage->options.overcut);
    if (stage->options.arcs)
        stage->arc_rules = arc_rules(stage->options.arcs, page);
    return reshaper_page(sink, page);
}

static void lead_blade(Reshaper *reshaper, Path *out, const Path *path, double tolerance)
{
    KnifeStage *stage = (KnifeStage *)reshaper;
    stage->knife.tolerance = BLADE_SHARE * tolerance;
    path_clear(&stage->holder);
    knife_path(&stage->holder, path, &stage->knife);
    flatten_path(out, &stage->holder,
                 &(Flattening){.tolerance = CHORD_SHARE * tolerance,
                               .arcs = stage->options.arcs ? &stage->arc_rules : NULL});
}

/* The holder's path bounds nothing, so a fill becomes a line of its colour. */
static Status knife_draw(Sink *sink, const Shape *shape)
{
    Style style = *shape->style;
    style.stroke = *style_paint(shape->style);
    style.fill = NO_PAINT;
    Shape line = *shape;
    line.style = &style;
    return reshaper_draw(sink, &line);
}

static void knife_release(Sink *sink)
{
    path_free(&((KnifeStage *)sink)->holder);
    reshaper_release(sink);
}

Sink *knife_stage(const KnifeOptions *options)
{
    static const SinkType TYPE = {.page = knife_page, .draw = knife_draw, .release = knife_release};
    KnifeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->reshaper.reshape = lead_blade;
    stage->options = *options;
    return &stage->reshaper.sink;
}
