#include "stage/outline.h"

#include "geometry/region/memo.h"
#include "geometry/region/unite.h"
#include "stage/parts/fill_and_stroke.h"
#include "stage/parts/reshaper.h"

/* Half of it is for fitting the outline, and half for removing its overlaps. */
static const double OUTLINE_SHARE = 0.25;

typedef struct {
    Reshaper reshaper;
    Outlined which;
    Memo memo;
} OutlineStage;

static Pen at_least(Pen pen, double width)
{
    if (affine_determinant(pen.matrix) == 0) {
        pen.matrix = IDENTITY;
        pen.width = 0;
    }
    pen.width = greater(pen.width, width / affine_max_stretch(pen.matrix));
    return pen;
}

static Status draw_fill(Sink *sink, const Shape *shape)
{
    Shape fill = *shape;
    fill.origin.doubled = false;
    return sink_draw(sink->next, &fill);
}

typedef struct {
    Pen pen;
    double tolerance;
} Inking;

static void add_ink(Path *outline, const Path *path, const void *context)
{
    const Inking *how = context;
    Union pieces = {.tolerance = how->tolerance};
    union_add_stroke(&pieces, path, &how->pen, false);
    union_finish(&pieces, outline);
}

static Status draw_ink(Sink *sink, const Shape *stroke)
{
    Reshaper *stage = (Reshaper *)sink;
    Style style = BARE_STYLE;
    style.fill = stroke->style->stroke;
    Shape ink = *stroke;
    ink.style = &style;
    ink.origin.clean = true;
    const Pen pen = at_least(stroke->style->pen, stage->page.tolerance);
    const Inking how = {pen, spend_share(&ink, stage->page.tolerance, OUTLINE_SHARE) / 2};
    const Recipe recipe = {.make = add_ink,
                           .context = &how,
                           .tolerance = how.tolerance,
                           .settings = {pen.matrix.a, pen.matrix.b, pen.matrix.c, pen.matrix.d,
                                        pen.width, pen.cap, pen.join, pen.miter_limit}};
    path_clear(&stage->path);
    memo_make(pen.dash_count == 0 ? &((OutlineStage *)sink)->memo : NULL, &stage->path,
              stroke->path, &recipe);
    return sink_draw_path(sink->next, &ink, &stage->path);
}

static Status outline_draw(Sink *sink, const Shape *shape)
{
    const Style *style = shape->style;
    const bool all = ((OutlineStage *)sink)->which == OUTLINE_ALL;
    if (all ? style_is_bare(style) : !paint_is_white(&style->stroke))
        return draw_onward(sink, shape);
    return draw_in_parts(sink, shape, draw_fill, draw_ink);
}

static void outline_release(Sink *sink)
{
    memo_free(&((OutlineStage *)sink)->memo);
    reshaper_release(sink);
}

Sink *outline_stage(Outlined which)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = outline_draw, .release = outline_release};
    OutlineStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->which = which;
    return &stage->reshaper.sink;
}
