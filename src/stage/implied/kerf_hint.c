#include "stage/implied/kerf_hint.h"

#include "geometry/tour/depths.h"
#include "geometry/tour/loops.h"

#include <stdlib.h>

/* The start of a page is enough to tell, so that --offset need not hold all of it. */
enum { MOST_POINTS = 20000 };

typedef struct {
    Sink sink;
    Page page;
    Strands strands;
    uint32_t shapes;
} HintStage;

static Status hint_draw(Sink *sink, const Shape *shape)
{
    HintStage *stage = (HintStage *)sink;
    const bool line = style_strokes(shape->style) || !style_fills(shape->style);
    if (line && shape->origin.kind == SHAPE_PATH &&
        stage->strands.store.points.count + shape->path->points.count <= MOST_POINTS) {
        Path subpath;
        for (PathCursor c = path_cursor(shape->path); path_view_subpath(&c, &subpath);)
            if (subpath.verbs.count > 1)
                strands_add(&stage->strands, &subpath, stage->shapes);
        stage->shapes++;
    }
    return sink_draw(sink->next, shape);
}

static bool has_separate_holes(const Strands *loops, double tolerance)
{
    Depths depths = {0};
    bool found = false;
    if (find_depths(&depths, loops, tolerance) == FAULT_NONE)
        for (size_t i = 0; i < loops->list.count; i++)
            found |= depths.of_loop[i].depth % 2 == 1 &&
                     loops->list.items[depths.of_loop[i].outermost].source !=
                         loops->list.items[i].source;
    free(depths.of_loop);
    return found;
}

static void give_hint(HintStage *stage)
{
    const double tolerance = stage->page.tolerance;
    Joining joining = {.tolerance = tolerance, .gap = tolerance, .rings_only = true};
    const bool known = join_strands(&joining, &stage->strands) == FAULT_NONE;
    if (known && joining.joined > 0)
        note("--offset passes loose lines, though they form loops; to allow for a cutter, give "
             "--kerf");
    else if (known && has_separate_holes(&joining.loops, tolerance))
        note("--offset moves a loop of its own as it does an outline, though it lies in another; "
             "to allow for a cutter, give --kerf");
    joining_free(&joining);
}

static Status hint_page(Sink *sink, const Page *page)
{
    HintStage *stage = (HintStage *)sink;
    if (page->number != stage->page.number)
        give_hint(stage);
    stage->page = *page;
    return sink_page(sink->next, page);
}

static Status hint_finish(Sink *sink)
{
    give_hint((HintStage *)sink);
    return sink_finish(sink->next);
}

static void hint_release(Sink *sink)
{
    strands_free(&((HintStage *)sink)->strands);
}

Sink *kerf_hint_stage(void)
{
    static const SinkType TYPE = {
        .page = hint_page, .draw = hint_draw, .finish = hint_finish, .release = hint_release};
    return sink_new(sizeof(HintStage), &TYPE);
}
