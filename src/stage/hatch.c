#include "stage/hatch.h"

#include "geometry/region/boolean.h"
#include "geometry/region/hatch.h"
#include "stage/parts/fill_and_stroke.h"

static const double HATCH_SHARE = 0.125, DEFAULT_ANGLE = 45;

/* The pen's width: this share of the spacing, and at most so many points. */
static const double PEN_SHARE = 0.25, WIDEST_PEN = 1;

typedef struct {
    Sink sink;
    Hatching options;
    Page page;
    double line_count; /* on this page */
    Path outline, lines;
} HatchStage;

/* By the weights of PostScript's currentgray, on white paper. */
static double darkness(Color color)
{
    const Color as_rgb = color_as_rgb(color);
    const double *rgb = as_rgb.channels;
    const double dark = 0.3 * (1 - rgb[0]) + 0.59 * (1 - rgb[1]) + 0.11 * (1 - rgb[2]);
    return (fabs(dark - 1) < 1e-12 ? 1 : dark) * color.opacity;
}

static Status add_lines(HatchStage *stage, const Region *region, Ruling ruling, double tolerance)
{
    const double count = ruling_count(ruling, region->box);
    if (!(count <= MAX_HATCH_ACROSS))
        return fail("--hatch would take more than %d lines across one shape; give a wider spacing",
                    MAX_HATCH_ACROSS);
    stage->line_count += greater(count, ruling_parts(ruling, region));
    if (stage->line_count > MAX_HATCH_LINES)
        return fail("--hatch would take more than %d lines on one page; give a wider spacing",
                    MAX_HATCH_LINES);
    hatch_region(&stage->lines, region, ruling, tolerance);
    return STATUS_OK;
}

static Status rule_lines(HatchStage *stage, double spacing, double tolerance)
{
    const Hatching *options = &stage->options;
    const Affine own = stage->page.from_own;
    Region region;
    Status status =
        fault_status(region_init(&region, (Fill){&stage->outline, FILL_NONZERO}, tolerance));
    for (size_t i = 0; i < options->angle_count && status == STATUS_OK; i++) {
        const Point direction = affine_vector(own, direction_of_degrees(options->angles[i]));
        const Ruling ruling = {
            .origin = {own.e, own.f}, .direction = point_unit(direction), .spacing = spacing};
        status = add_lines(stage, &region, ruling, tolerance);
    }
    region_free(&region);
    return status;
}

static Style pen_style(const HatchStage *stage, Paint paint)
{
    Style style = BARE_STYLE;
    style.stroke = paint;
    style.pen.width =
        lesser(PEN_SHARE * page_length(&stage->page, stage->options.spacing),
               page_length(&stage->page, (Length){.value = WIDEST_PEN, .on_page = true}));
    style.pen.cap = CAP_ROUND;
    style.pen.join = JOIN_ROUND;
    return style;
}

/* An outline that the fill's own stroke doubles is a shape apart, which tracing can leave out. */
static Status hatch_fill(Sink *sink, const Shape *fill)
{
    HatchStage *stage = (HatchStage *)sink;
    const Style style = pen_style(stage, fill->style->fill);
    const double dark = stage->options.shade ? darkness(style.stroke.color) : 1;
    Shape strokes = *fill;
    strokes.style = &style;
    const double tolerance = spend_share(&strokes, stage->page.tolerance, HATCH_SHARE);
    path_clear(&stage->outline);
    path_clear(&stage->lines);
    clean_fill(&stage->outline, (Fill){fill->path, fill->style->rule}, tolerance);
    if (fill->origin.doubled)
        TRY(sink_draw_path(sink->next, &strokes, &stage->outline));
    else
        path_append(&stage->lines, &stage->outline);
    if (dark > 1e-6 && !path_is_empty(&stage->outline))
        TRY(rule_lines(stage, page_length(&stage->page, stage->options.spacing) / dark, tolerance));
    strokes.origin.doubled = false;
    return sink_draw_path(sink->next, &strokes, &stage->lines);
}

static Status hatch_draw(Sink *sink, const Shape *shape)
{
    return draw_in_parts(sink, shape, hatch_fill, draw_onward);
}

static Status hatch_page(Sink *sink, const Page *page)
{
    HatchStage *stage = (HatchStage *)sink;
    stage->line_count = page->number == stage->page.number ? stage->line_count : 0;
    stage->page = *page;
    return sink_page(sink->next, page);
}

static void hatch_release(Sink *sink)
{
    HatchStage *stage = (HatchStage *)sink;
    path_free(&stage->outline);
    path_free(&stage->lines);
}

Sink *hatch_stage(const Hatching *hatching)
{
    static const SinkType TYPE = {.page = hatch_page, .draw = hatch_draw, .release = hatch_release};
    HatchStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = *hatching;
    if (hatching->angle_count == 0) {
        stage->options.angles[0] = DEFAULT_ANGLE;
        stage->options.angle_count = 1;
    }
    return &stage->sink;
}
