#include "stage/parts/tiling.h"

#include "base/budget.h"
#include "drawing/limits.h"
#include "geometry/curve/measure.h"
#include "geometry/region/region.h"
#include "stage/implied/mapping.h"
#include "stage/parts/ink.h"

enum { POINTS_OF_A_SHAPE = 8, MOST_TILES_TRIED = 8 * MAX_TILE_SHAPES };
enum { COST_OF_TILING = 2000, COST_OF_POINT = 8 };

/* What one cell holds. */
typedef struct {
    Box ink;
    size_t shapes, points;
    Color color; /* the mean, by area */
    double area; /* that it paints, with overlaps counted twice */
} Census;

typedef struct {
    Sink sink;
    Census *census;
} Counter;

static void count_paint(Census *census, const Paint *paint, double area)
{
    area *= paint->color.opacity;
    if (paint->color.space == COLOR_NONE || !(area > 0))
        return;
    census->color = census->area > 0
                        ? color_mix(census->color, paint->color, area / (census->area + area))
                        : paint->color;
    census->area += area;
}

static Status count_shape(Sink *sink, const Shape *shape)
{
    Census *census = ((Counter *)sink)->census;
    census->shapes++;
    census->points += shape->path->points.count + POINTS_OF_A_SHAPE;
    if (shape->origin.kind == SHAPE_IMAGE)
        return STATUS_OK;
    const Style *style = shape->style;
    const double width = style->pen.width * sqrt(fabs(affine_determinant(style->pen.matrix)));
    if (style_fills(style))
        count_paint(census, &style->fill, fabs(path_area(shape->path)));
    if (style_strokes(style))
        count_paint(census, &style->stroke, width * (path_length(shape->path) + width));
    return STATUS_OK;
}

static Status count_group(Sink *sink, const Group *group)
{
    ((Counter *)sink)->census->points += POINTS_OF_A_SHAPE +
                                         (group->clip ? group->clip->points.count : 0) +
                                         (group->mask ? group->mask->points : 0);
    return STATUS_OK;
}

static Status take_census(const Tiling *tiling, Census *census)
{
    static const SinkType TYPE = {.draw = count_shape, .begin_group = count_group};
    *census = (Census){.ink = EMPTY_BOX, .color = BLACK};
    Counter *counter = sink_new(sizeof *counter, &TYPE);
    counter->census = census;
    Sink *chain = SINK_CHAIN(ink_stage(&census->ink), &counter->sink);
    Page page = page_default();
    page.tolerance = 1e-3 * point_magnitude(tiling->step);
    Status status = sink_page(chain, &page);
    if (status == STATUS_OK)
        status = recording_play(tiling->cell, 0, chain);
    sink_free(chain);
    *tiling->points += census->points;
    budget_charge(COST_OF_TILING + COST_OF_POINT * (uint64_t)census->points);
    return status;
}

static Status draw_mean_color(Sink *sink, const Shape *shape, const Tiling *tiling,
                              const Census *census)
{
    Color color = tiling->tint ? tiling->tint->color : census->color;
    color.opacity =
        tiling->opacity * lesser(1, census->area / fabs(tiling->step.x * tiling->step.y));
    Style style = *shape->style;
    *(style_strokes(&style) ? &style.stroke : &style.fill) = paint_of_color(color);
    if (style_strokes(&style))
        style.fill = NO_PAINT;
    Shape flat = *shape;
    flat.style = &style;
    warning("pattern of too many shapes painted in its mean colour");
    return sink_draw(sink, &flat);
}

/* The tiles that may show, counted in steps from the cell. */
typedef struct {
    const Tiling *tiling;
    Box extent; /* of what a cell shows */
    Point step, first, count;
    Region area;
} Lattice;

static void span_lattice(Lattice *lattice, Box area)
{
    const Box cell = lattice->extent;
    const Point step = lattice->step;
    lattice->first = (Point){floor((area.min.x - cell.max.x) / step.x) + 1,
                             floor((area.min.y - cell.max.y) / step.y) + 1};
    lattice->count =
        (Point){greater(0, ceil((area.max.x - cell.min.x) / step.x) - lattice->first.x),
                greater(0, ceil((area.max.y - cell.min.y) / step.y) - lattice->first.y)};
}

static size_t lattice_size(const Lattice *lattice)
{
    return (size_t)(lattice->count.x * lattice->count.y);
}

/* Gives the map of tile i, and whether it may show. */
static bool place_tile(const Lattice *lattice, size_t i, Affine *map)
{
    const size_t columns = (size_t)lattice->count.x, row = i / columns;
    *map =
        affine_then(affine_translation((lattice->first.x + (double)(i % columns)) * lattice->step.x,
                                       (lattice->first.y + (double)row) * lattice->step.y),
                    lattice->tiling->matrix);
    return region_place(&lattice->area, affine_box(*map, lattice->extent)) != PLACED_OUTSIDE;
}

static bool is_affordable(const Lattice *lattice, const Census *census)
{
    size_t *points = lattice->tiling->points, tiles = 0;
    if (!(lattice->count.x * lattice->count.y <= MOST_TILES_TRIED) || *points > MAX_TILE_POINTS)
        return false;
    Affine map;
    for (size_t i = 0; i < lattice_size(lattice); i++)
        tiles += place_tile(lattice, i, &map);
    *points += lattice_size(lattice);
    budget_charge(COST_OF_POINT * (uint64_t)lattice_size(lattice));
    if ((double)tiles * (double)census->shapes > MAX_TILE_SHAPES ||
        (double)tiles * (double)census->points + (double)*points > MAX_TILE_POINTS)
        return false;
    *points += tiles * census->points;
    budget_charge(COST_OF_POINT * (uint64_t)tiles * census->points);
    return true;
}

/* Makes a cell's shapes part of the shape that they paint. */
typedef struct {
    Sink sink;
    const Shape *painted;
    const Paint *tint;
} Adopter;

static Status adopt_shape(Sink *sink, const Shape *shape)
{
    const Adopter *adopter = (Adopter *)sink;
    Style style = *shape->style;
    if (adopter->tint && style.fill.image)
        style.fill.color = adopter->tint->color;
    else if (adopter->tint && style_fills(&style))
        style.fill = *adopter->tint;
    if (adopter->tint && style_strokes(&style))
        style.stroke = *adopter->tint;
    Shape part = {.path = shape->path,
                  .style = &style,
                  .spent = greater(shape->spent, adopter->painted->spent),
                  .origin = adopter->painted->origin};
    if (origin_is_image(&shape->origin))
        part.origin.kind = shape->origin.kind;
    return sink_draw(sink->next, &part);
}

static Status adopt_group(Sink *sink, const Group *group)
{
    Group nameless = *group;
    nameless.id = nameless.layer = NULL;
    return sink_begin_group(sink->next, &nameless);
}

static Status play_clipped(const Recording *cell, const Path *clip, Sink *sink)
{
    TRY(clip ? sink_begin_clip(sink, &(Group){.opacity = 1}, clip) : STATUS_OK);
    TRY(recording_play(cell, 0, sink));
    return clip ? sink_end_group(sink) : STATUS_OK;
}

static Status draw_tiles(Sink *sink, const Shape *shape, const Lattice *lattice, const Path *clip)
{
    static const SinkType TYPE = {.draw = adopt_shape, .begin_group = adopt_group};
    Adopter adopter = {.sink = {&TYPE, sink}, .painted = shape, .tint = lattice->tiling->tint};
    for (size_t i = 0; i < lattice_size(lattice); i++) {
        Affine map;
        if (!place_tile(lattice, i, &map))
            continue;
        Sink *chain =
            SINK_CHAIN(transform_stage(projective_of_affine(map)), sink_borrowed(&adopter.sink));
        const Status status = play_clipped(lattice->tiling->cell, clip, chain);
        sink_free(chain);
        TRY(status);
    }
    return STATUS_OK;
}

static Status draw_lattice(Sink *sink, const Shape *shape, Fill area, const Lattice *lattice,
                           const Census *census)
{
    const Tiling *tiling = lattice->tiling;
    if (!is_affordable(lattice, census))
        return draw_mean_color(sink, shape, tiling, census);
    TRY(sink_begin_group(sink, &(Group){.clip = area.path,
                                        .rule = area.rule,
                                        .opacity = tiling->opacity,
                                        .id = shape->id}));
    Path clip = {0};
    const bool overflows =
        !box_holds(box_padded(lattice->extent, 1e-9 * point_magnitude(tiling->step)), census->ink);
    path_rectangle(&clip, tiling->clip);
    const Status status = draw_tiles(sink, shape, lattice, overflows ? &clip : NULL);
    path_free(&clip);
    return status == STATUS_OK ? sink_end_group(sink) : status;
}

static Status tile_area(Sink *sink, const Shape *shape, Fill area, const Tiling *tiling)
{
    Lattice lattice = {.tiling = tiling, .step = {fabs(tiling->step.x), fabs(tiling->step.y)}};
    Census census;
    Affine to_pattern;
    TRY(check_path(area.path));
    Box box = path_box(area.path);
    box = box_is_empty(tiling->within) ? box : box_intersection(box, tiling->within);
    if (box_is_empty(box) || !(lattice.step.x * lattice.step.y > 0) ||
        !affine_invert(tiling->matrix, &to_pattern))
        return STATUS_OK;
    TRY(take_census(tiling, &census));
    lattice.extent =
        box_is_empty(tiling->clip) ? census.ink : box_intersection(census.ink, tiling->clip);
    if (box_is_empty(lattice.extent))
        return STATUS_OK;
    span_lattice(&lattice, affine_box(to_pattern, box));
    Status status = fault_status(region_init(&lattice.area, area, tiling->tolerance));
    if (status == STATUS_OK)
        status = draw_lattice(sink, shape, area, &lattice, &census);
    region_free(&lattice.area);
    return status;
}

Status draw_tiled(Sink *sink, const Shape *shape, const Tiling *tiling)
{
    TRY(check_path(shape->path));
    if (!style_strokes(shape->style))
        return tile_area(sink, shape, (Fill){shape->path, shape->style->rule}, tiling);
    TRY(check_pen(&shape->style->pen));
    Path outline = {0};
    stroke_outline(&outline, shape->path, &shape->style->pen, tiling->tolerance);
    const Status status = tile_area(sink, shape, (Fill){&outline, FILL_NONZERO}, tiling);
    path_free(&outline);
    return status;
}
