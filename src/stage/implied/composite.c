/* The page is recorded, and played three times: to find where paint lies on paint, to gather what
 * is there, and to draw. So whatever lies elsewhere takes no memory. */
#include "stage/implied/composite.h"

#include "base/alloc.h"
#include "base/progress.h"
#include "drawing/recording.h"
#include "stage/implied/compositing/census.h"
#include "stage/implied/compositing/collage.h"
#include "stage/parts/fill_and_stroke.h"
#include "stage/parts/mask.h"
#include "stage/parts/on_white.h"

#include <stdlib.h>

typedef enum { PASS_CENSUS, PASS_GATHER, PASS_DRAW } Pass;

/* Its next sink is there only while it draws. */
typedef struct {
    Sink sink;
    Pass pass;
    Scopes scopes;
    Census census;
    Collage collage;
    size_t met; /* the parts so far that belong in the collage, whether or not it had room */
} Player;

bool paint_is_translucent(const Paint *paint)
{
    return paint->color.space != COLOR_NONE &&
           (paint_opacities(paint).from < 1 || (paint->image && image_is_soft(paint->image)));
}

static bool shows_through(const Paint *paint, const Scope *scope)
{
    return scope->opacity < 1 || scope->blends || scope->masked || paint_is_translucent(paint);
}

/* Even on bare paper, masks and images that show through need the collage. */
static bool belongs(const Player *player, const Paint *paint, const Scope *scope, Box box)
{
    return !box_is_empty(box) && (scope->masked || (paint->image && shows_through(paint, scope)) ||
                                  census_is_mixed(&player->census, box));
}

/* Once one is left out, so are all the rest. */
static Status gather(Player *player, const Shape *part, Box box)
{
    Collage *collage = &player->collage;
    const Scope *scope = current_scope(&player->scopes);
    if (player->met++ > collage->items.count || collage->bytes > MAX_COLLAGE_BYTES ||
        scope->depth > MAX_VEIL_DEPTH)
        return STATUS_OK;
    collage->bytes += scopes_keep(&player->scopes);
    return collage_add(collage, part, scope, box);
}

/* The writer's own stage mixes an image with white, and warns of that. */
static Status draw_on_white(Player *player, const Paint *paint, const Scope *scope)
{
    const Veil veil = {.opacity = scope->opacity};
    Coat coat = {&veil, paint->color, .varied = paint->gradient ? paint : NULL};
    Brush *brush = &player->collage.brush;
    return paint->image ? brush_whole(brush, paint_faded(*paint, scope->opacity))
                        : brush_piece(brush, NULL, &(Pile){&coat, 1, 1});
}

static Status draw_ply(Player *player, size_t item, const Paint *paint, const Scope *scope)
{
    Collage *collage = &player->collage;
    bool done = false;
    if (!image_is_at_hand(paint->image)) {
        if (scope->blends || scope->masked)
            warning("blend mode or mask of a JPEG or a vast image left out; PDF keeps it");
        return draw_on_white(player, paint, scope);
    }
    progress("opacity: shape", item, collage->items.count);
    TRY(item < collage->items.count ? collage_draw(collage, item, &done) : STATUS_OK);
    if (done)
        return STATUS_OK;
    warning("paint of partial opacity mixed with white paper, past the limits of a page, such as "
            "%d regions; PDF keeps it",
            MAX_REGIONS);
    return draw_on_white(player, paint, scope);
}

static Status draw_part(Player *player, const Shape *part, bool in_collage)
{
    const Scope *scope = current_scope(&player->scopes);
    const Paint *paint = style_paint(part->style);
    player->collage.brush.part = part;
    player->met += in_collage;
    if (scope->in_mask)
        return STATUS_OK;
    if (!shows_through(paint, scope))
        return brush_whole(&player->collage.brush, *paint);
    if (in_collage)
        return draw_ply(player, player->met - 1, paint, scope);
    return paint->image || scope->masked ? STATUS_OK : draw_on_white(player, paint, scope);
}

static Status play_part(Sink *sink, const Shape *part)
{
    Player *player = (Player *)sink;
    const Scope *scope = current_scope(&player->scopes);
    const Paint *paint = style_paint(part->style);
    const Box box = box_intersection(shape_bounds(part), scope->box);
    if (paint_opacities(paint).to * scope->opacity == 0)
        return STATUS_OK;
    if (player->pass == PASS_DRAW)
        return draw_part(player, part, belongs(player, paint, scope, box));
    if (player->pass == PASS_GATHER)
        return belongs(player, paint, scope, box) ? gather(player, part, box) : STATUS_OK;
    if (!box_is_empty(box))
        census_add(&player->census, box, shows_through(paint, scope));
    return STATUS_OK;
}

static Status play_shape(Sink *sink, const Shape *shape)
{
    TRY(draw_in_parts(sink, shape, play_part, play_part));
    return brush_lift(&((Player *)sink)->collage.brush, shape);
}

/* Its shapes are the lowest of the group, and nothing in that hides them. */
static Status play_mask(Player *player, const Group *group)
{
    scopes_begin_mask(&player->scopes, player->met);
    TRY(mask_play(group, player->collage.plies.tolerance, &player->sink));
    scopes_end(&player->scopes);
    current_scope(&player->scopes)->floor = player->met;
    return STATUS_OK;
}

static Sink *painter_of(Player *player)
{
    return current_scope(&player->scopes)->in_mask ? NULL : player->sink.next;
}

static Status play_begin_group(Sink *sink, const Group *group)
{
    Player *player = (Player *)sink;
    scopes_begin(&player->scopes, group, player->met);
    TRY(sink_begin_group(painter_of(player),
                         &(Group){.clip = group->clip, .rule = group->rule, .opacity = 1}));
    return group->mask ? play_mask(player, group) : STATUS_OK;
}

static Status play_end_group(Sink *sink)
{
    Player *player = (Player *)sink;
    if (player->scopes.open->kept)
        collage_end_scope(&player->collage, player->scopes.open);
    scopes_end(&player->scopes);
    return sink_end_group(painter_of(player));
}

static Status play_passes(const Recording *recording, Box shown, double tolerance, Sink *next)
{
    static const SinkType TYPE = {
        .draw = play_shape, .begin_group = play_begin_group, .end_group = play_end_group};
    Player *player = sink_new(sizeof *player, &TYPE);
    Status status = STATUS_OK;
    player->scopes.page = (Scope){.opacity = 1, .box = shown};
    player->census.box = shown;
    collage_open(&player->collage, next, tolerance);
    for (Pass pass = PASS_CENSUS; pass <= PASS_DRAW && status == STATUS_OK; pass++) {
        player->pass = pass;
        player->met = 0;
        player->sink.next = pass == PASS_DRAW ? next : NULL;
        status = recording_play(recording, 0, &player->sink);
    }
    collage_free(&player->collage);
    scopes_free(&player->scopes);
    free(player);
    return status;
}

typedef struct {
    Sink sink;
    Box shown;
    double tolerance;
    Recording recording;
    Sink *recorder; /* NULL once it is finished */
} CompositeStage;

static Sink *target_of(Sink *sink)
{
    Sink *recorder = ((CompositeStage *)sink)->recorder;
    return recorder ? recorder : sink->next;
}

static Status composite_page(Sink *sink, const Page *page)
{
    ((CompositeStage *)sink)->tolerance = page->tolerance;
    return sink_page(sink->next, page);
}

static Status composite_draw(Sink *sink, const Shape *shape)
{
    return sink_draw(target_of(sink), shape);
}

static Status composite_begin_group(Sink *sink, const Group *group)
{
    return sink_begin_group(target_of(sink), group);
}

static Status composite_end_group(Sink *sink)
{
    return sink_end_group(target_of(sink));
}

static Status composite_finish(Sink *sink)
{
    CompositeStage *stage = (CompositeStage *)sink;
    sink_free(stage->recorder);
    stage->recorder = NULL;
    return play_passes(&stage->recording, stage->shown, stage->tolerance, sink->next);
}

static void composite_release(Sink *sink)
{
    sink_free(((CompositeStage *)sink)->recorder);
    recording_free(&((CompositeStage *)sink)->recording);
}

Sink *composite_stage(Box shown)
{
    static const SinkType TYPE = {.page = composite_page,
                                  .draw = composite_draw,
                                  .begin_group = composite_begin_group,
                                  .end_group = composite_end_group,
                                  .finish = composite_finish,
                                  .release = composite_release};
    CompositeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->shown = shown;
    stage->recorder = recorder(&stage->recording);
    return &stage->sink;
}
