/* A painter, under the layers and the soft mask that the content is in. */
#include "base/alloc.h"
#include "drawing/limits.h"
#include "read/pdf/content.h"
#include "stage/parts/mask.h"

#include <stdlib.h>

enum { COST_OF_LAYER = 50, COST_OF_STOP = 20 };

static void warn_of_mask(void)
{
    warning("soft mask replaced by its extent");
}

static void fade_paint(const Surface *surface, Paint *paint)
{
    const SoftMask *mask = &surface->mask;
    if (paint->color.space == COLOR_NONE)
        return;
    budget_charge(COST_OF_STOP * mask->fade.gradient->stop_count);
    if (paint_under_fade(paint, &mask->fade))
        return;
    *paint = paint_faded(*paint, mask->opacity);
    warn_of_mask();
}

static Status draw_faded(Sink *sink, const Shape *shape)
{
    Surface *surface = (Surface *)sink;
    if (!surface->mask.fade.gradient)
        return sink_draw(sink->next, shape);
    Style style = *shape->style;
    Shape faded = *shape;
    faded.style = &style;
    fade_paint(surface, &style.fill);
    fade_paint(surface, &style.stroke);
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
    for (; surface->layers.count > kept_layers; surface->layers.count--)
        TRY(sink_end_group(&surface->sink));
    return STATUS_OK;
}

static Status open_layers(Surface *surface)
{
    const PdfReader *reader = surface->reader;
    for (size_t i = surface->first_layer + surface->layers.count; i < reader->layers.count; i++) {
        APPEND(surface->layers, reader->layers.items[i]);
        budget_charge(COST_OF_LAYER);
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
    const Group group = {.rule = outline->rule, .opacity = mask->fade.gradient ? 1 : mask->opacity};
    return sink_begin_clip(&surface->sink, &group, &outline->path);
}

Status surface_prepare(Surface *surface, const GraphicsState *state)
{
    const PdfReader *reader = surface->reader;
    const size_t wanted = reader->layers.count - surface->first_layer, open = surface->layers.count;
    size_t kept = 0;
    if (state->blends)
        warning("blend mode left out");
    while (kept < wanted && kept < open &&
           surface->layers.items[kept] == reader->layers.items[surface->first_layer + kept])
        kept++;
    if (kept == wanted && kept == open && surface->mask.outline == state->mask.outline)
        return STATUS_OK;
    TRY(close_groups(surface, kept));
    TRY(open_layers(surface));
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
