#include "stage/centerline.h"

#include "base/progress.h"
#include "geometry/region/middle.h"
#include "stage/parts/fill_and_stroke.h"

static const double CENTERLINE_SHARE = 0.125;

/* Lines in a row share a pen while their widths are within this share of the first's. */
static const double SAME_WIDTH = 0.15;

typedef struct {
    Sink sink;
    Length width;
    Page page;
    Middle middle;
    Path lines;
    size_t fills, narrow_fills;
} CenterlineStage;

/* The lines are new curves, so all of the tolerance is left for them. */
static Status draw_gathered(CenterlineStage *stage, const Shape *fill, double width)
{
    Style style = BARE_STYLE;
    style.stroke = fill->style->fill;
    style.pen.width = width;
    if (style_strokes(fill->style))
        style.pen.width += fill->style->pen.width * affine_max_stretch(fill->style->pen.matrix);
    style.pen.cap = CAP_ROUND;
    style.pen.join = JOIN_ROUND;
    Shape strokes = *fill;
    strokes.style = &style;
    strokes.spent = 0;
    strokes.origin.doubled = false;
    const Status status = sink_draw_path(stage->sink.next, &strokes, &stage->lines);
    path_clear(&stage->lines);
    return status;
}

static Status draw_lines(CenterlineStage *stage, const Shape *fill)
{
    const double *width = stage->middle.widths.items;
    double pen = *width;
    Path line;
    for (PathCursor c = path_cursor(&stage->middle.lines); path_view_subpath(&c, &line); width++) {
        if (fabs(*width - pen) > SAME_WIDTH * pen) {
            TRY(draw_gathered(stage, fill, pen));
            pen = *width;
        }
        path_append(&stage->lines, &line);
    }
    return draw_gathered(stage, fill, pen);
}

static Status centerline_fill(Sink *sink, const Shape *fill)
{
    CenterlineStage *stage = (CenterlineStage *)sink;
    Shape rest = *fill;
    progress("--centerline: fill", ++stage->fills, 0);
    TRY(fault_status(find_middle(&stage->middle, (Fill){fill->path, fill->style->rule},
                                 page_length(&stage->page, stage->width),
                                 spend_share(&rest, stage->page.tolerance, CENTERLINE_SHARE))));
    if (stage->middle.widths.count == 0)
        return sink_draw(sink->next, fill);
    stage->narrow_fills++;
    TRY(sink_draw_path(sink->next, &rest, &stage->middle.rest));
    return draw_lines(stage, fill);
}

/* A solid edge in the fill's own paint only makes it bolder. */
static bool is_one_ink(const Style *style)
{
    return style_fills(style) && paint_equal(&style->fill, &style->stroke) &&
           !style_is_dashed(style);
}

static Status centerline_draw(Sink *sink, const Shape *shape)
{
    if (shape->origin.kind == SHAPE_IMAGE)
        return sink_draw(sink->next, shape);
    return is_one_ink(shape->style) ? centerline_fill(sink, shape)
                                    : draw_in_parts(sink, shape, centerline_fill, draw_onward);
}

static Status centerline_page(Sink *sink, const Page *page)
{
    ((CenterlineStage *)sink)->page = *page;
    return sink_page(sink->next, page);
}

static Status centerline_finish(Sink *sink)
{
    const CenterlineStage *stage = (CenterlineStage *)sink;
    if (stage->fills > 0 && stage->narrow_fills == 0)
        note("no fill is as narrow as the --centerline, so all stay fills; give a larger width");
    return sink_finish(sink->next);
}

static void centerline_release(Sink *sink)
{
    CenterlineStage *stage = (CenterlineStage *)sink;
    middle_free(&stage->middle);

    path_free(&stage->lines);
}

Sink *centerline_stage(Length width)
{
    static const SinkType TYPE = {.page = centerline_page,
                                  .draw = centerline_draw,
                                  .finish = centerline_finish,
                                  .release = centerline_release};
    CenterlineStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->width = width;
    return &stage->sink;
}
