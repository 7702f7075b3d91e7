#include "stage/untangle.h"

#include "geometry/region/overlay.h"
#include "stage/replace_path.h"

/* Edges should stay apart when they are printed, too: this many roundings are one snap distance. */
static const double ROUNDINGS = 6;

/* The most of the tolerance that it takes. The stages that made the outline used little of their
 * shares on the curves themselves, which leaves room for this. */
static const double UNTANGLE_SHARE = 1.0 / 16;

static Status untangle_draw(Sink *sink, const Shape *shape)
{
    Reshaper *stage = (Reshaper *)sink;
    const Style *style = shape->style;
    if (!style_fills(style) || shape->spent == 0 || shape->columns || !path_is_flat(shape->path))
        return sink_draw(sink->next, shape);
    path_clear(&stage->path);
    clean_fill(&stage->path, (Fill){shape->path, style->rule},
               lesser(ROUNDINGS * stage->page.rounding, UNTANGLE_SHARE * stage->page.tolerance));
    return sink_draw_path(sink->next, shape, &stage->path);
}

Sink *untangle_stage(void)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = untangle_draw, .release = reshaper_release};
    return sink_new(sizeof(Reshaper), &TYPE);
}
