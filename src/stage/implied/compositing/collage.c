#include "stage/implied/compositing/collage.h"

#include "base/alloc.h"
#include "geometry/region/boolean.h"
#include "stage/implied/opaque.h"

#include <stdlib.h>

/* Of the tolerance: for each of outlines, overlays and printing. */
static const double SHARE = 1.0 / 3;

/* In points: a pixel of a coarse screen, and some more. */
static const double OVERLAP = 1.5;

static const double FRINGED_SHARE = 0.7, FAINT_FRINGE = 4.0 / 255;

static const Paint *paint_of(const CollageItem *item)
{
    return style_paint(&item->part.style);
}

static bool is_within(const Path *outline, const Path *clip)
{
    Box box;
    return path_is_rectangle(clip, &box) && box_holds(box, path_control_box(outline));
}

static FillRule outline_of_item(void *context, size_t index, Path *outline)
{
    const Collage *collage = context;
    const CollageItem *item = &collage->items.items[index];
    const Shape part = shape_copy_view(&item->part);
    FillRule rule = outline_of_part(outline, &part, collage->plies.tolerance);
    for (const Scope *s = item->scope->clipping; s; s = s->outer ? s->outer->clipping : NULL) {
        if (is_within(outline, &s->clip))
            continue;
        Path cut = {.work = outline->work + s->clip.points.count};
        overlay_fills(&cut, (Fill){outline, rule}, (Fill){&s->clip, s->rule}, OVERLAY_INTERSECTION,
                      collage->plies.tolerance);
        path_free(outline);
        *outline = cut;
        rule = FILL_NONZERO;
    }
    return rule;
}

static void add_coat(Collage *collage, size_t index, bool doubtful)
{
    const CollageItem *item = &collage->items.items[index];
    const Paint *paint = paint_of(item);
    APPEND(collage->pile, (Coat){.veil = item->composited ? &item->composited->veil : NULL,
                                 .color = paint->color,
                                 .varied = paint_is_flat(paint) ? NULL : paint,
                                 .doubtful = doubtful});
}

static Pile *pile_of(Collage *collage, const Members *members)
{
    collage->pile.count = 0;
    for (size_t i = 0; i < members->count; i++)
        add_coat(collage, members->items[i].ply, members->items[i].doubtful);
    return &collage->pile;
}

/* With a doubtful member, if one is given, but without the others. */
static Color sure_color(Collage *collage, const Members *members, size_t first, const Member *with)
{
    collage->pile.count = 0;
    for (size_t i = first; i < members->count; i++)
        if (!members->items[i].doubtful || &members->items[i] == with)
            add_coat(collage, members->items[i].ply, false);
    return pile_color(&collage->pile, COLOR_RGB);
}

/* A pixel that the highest ply covers by a share is painted twice by that share. It fringes if
 * that leaves it outside the colours on the two sides of the edge. */
static bool fringes(void *context, const Members *members, const Member *doubtful)
{
    const Color beside = sure_color(context, members, 1, doubtful),
                first = sure_color(context, members, 0, NULL),
                last = sure_color(context, members, 0, doubtful),
                got = color_mix(color_mix(beside, first, FRINGED_SHARE), last, FRINGED_SHARE);
    for (size_t i = 0; i < 3; i++) {
        const double a = beside.channels[i], b = last.channels[i];
        if (got.channels[i] < lesser(a, b) - FAINT_FRINGE ||
            got.channels[i] > greater(a, b) + FAINT_FRINGE)
            return true;
    }
    return false;
}

static double contrast_among(void *context, const Members *members)
{
    return pile_contrast(pile_of(context, members));
}

/* White stands in for an image that is not at hand. */
static bool paint_piece(void *context, const Path *piece, const Members *members)
{
    Collage *collage = context;
    Pile *pile = pile_of(collage, members);
    const bool even = pile->count > 1 && pile_contrast(pile) <= EVEN_CONTRAST;
    collage->brush.blind = false;
    for (Coat *coat = pile->items; coat < pile->items + pile->count; coat++) {
        const bool blind = !even && !image_is_at_hand(coat_image(coat));
        coat->varied = even || blind ? NULL : coat->varied;
        coat->color = blind ? (Color){COLOR_GRAY, {1}, 1} : coat->color;
        collage->brush.blind |= blind;
    }
    if (collage->brush.blind)
        warning("paint of partial opacity over a JPEG or a vast image mixed with white paper; PDF "
                "keeps it");
    collage->status = brush_piece(&collage->brush, piece, pile);
    return collage->status == STATUS_OK;
}

void collage_open(Collage *collage, Sink *sink, double tolerance)
{
    collage->plies =
        (Plies){.calls = {outline_of_item, contrast_among, fringes, paint_piece, collage},
                .tolerance = SHARE * tolerance,
                .slack = tolerance / 2,
                .overlap = OVERLAP,
                .work_left = MAX_REGIONS};
    collage->brush = (Brush){sink, SHARE * tolerance, .work_left = &collage->plies.work_left};
}

void collage_free(Collage *collage)
{
    plies_free(&collage->plies);
    brush_free(&collage->brush);
    for (size_t i = 0; i < collage->items.count; i++)
        shape_copy_free(&collage->items.items[i].part);
    free(collage->items.items);
    free(collage->outlines.items);
    free(collage->blind.items);
    free(collage->pile.items);
}

/* Faint paint may be left out once there is an image that is not at hand. */
static Ply ply_of(const Collage *collage, const CollageItem *item, Box box)
{
    const Paint *paint = paint_of(item);
    const bool holed = paint->image && (paint->image->alpha || paint->image->stencil);
    return (Ply){.box = box,
                 .clearness = holed ? 1 : 1 - paint_opacities(paint).from,
                 .group = (size_t)(uintptr_t)item->composited,
                 .floor = item->composited ? item->composited->floor : 0,
                 .covers = !holed && !item->scope->in_mask && image_is_at_hand(paint->image) &&
                           !(item->faint && collage->blind.count > 0)};
}

Status collage_add(Collage *collage, const Shape *part, const Scope *scope, Box box)
{
    const Paint *paint = style_paint(part->style);
    CollageItem item = {.scope = scope,
                        .composited = scope->composited,
                        .faint = paint_opacities(paint).to * scope->opacity < FAINTEST_PAINT};
    const Status status = shape_copy_set(&item.part, part);
    APPEND(collage->items, item);
    APPEND(collage->outlines, ply_of(collage, &item, box));
    collage->plies.items = collage->outlines.items;
    collage->plies.count = collage->outlines.count;
    if (!image_is_at_hand(paint->image))
        APPEND(collage->blind, collage->items.count - 1);
    collage->bytes += 2 * (sizeof item + sizeof(Ply)) +
                      item.part.path.points.capacity * sizeof(Point) +
                      part->style->pen.dash_count * sizeof(double);
    return status;
}

void collage_end_scope(Collage *collage, const Scope *scope)
{
    const size_t last = collage->items.count - 1;
    CollageItem *item = &collage->items.items[last];
    Style *style = &item->part.style;
    if (item->composited != scope || scope->floor != last || scope->veil.blend != BLEND_NORMAL ||
        scope->masked)
        return;
    Paint *paint = style_strokes(style) ? &style->stroke : &style->fill;
    *paint = paint_faded(*paint, scope->veil.opacity);
    item->composited = scope->outer ? scope->outer->composited : NULL;
    collage->outlines.items[last] = ply_of(collage, item, collage->outlines.items[last].box);
}

static bool lies_on_blind(const Collage *collage, size_t item)
{
    for (size_t i = 0; i < collage->blind.count && collage->blind.items[i] < item; i++)
        if (box_meets(collage->outlines.items[collage->blind.items[i]].box,
                      collage->outlines.items[item].box))
            return true;
    return false;
}

/* Mixed with white, faint paint would hide more of such an image than it shows of itself. */
Status collage_draw(Collage *collage, size_t item, bool *done)
{
    *done = true;
    if (collage->items.items[item].faint && lies_on_blind(collage, item))
        warning(
            "paint of less than 5%% opacity over a JPEG or a vast image left out; PDF keeps it");
    else
        *done = plies_paint(&collage->plies, item);
    return collage->status;
}
