#include "stage/implied/untangle.h"

#include "geometry/curve/measure.h"
#include "geometry/region/tangles.h"
#include "stage/parts/replace_path.h"

/* Edges should stay apart when they are printed, too: this many roundings are one snap distance. */
static const double ROUNDINGS = 6;

/* The most of the tolerance that it takes. The stages that made the outline used little of their
 * shares on the curves themselves, which leaves room for this. */
static const double UNTANGLE_SHARE = 1.0 / 16;

/* Only overlays spend a fill's tolerance, and only a clip turns their outlines the other way. */
static bool is_flattened_outline(const Shape *shape)
{
    return style_fills(shape->style) && shape->spent > 0 && path_is_flat(shape->path) &&
           path_area(shape->path) > 0;
}

static Status untangle_draw(Sink *sink, const Shape *shape)
{
    Reshaper *stage = (Reshaper *)sink;
    if (!is_flattened_outline(shape))
        return sink_draw(sink->next, shape);
    path_clear(&stage->path);
    const double tolerance =
        lesser(ROUNDINGS * stage->page.rounding, UNTANGLE_SHARE * stage->page.tolerance);
    return untangle_polygons(&stage->path, shape->path, tolerance)
               ? sink_draw_path(sink->next, shape, &stage->path)
               : sink_draw(sink->next, shape);
}

Sink *untangle_stage(void)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = untangle_draw, .release = reshaper_release};
    return sink_new(sizeof(Reshaper), &TYPE);
}
