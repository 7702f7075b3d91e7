#include "stage/implied/opaque.h"

#include "base/alloc.h"
#include "stage/parts/on_white.h"

#include <stdlib.h>

typedef struct {
    Sink sink;
    double opacity;      /* of all the open groups together */
    ARRAY(double) outer; /* what that was before each of them */
    struct {
        const Image *given, *result;
        double opacity;
    } last; /* so that an image is not mixed again for each use */
} OpaqueStage;

static Color on_white(Color color, const void *opacity)
{
    const double paper = color.space == COLOR_CMYK ? 0 : 1;
    const Color white = {.space = color.space,
                         .channels = {paper, color.space == COLOR_RGB, color.space == COLOR_RGB}};
    color = color_mix(white, color, color.opacity * *(const double *)opacity);
    color.opacity = 1;
    return color;
}

static bool shows_through(const Paint *paint, double opacity)
{
    return paint->color.space != COLOR_NONE && (opacity < 1 || paint_opacities(paint).from < 1);
}

static void make_opaque(Paint *paint, double opacity)
{
    if (!shows_through(paint, opacity))
        return;
    const bool faint = paint_opacities(paint).to * opacity < FAINTEST_PAINT;
    warning(faint ? "paint of less than 5%% opacity left out; bzps blends it, and PDF keeps it"
                  : "paint of partial opacity mixed with white paper; bzps blends it, and PDF "
                    "keeps it");
    *paint = faint ? NO_PAINT : paint_recolored(*paint, on_white, &opacity);
}

static Status draw_image(OpaqueStage *stage, const Shape *shape)
{
    Style style = *shape->style;
    Shape mixed = *shape;
    const double opacity = stage->opacity * style.fill.color.opacity;
    if (opacity == 1 && !image_is_soft(style.fill.image))
        return sink_draw(stage->sink.next, shape);
    if (style.fill.image != stage->last.given || opacity != stage->last.opacity)
        TRY(image_on_white(stage->last.given = style.fill.image, stage->last.opacity = opacity,
                           &stage->last.result));
    style.fill.image = stage->last.result;
    mixed.style = &style;
    return opacity < FAINTEST_PAINT ? STATUS_OK : sink_draw(stage->sink.next, &mixed);
}

static Status opaque_draw(Sink *sink, const Shape *shape)
{
    const double opacity = ((OpaqueStage *)sink)->opacity;
    if (shape->style->fill.image && !shape->style->fill.image->stencil)
        return draw_image((OpaqueStage *)sink, shape);
    if (!shows_through(&shape->style->fill, opacity) &&
        !shows_through(&shape->style->stroke, opacity))
        return sink_draw(sink->next, shape);
    Style style = *shape->style;
    make_opaque(&style.fill, opacity);
    make_opaque(&style.stroke, opacity);
    Shape mixed = *shape;
    mixed.style = &style;
    return style_is_bare(&style) ? STATUS_OK : sink_draw(sink->next, &mixed);
}

static Status opaque_begin_group(Sink *sink, const Group *group)
{
    OpaqueStage *stage = (OpaqueStage *)sink;
    APPEND(stage->outer, stage->opacity);
    stage->opacity *= group->opacity;
    Group opaque = *group;
    opaque.opacity = 1;
    return sink_begin_group(sink->next, &opaque);
}

static Status opaque_end_group(Sink *sink)
{
    OpaqueStage *stage = (OpaqueStage *)sink;
    stage->opacity = stage->outer.items[--stage->outer.count];
    return sink_end_group(sink->next);
}

static void opaque_release(Sink *sink)
{
    free(((OpaqueStage *)sink)->outer.items);
}

Sink *opaque_stage(void)
{
    static const SinkType TYPE = {.draw = opaque_draw,
                                  .begin_group = opaque_begin_group,
                                  .end_group = opaque_end_group,
                                  .release = opaque_release};
    OpaqueStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->opacity = 1;
    return &stage->sink;
}
