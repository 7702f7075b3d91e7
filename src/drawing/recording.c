#include "drawing/recording.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

typedef enum { EVENT_PAGE, EVENT_DRAW, EVENT_BEGIN_GROUP, EVENT_END_GROUP } Event;

typedef struct {
    size_t verbs, points, numbers, spans, start;
} PathSizes;

/* A path that is absent is kept as one with no verbs but a start. */
static void put_path(Output *spool, const Path *path)
{
    static const Path ABSENT = {.start = 1};
    path = path ? path : &ABSENT;
    const PathSizes sizes = {path->verbs.count, path->points.count, path->numbers.count,
                             path->spans.count, path->start};
    output_bytes(spool, &sizes, sizeof sizes);
    output_bytes(spool, path->verbs.items, sizes.verbs);
    output_bytes(spool, path->points.items, sizes.points * sizeof(Point));
    output_bytes(spool, path->numbers.items, sizes.numbers * sizeof(double));
    output_bytes(spool, path->spans.items, sizes.spans * sizeof(Span));
}

static void put_id(Output *spool, const char *id)
{
    const size_t size = id ? strlen(id) + 1 : 0;
    output_bytes(spool, &size, sizeof size);
    output_bytes(spool, id, size);
}

typedef struct {
    Sink sink;
    Recording *recording;
} Recorder;

static Status record_page(Sink *sink, const Page *page)
{
    Recording *recording = ((Recorder *)sink)->recording;
    if (!recording->spool)
        recording->spool = output_spool();
    if (page->number <= recording->pages.count) {
        Page *known = &recording->pages.items[recording->pages.count - 1].page;
        known->box = box_union(known->box, page->box);
    } else {
        output_char(recording->spool, EVENT_PAGE);
        APPEND(recording->pages,
               (RecordedPage){.page = *page, .start = output_offset(recording->spool)});
    }
    return recording->spool->status;
}

/* Returns the spool, for what belongs to the event. */
static Output *put_event(Sink *sink, Event event)
{
    const Recording *recording = ((Recorder *)sink)->recording;
    if (!recording->spool) {
        const Page first = page_default();
        record_page(sink, &first);
    }
    output_char(recording->spool, (char)event);
    return recording->spool;
}

static Status record_draw(Sink *sink, const Shape *shape)
{
    const Pen *pen = &shape->style->pen;
    Output *spool = put_event(sink, EVENT_DRAW);
    output_bytes(spool, shape, sizeof *shape);
    output_bytes(spool, shape->style, sizeof(Style));
    output_bytes(spool, pen->dashes, pen->dash_count * sizeof(double));
    put_path(spool, shape->path);
    put_path(spool, shape->controls);
    put_id(spool, shape->id);
    return spool->status;
}

static Status record_begin_group(Sink *sink, const Group *group)
{
    Output *spool = put_event(sink, EVENT_BEGIN_GROUP);
    output_bytes(spool, group, sizeof *group);
    put_path(spool, group->clip);
    put_id(spool, group->id);
    return spool->status;
}

static Status record_end_group(Sink *sink)
{
    return put_event(sink, EVENT_END_GROUP)->status;
}

Sink *recorder(Recording *recording)
{
    static const SinkType TYPE = {.page = record_page,
                                  .draw = record_draw,
                                  .begin_group = record_begin_group,
                                  .end_group = record_end_group};
    Recorder *sink = sink_new(sizeof *sink, &TYPE);
    sink->recording = recording;
    return &sink->sink;
}

typedef struct {
    Input *input;
    Path path, controls;
    double *dashes;
    size_t dash_capacity;
    ARRAY(char) id;
} Player;

static void take(Player *player, void *bytes, size_t size)
{
    const size_t got = input_read(player->input, bytes, size);
    memset((char *)bytes + got, 0, size - got);
}

static void *take_array(Player *player, void *items, size_t *capacity, size_t count, size_t size)
{
    items = grow(items, capacity, count, size);
    take(player, items, count * size);
    return items;
}

#define TAKE_ARRAY(player, array, n) \
    ((array).items = take_array(player, (array).items, &(array).capacity, (array).count = (n), \
                                sizeof *(array).items))

static const Path *take_path(Player *player, Path *path)
{
    PathSizes sizes;
    take(player, &sizes, sizeof sizes);
    TAKE_ARRAY(player, path->verbs, sizes.verbs);
    TAKE_ARRAY(player, path->points, sizes.points);
    TAKE_ARRAY(player, path->numbers, sizes.numbers);
    TAKE_ARRAY(player, path->spans, sizes.spans);
    path->start = sizes.start;
    return sizes.verbs == 0 && sizes.start > 0 ? NULL : path;
}

static const char *take_id(Player *player)
{
    size_t size;
    take(player, &size, sizeof size);
    return size > 0 ? TAKE_ARRAY(player, player->id, size) : NULL;
}

static Status play_draw(Player *player, Sink *sink)
{
    Shape shape;
    Style style;
    take(player, &shape, sizeof shape);
    take(player, &style, sizeof style);
    style.pen.dashes = player->dashes = take_array(player, player->dashes, &player->dash_capacity,
                                                   style.pen.dash_count, sizeof(double));
    shape.style = &style;
    shape.columns = NULL;
    shape.path = take_path(player, &player->path);
    shape.controls = take_path(player, &player->controls);
    shape.id = take_id(player);
    TRY(player->input->status);
    return sink_draw(sink, &shape);
}

static Status play_begin_group(Player *player, Sink *sink)
{
    Group group;
    take(player, &group, sizeof group);
    group.clip = take_path(player, &player->path);
    group.id = take_id(player);
    TRY(player->input->status);
    return sink_begin_group(sink, &group);
}

static Status play_end_group(Player *player, Sink *sink)
{
    (void)player;
    return sink_end_group(sink);
}

static Status play_events(Player *player, Sink *sink)
{
    static Status (*const PLAYS[])(Player *, Sink *) = {[EVENT_DRAW] = play_draw,
                                                        [EVENT_BEGIN_GROUP] = play_begin_group,
                                                        [EVENT_END_GROUP] = play_end_group};
    for (int event; (event = input_get(player->input)) > EVENT_PAGE;)
        TRY(PLAYS[event](player, sink));
    return player->input->status;
}

/* Closes the input. */
static Status play_input(Input *input, Sink *sink)
{
    Player player = {.input = input};
    const Status status = play_events(&player, sink);
    input_close(player.input);
    path_free(&player.path);
    path_free(&player.controls);
    free(player.dashes);
    free(player.id.items);
    return status;
}

static Input *page_input(const Recording *recording, size_t page)
{
    return spool_input(recording->spool, recording->pages.items[page].start);
}

Status recording_play(const Recording *recording, size_t page, Sink *sink)
{
    return page < recording->pages.count ? play_input(page_input(recording, page), sink)
                                         : STATUS_OK;
}

Status recording_store(const Recording *recording, Stored *stored)
{
    Input *input = page_input(recording, 0);
    input_fill(input, SIZE_MAX);
    *stored = store_bytes(input->at, input_available(input));
    const Status status = input->status;
    input_close(input);
    return status;
}

Status recording_play_stored(Stored stored, Sink *sink)
{
    uint8_t *bytes;
    TRY(store_load(stored, &bytes));
    Input *input = input_from_memory("", bytes, stored.size);
    free(bytes);
    return play_input(input, sink);
}

void recording_free(Recording *recording)
{
    output_free(recording->spool);
    free(recording->pages.items);
}
