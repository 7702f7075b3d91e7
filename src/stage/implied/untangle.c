#include "stage/implied/untangle.h"

#include "geometry/curve/measure.h"
#include "geometry/region/tangles.h"
#include "stage/parts/reshaper.h"

/* Edges should stay apart when they are printed, too: this many roundings are one snap distance. */
static const double ROUNDINGS = 6;

/* The most that it takes of what is left of the tolerance. */
static const double UNTANGLE_SHARE = 1.0 / 16;

/* Only overlays spend a fill's tolerance. */
static bool may_be_outline(const Shape *shape)
{
    return style_fills(shape->style) && shape->spent > 0;
}

static double mending_tolerance(const Page *page, double spent, double share)
{
    return lesser(ROUNDINGS * page->rounding, share * (1 - spent) * page->tolerance);
}

static Status reserve_draw(Sink *sink, const Shape *shape)
{
    const Page *page = &((Reshaper *)sink)->page;
    Shape reserved = *shape;
    if (may_be_outline(shape))
        reserved.spent += mending_tolerance(page, shape->spent, UNTANGLE_SHARE) / page->tolerance;
    return sink_draw(sink->next, &reserved);
}

/* Only a clip turns an outline the other way. The share is now one of what the reserve left. */
static Status untangle_draw(Sink *sink, const Shape *shape)
{
    Reshaper *stage = (Reshaper *)sink;
    if (!may_be_outline(shape) || !path_is_flat(shape->path) || path_area(shape->path) <= 0)
        return sink_draw(sink->next, shape);
    path_clear(&stage->path);
    const double tolerance =
        mending_tolerance(&stage->page, shape->spent, UNTANGLE_SHARE / (1 - UNTANGLE_SHARE));
    return untangle_polygons(&stage->path, shape->path, tolerance)
               ? sink_draw_path(sink->next, shape, &stage->path)
               : sink_draw(sink->next, shape);
}

Sink *untangle_reserve_stage(void)
{
    static const SinkType TYPE = {.page = reshaper_page, .draw = reserve_draw};
    return sink_new(sizeof(Reshaper), &TYPE);
}

Sink *untangle_stage(void)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = untangle_draw, .release = reshaper_release};
    return sink_new(sizeof(Reshaper), &TYPE);
}
