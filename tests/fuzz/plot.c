/* Kerfs, arcs, sorting and the writers for machines. The size chooses the kerf and the gap, the
 * first byte the options, and whether the rest is path data or, so that lines often meet and
 * overlap, moves on a small lattice. */
#include "harness.h"

#include "stage/flatten.h"
#include "stage/implied/kerf_hint.h"
#include "stage/implied/rounding.h"
#include "stage/kerf.h"
#include "stage/knife.h"
#include "stage/pens.h"
#include "stage/sort.h"
#include "write/writer.h"

#include <stdio.h>

enum {
    ARCS = 1,
    SIMPLIFY = 2,
    SORT = 4,
    INNER_FIRST = 8,
    HPGL = 16,
    PENS = 32,
    LATTICE = 64,
    STRADDLE = 128
};
enum { LONGEST = 400, LONGEST_MOVE = 24 };

/* Larger drawings would only take longer. */
static const double LARGEST = 1e5;

static Status paint(Sink *sink, const Shape *shape)
{
    const size_t variety = shape->path->points.count;
    Style style = {.stroke.color = BLACK, .pen = DEFAULT_PEN};
    style.stroke.color.channels[0] = (double)(variety % 3) / 2;
    style.pen.cap = (Cap)(variety % 2);
    if (box_magnitude(path_control_box(shape->path)) > LARGEST)
        return STATUS_OK;
    return sink_draw(sink->next, &(Shape){.path = shape->path, .style = &style});
}

static size_t spell_moves(char *text, const uint8_t *data, size_t size)
{
    static const char *const COMMANDS[] = {"L", "M", "A20 20 0 0 1 ", "Z\nM"};
    size_t length = 0;
    for (size_t i = 0; i < size; i++)
        length += (size_t)snprintf(text + length, LONGEST_MOVE, "%s%d %d",
                                   i ? COMMANDS[data[i] >> 6] : "M", data[i] % 8 * 10,
                                   data[i] / 8 % 8 * 10);
    return length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const SinkType PAINTER = {.draw = paint};
    static char moves[LONGEST * LONGEST_MOVE];
    if (size == 0 || size > LONGEST)
        return 0;
    const unsigned choice = data[0];
    const FlattenOptions how = {.arcs = choice & ARCS,
                                .arc_limits = choice & HPGL ? &HPGL_ARCS : &GCODE_ARCS,
                                .straddle = (choice & (ARCS | STRADDLE)) == STRADDLE,
                                .simplify = choice & SIMPLIFY,
                                .sorted = choice & SORT};
    const WriteOptions write = {.feeds = {{1}, 1},
                                .pen_change = "M0",
                                .pens = {.colors = {0xffffff}, .count = choice & PENS ? 2 : 0}};
    const Length gap = {.value = (double)(size % 3) * 6};
    const Kerf kerf = {.width.value = (double)(size % 5), .gap = size % 7 < 3 ? &gap : NULL};
    const KnifeOptions knife = {.given = size % 11 < 3,
                                .offset.value = (double)(size % 4),
                                .overcut.value = 5,
                                .arcs = how.arcs ? how.arc_limits : NULL};
    SortStats stats = {0};
    const SortOptions sort = {
        .gap = kerf.gap, .inner_first = choice & INNER_FIRST, .pens = &write.pens, .stats = &stats};
    Output *output = output_discard();
    Sink *stages = SINK_CHAIN(sink_new(sizeof(Sink), &PAINTER),
                              rounding_stage((Rounding){.decimals = choice & HPGL ? 0 : 2}),
                              size % 2 ? kerf_stage(kerf) : kerf_hint_stage(), flatten_stage(&how),
                              pens_stage(&write.pens), how.sorted ? sort_stage(&sort) : NULL,
                              knife.given ? knife_stage(&knife) : NULL,
                              (choice & HPGL ? hpgl_writer : gcode_writer)(output, &write));
    if (choice & LATTICE)
        fuzz_between(read_path_data, "", (uint8_t *)moves, spell_moves(moves, data + 1, size - 1),
                     "", stages);
    else
        fuzz_between(read_path_data, "", data + 1, size - 1, "", stages);
    output_free(output);
    return 0;
}
