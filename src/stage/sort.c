#include "stage/sort.h"

#include "base/alloc.h"
#include "base/arena.h"
#include "base/map.h"
#include "base/progress.h"
#include "geometry/tour/tour.h"
#include "stage/implied/rounding.h"

#include <stdlib.h>

enum { MAX_SORTED_POINTS = 8000000, MAX_SORTED_LINES = 2000000 };

/* The outline of a fill is drawn this wide. */
static const Length OUTLINE_WIDTH = {.value = 0.3 * MILLIMETRE, .on_page = true};

/* What a trail keeps of the shape that it began in. */
typedef struct {
    Origin origin;
    Color color;
    double width;
} Source;

typedef struct {
    Sink sink;
    SortOptions options;
    Page page;
    double outline_width;
    double spent; /* the most of the page's shapes */
    Trails trails;
    ARRAY(Source) sources;
    Map layers; /* from each name to its number, which is in the arena */
    Arena arena;
    Path path;
} SortStage;

/* Colours that were not asked for come after those that were. */
static uint32_t pen_number(const Palette *pens, uint32_t color)
{
    for (uint32_t i = 0; pens && i < pens->count; i++)
        if (pens->colors[i] == color)
            return i;
    return PALETTE_SIZE + color;
}

/* From 1, in order of appearance; 0 for none. */
static uint32_t layer_number(SortStage *stage, const char *name)
{
    if (!name)
        return 0;
    void **slot = map_slot(&stage->layers, text_of(name));
    if (!*slot) {
        *slot = arena_allocate(&stage->arena, sizeof(uint32_t));
        *(uint32_t *)*slot = (uint32_t)stage->layers.count;
    }
    return *(const uint32_t *)*slot;
}

static bool same_source(const Source *a, const Source *b)
{
    return a->width == b->width && color_equal(a->color, b->color) &&
           a->origin.kind == b->origin.kind && a->origin.layer == b->origin.layer &&
           a->origin.number == b->origin.number;
}

static uint32_t source_number(SortStage *stage, const Shape *shape)
{
    const Style *style = shape->style;
    Source source = {.origin = shape->origin, .color = style_paint(style)->color};
    source.color.opacity = 1;
    source.width = style_strokes(style)
                       ? style->pen.width * sqrt(fabs(affine_determinant(style->pen.matrix)))
                       : stage->outline_width;
    if (stage->sources.count == 0 ||
        !same_source(&source, &stage->sources.items[stage->sources.count - 1]))
        APPEND(stage->sources, source);
    return (uint32_t)stage->sources.count - 1;
}

/* Once there is an arc, every point takes far more memory. */
static Status check_size(const Trails *trails, const Path *next)
{
    const bool arcs = trails->arcs.count > 0 || !path_is_flat(next);
    const size_t most = arcs ? MAX_SORTED_POINTS / 2 : MAX_SORTED_POINTS;
    if (trails->points.count + next->verbs.count > most)
        return fail("--sort takes at most %zu points on a page%s; raise --tolerance", most,
                    arcs ? " with arcs" : "");
    return STATUS_OK;
}

static Status sort_draw(Sink *sink, const Shape *shape)
{
    SortStage *stage = (SortStage *)sink;
    TRY(check_size(&stage->trails, shape->path));
    const Trail like = {.pen = pen_number(stage->options.pens, traced_color(shape->style)),
                        .layer = layer_number(stage, shape->origin.layer),
                        .source = source_number(stage, shape),
                        .fence = EMPTY_BOX};
    stage->spent = greater(stage->spent, shape->spent);
    trails_add_path(&stage->trails, shape->path, &like, style_paints_dots(shape->style));
    if (stage->trails.list.count > MAX_SORTED_LINES)
        return fail("--sort takes at most %d lines on a page", MAX_SORTED_LINES);
    return fault_status(stage->trails.fault);
}

static void count_trails(SortStats *stats, const Trails *trails, double unit)
{
    for (size_t i = 0; i < trails->list.count; i++) {
        const Point from = i > 0 ? trail_end(trails, 2 * i - 1) : (Point){0, 0};
        stats->drawn += trail_length(trails, i) / unit;
        stats->travel += point_distance(from, trail_end(trails, 2 * i)) / unit;
    }
    stats->lifts += trails->list.count;
}

static Status draw_trail(SortStage *stage, size_t trail)
{
    const Source *source = &stage->sources.items[stage->trails.list.items[trail].source];
    Style style = {.stroke = paint_of_color(source->color), .pen = DEFAULT_PEN};
    style.pen.width = source->width;
    style.pen.cap = CAP_ROUND;
    style.pen.join = JOIN_ROUND;
    path_clear(&stage->path);
    path_add_trail(&stage->path, &stage->trails, trail);
    if (stage->path.verbs.count == 1 && style_strokes(&style))
        path_line(&stage->path, path_end(&stage->path));
    return sink_draw_path(
        stage->sink.next,
        &(Shape){.style = &style, .spent = stage->spent, .origin = source->origin}, &stage->path);
}

/* Ends are rounded before they are joined, which may take them a little farther apart. */
static double gap_on(const Page *page, const Length *gap)
{
    if (!gap)
        return page->tolerance;
    return gap->value > 0 ? page_length(page, *gap) + 2 * page->rounding : 0;
}

static Status draw_page(SortStage *stage)
{
    const Page *page = &stage->page;
    const Unit *unit = stage->options.unit;
    tour_trails(&stage->trails, &(Touring){.reach = SORT_SHARE * page->tolerance,
                                           .gap = gap_on(page, stage->options.gap),
                                           .tolerance = page->tolerance,
                                           .steps = printed_steps(page),
                                           .fixed_pens = PALETTE_SIZE,
                                           .inner_first = stage->options.inner_first,
                                           .report = progress});
    TRY(fault_status(stage->trails.fault));
    if (stage->options.stats)
        count_trails(stage->options.stats, &stage->trails,
                     unit ? page_length(page, (Length){.value = unit->points, .on_page = true})
                          : page->own_unit);
    for (size_t i = 0; i < stage->trails.list.count; i++)
        TRY(draw_trail(stage, i));
    trails_free(&stage->trails);
    stage->sources.count = 0;
    stage->spent = 0;
    return STATUS_OK;
}

/* Of several inputs on one page, the finest tolerance and grid hold for all. */
static Status sort_page(Sink *sink, const Page *page)
{
    SortStage *stage = (SortStage *)sink;
    const Page before = stage->page;
    if (page->number != before.number)
        TRY(draw_page(stage));
    stage->page = *page;
    stage->outline_width = page_length(page, OUTLINE_WIDTH);
    if (page->number == before.number && before.tolerance < page->tolerance) {
        stage->page.tolerance = before.tolerance;
        stage->page.decimals = before.decimals;
    }
    return sink_page(sink->next, &stage->page);
}

static Status sort_finish(Sink *sink)
{
    TRY(draw_page((SortStage *)sink));
    return sink_finish(sink->next);
}

static void sort_release(Sink *sink)
{
    SortStage *stage = (SortStage *)sink;
    trails_free(&stage->trails);
    free(stage->sources.items);
    free(stage->layers.entries);
    arena_free(&stage->arena);
    path_free(&stage->path);
}

Sink *sort_stage(const SortOptions *options)
{
    static const SinkType TYPE = {
        .page = sort_page, .draw = sort_draw, .finish = sort_finish, .release = sort_release};
    SortStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = *options;
    return &stage->sink;
}
