#include "write/pdf/repeats.h"

#include "base/number.h"
#include "drawing/recording.h"

enum {
    MAX_COUNTED = 100000, /* different outlines; later ones are not looked out for */
    POINTS_OF_A_USE = 4,  /* what it takes to place a form, and to write one, in points of a path */
    POINTS_OF_A_FORM = 40,
    DIGITS_ACROSS = 5 /* the least that a drawing gets */
};

/* In steps. It settles the ties that rounding errors would settle differently in each place. */
static const double TIE_BREAK = 0x1p-12;

static uint64_t mixed(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

static double snapped(Repeats *repeats, double offset)
{
    const double steps = floor(offset * repeats->steps + 0.5 + TIE_BREAK);
    uint64_t bits;
    memcpy(&bits, &steps, sizeof bits);
    repeats->hash = mixed(repeats->hash, bits ^ bits >> 32);
    return steps / repeats->steps;
}

/* False if it is too short to gain anything. */
static bool look_at(Repeats *repeats, const Path *path)
{
    Path *outline = &repeats->outline;
    if (repeats->steps == 0 || path->points.count <= POINTS_OF_A_USE + 1)
        return false;
    path_copy(outline, path);
    repeats->start =
        point_on_grid(path->points.items[0], repeats->rounds_twice ? 0 : repeats->steps);
    repeats->hash = 1;
    for (size_t i = 0; i < outline->verbs.count; i++)
        repeats->hash = mixed(repeats->hash, outline->verbs.items[i]);
    for (Point *p = outline->points.items; p < outline->points.items + outline->points.count; p++) {
        p->x = snapped(repeats, p->x - repeats->start.x);
        p->y = snapped(repeats, p->y - repeats->start.y);
    }
    repeats->hash = mixed(repeats->hash, (uint64_t)round(log10(repeats->steps)));
    return outline->fault == FAULT_NONE;
}

bool repeats_include(Repeats *repeats, const Path *path)
{
    if (!look_at(repeats, path))
        return false;
    const double uses = (double)known_find(&repeats->uses, &repeats->hash, sizeof repeats->hash),
                 points = (double)path->points.count;
    return uses * (points - POINTS_OF_A_USE) > points + POINTS_OF_A_FORM;
}

void repeats_free(Repeats *repeats)
{
    known_empty(&repeats->uses);
    path_free(&repeats->outline);
}

typedef struct {
    Sink sink;
    Repeats *repeats;
    Page page;
    Box extent;
    Recording held;
    Sink *recorder;
} CountingStage;

static Status count_shape(Sink *sink, const Shape *shape)
{
    Repeats *repeats = ((CountingStage *)sink)->repeats;
    const uint64_t *hash = &repeats->hash;
    if (look_at(repeats, shape->path) &&
        (repeats->uses.map.count < MAX_COUNTED || known_find(&repeats->uses, hash, sizeof *hash)))
        ++*known_number(&repeats->uses, hash, sizeof *hash);
    return STATUS_OK;
}

static int decimals_across(Box extent, int least)
{
    const double size = box_is_empty(extent) ? 0 : point_magnitude(box_size(extent));
    return size > 0 ? (int)clamp(DIGITS_ACROSS - ceil(log10(size)), least, MAX_DECIMALS) : least;
}

static Status play_held(CountingStage *stage)
{
    static const SinkType TYPE = {.draw = count_shape};
    Page *page = &stage->page;
    CountingStage counter = {.sink.type = &TYPE, .repeats = stage->repeats};
    if (page->rounds_twice)
        page->decimals = decimals_across(stage->extent, page->decimals);
    stage->repeats->steps = pow(10, page->decimals);
    stage->repeats->rounds_twice = page->rounds_twice;
    TRY(recording_play(&stage->held, 0, &counter.sink));
    TRY(sink_page(stage->sink.next, page));
    return recording_play(&stage->held, 0, stage->sink.next);
}

static Status release_page(CountingStage *stage)
{
    TRY(stage->page.compact ? play_held(stage) : STATUS_OK);
    recording_free(&stage->held);
    stage->held = (Recording){0};
    stage->extent = EMPTY_BOX;
    return STATUS_OK;
}

static Status counting_page(Sink *sink, const Page *page)
{
    CountingStage *stage = (CountingStage *)sink;
    TRY(release_page(stage));
    stage->page = *page;
    return page->compact ? STATUS_OK : sink_page(sink->next, page);
}

static Sink *receiver(Sink *sink)
{
    const CountingStage *stage = (CountingStage *)sink;
    return stage->page.compact ? stage->recorder : sink->next;
}

static Status counting_draw(Sink *sink, const Shape *shape)
{
    CountingStage *stage = (CountingStage *)sink;
    if (stage->page.compact)
        stage->extent = box_union(stage->extent, path_control_box(shape->path));
    return sink_draw(receiver(sink), shape);
}

static Status counting_begin_group(Sink *sink, const Group *group)
{
    return sink_begin_group(receiver(sink), group);
}

static Status counting_end_group(Sink *sink)
{
    return sink_end_group(receiver(sink));
}

static Status counting_finish(Sink *sink)
{
    TRY(release_page((CountingStage *)sink));
    return sink_finish(sink->next);
}

static void counting_release(Sink *sink)
{
    CountingStage *stage = (CountingStage *)sink;
    recording_free(&stage->held);
    sink_free(stage->recorder);
}

Sink *repeat_counting_stage(Repeats *repeats)
{
    static const SinkType TYPE = {.page = counting_page,
                                  .draw = counting_draw,
                                  .begin_group = counting_begin_group,
                                  .end_group = counting_end_group,
                                  .finish = counting_finish,
                                  .release = counting_release};
    CountingStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->repeats = repeats;
    stage->recorder = recorder(&stage->held);
    return &stage->sink;
}
