/* A painter, under the layers, the blend mode and the soft mask that the content is in. */
#include "base/alloc.h"
#include "drawing/limits.h"
#include "read/pdf/content.h"
#include "stage/parts/mask.h"

#include <stdlib.h>

enum { COST_OF_GROUP = 50, COST_OF_STOP = 20 };

static void warn_of_mask(void)
{
    warning("soft mask replaced by its extent");
}

/* False if the paint cannot take the opacities of the fade, and then it gets the greatest. */
static bool fade_paint(const SoftMask *mask, Paint *paint)
{
    if (paint->color.space == COLOR_NONE)
        return true;
    budget_charge(COST_OF_STOP * mask->fade.gradient->stop_count);
    if (!paint->image && paint_under_fade(paint, &mask->fade))
        return true;
    *paint = paint_faded(*paint, mask->opacity);
    return false;
}

static Status draw_graded(Sink *sink, const Shape *shape, const GradedMask *graded)
{
    TRY(sink_begin_group(sink, &(Group){.opacity = 1, .mask = graded, .mask_matrix = IDENTITY}));
    TRY(sink_draw(sink, shape));
    return sink_end_group(sink);
}

static Status draw_faded(Sink *sink, const Shape *shape)
{
    const SoftMask *mask = &((Surface *)sink)->mask;
    if (!mask->fade.gradient)
        return sink_draw(sink->next, shape);
    Style style = *shape->style;
    Shape faded = *shape;
    faded.style = &style;
    const bool fill_fades = fade_paint(mask, &style.fill),
               stroke_fades = fade_paint(mask, &style.stroke);
    if (!fill_fades || !stroke_fades) {
        if (mask->graded)
            return draw_graded(sink->next, shape, mask->graded);
        warn_of_mask();
    }
    return sink_draw(sink->next, &faded);
}

void surface_open(Surface *surface, PdfReader *reader, Sink *sink, Box area, double tolerance)
{
    static const SinkType TYPE = {.draw = draw_faded};
    *surface = (Surface){.sink = {.type = &TYPE, .next = sink},
                         .reader = reader,
                         .painter = {.sink = &surface->sink, .area = area, .tolerance = tolerance},
                         .first_layer = reader->layers.count};
}

static Status close_groups(Surface *surface, size_t kept_layers)
{
    TRY(painter_open(&surface->painter, NULL));
    TRY(surface->mask.outline ? sink_end_group(&surface->sink) : STATUS_OK);
    clip_chain_release(surface->mask.outline);
    surface->mask = (SoftMask){0};
    TRY(surface->blends ? sink_end_group(&surface->sink) : STATUS_OK);
    surface->blends = false;
    for (; surface->layers.count > kept_layers; surface->layers.count--)
        TRY(sink_end_group(&surface->sink));
    return STATUS_OK;
}

static Status open_layers(Surface *surface)
{
    const PdfReader *reader = surface->reader;
    for (size_t i = surface->first_layer + surface->layers.count; i < reader->layers.count; i++) {
        APPEND(surface->layers, reader->layers.items[i]);
        budget_charge(COST_OF_GROUP);
        TRY(sink_begin_group(&surface->sink,
                             &(Group){.opacity = 1, .layer = reader->layers.items[i]}));
    }
    return STATUS_OK;
}

static Status open_mask(Surface *surface, const SoftMask *mask)
{
    const ClipChain *outline = clip_chain_hold(mask->outline);
    surface->mask = *mask;
    budget_charge(drawing_cost(&outline->path));
    if (mask->uneven && !mask->fade.gradient)
        warn_of_mask();
    const Group group = {.rule = outline->rule,
                         .opacity = mask->fade.gradient ? 1 : mask->opacity,
                         .mask = mask->fade.gradient ? NULL : mask->graded,
                         .mask_matrix = IDENTITY};
    return sink_begin_clip(&surface->sink, &group, &outline->path);
}

static Status open_blend(Surface *surface, Blend blend)
{
    surface->blends = true;
    budget_charge(COST_OF_GROUP);
    return sink_begin_group(&surface->sink, &(Group){.opacity = 1, .blend = blend});
}

/* Each thing blends with those before it, so it has a group of its own. */
Status surface_prepare(Surface *surface, const GraphicsState *state)
{
    const PdfReader *reader = surface->reader;
    const size_t wanted = reader->layers.count - surface->first_layer, open = surface->layers.count;
    size_t kept = 0;
    const bool blends = state->blend != BLEND_NORMAL && reader->options->keeps.blends;
    surface->painter.transfer = state->transfer;
    if (state->blend != BLEND_NORMAL && !blends)
        warning("blend mode left out");
    while (kept < wanted && kept < open &&
           surface->layers.items[kept] == reader->layers.items[surface->first_layer + kept])
        kept++;
    if (kept == wanted && kept == open && !blends && !surface->blends &&
        surface->mask.outline == state->mask.outline &&
        surface->mask.fade.gradient == state->mask.fade.gradient)
        return STATUS_OK;
    TRY(close_groups(surface, kept));
    TRY(open_layers(surface));
    TRY(blends ? open_blend(surface, state->blend) : STATUS_OK);
    return state->mask.outline ? open_mask(surface, &state->mask) : STATUS_OK;
}

Status surface_close(Surface *surface, Status status)
{
    if (status == STATUS_OK)
        status = close_groups(surface, 0);
    painter_free(&surface->painter);
    clip_chain_release(surface->mask.outline);
    free(surface->layers.items);
    return status;
}
