#include "read/gcode/moves.h"

#include "read/drafting.h"

static const double LINE_WIDTH = 0.25;

/* In the spool, the points after the first follow it, and then an arc's sweep. */
typedef struct {
    uint32_t line;
    uint8_t step, signs, verb, degree;
} Record;

typedef struct {
    Moves *moves;
    Sink *sink;
    unsigned needed; /* the signs of a move that marks */
    unsigned noted;
    Point at;
    Path path;
    bool marked; /* at this place */
} Tracer;

Status moves_add(Moves *moves, Step step, unsigned signs, const Segment *segment)
{
    const Record record = {(uint32_t)moves->line, (uint8_t)step, (uint8_t)signs,
                           (uint8_t)(segment ? segment->verb : VERB_MOVE),
                           (uint8_t)(segment ? segment->degree : 0)};
    moves->fed_with[signs] |= step == STEP_FEED;
    moves->has_plunges |= step == STEP_PLUNGE;
    output_bytes(moves->spool, &record, sizeof record);
    if (segment)
        output_bytes(moves->spool, segment->p + 1, segment->degree * sizeof(Point));
    if (record.verb == VERB_ARC)
        output_bytes(moves->spool, &segment->sweep, sizeof segment->sweep);
    return moves->spool->status;
}

static bool some_feed_has(const Moves *moves, unsigned signs)
{
    for (unsigned shown = 0; shown <= ALL_SIGNS; shown++)
        if (moves->fed_with[shown] && (shown & signs) == signs)
            return true;
    return false;
}

/* A sign counts only in a job whose feeds show it: a pen needs no power, and some servos are down
 * when they have none. Height counts where 0 is the surface or all travel is fed, and not where the
 * tool may be climbing over its work. */
static unsigned needed_signs(const Moves *moves)
{
    if (moves->all_mark)
        return 0;
    if (some_feed_has(moves, EXTRUDES))
        return EXTRUDES;
    unsigned needed = some_feed_has(moves, SPINS) ? SPINS : 0;
    needed |= some_feed_has(moves, needed | POWERED) ? POWERED : 0;
    return needed | (moves->hops && (moves->reaches_zero || !moves->has_rapids) ? LOWERED : 0);
}

static Path *started_path(Tracer *tracer)
{
    if (path_is_empty(&tracer->path))
        path_move(&tracer->path, tracer->at);
    return &tracer->path;
}

static Status end_shape(Tracer *tracer)
{
    if (path_is_empty(&tracer->path) && tracer->marked)
        path_line(started_path(tracer), tracer->at);
    path_close_loop(&tracer->path);
    const Style style = drafting_style(BLACK, LINE_WIDTH);
    const Shape shape = {.style = &style, .spent = tracer->moves->spent};
    const Status status = sink_draw_path(tracer->sink, &shape, &tracer->path);
    path_clear(&tracer->path);
    tracer->marked = false;
    return status;
}

static void note_travel(Tracer *tracer, unsigned signs)
{
    const unsigned missing = tracer->needed & ~signs & ~tracer->noted;
    if (missing == 0)
        return;
    tracer->noted |= missing;
    note("moves at a feed are taken as travel where %s", missing & EXTRUDES ? "they extrude nothing"
                                                         : missing == LOWERED
                                                             ? "the tool has been lifted for them"
                                                             : "the tool has no power");
}

/* A mill's spindle is switched on and off above the work. */
static bool marks(const Tracer *tracer, Record record)
{
    const Moves *moves = tracer->moves;
    if (record.step == STEP_RAPID ||
        (record.step == STEP_SWITCH && moves->has_plunges && !moves->all_mark))
        return false;
    return (record.signs & tracer->needed) == tracer->needed;
}

static Status trace(Tracer *tracer, Input *spool)
{
    Record record = {0};
    Point points[4] = {tracer->at};
    input_read(spool, &record, sizeof record);
    Segment segment = {.verb = (Verb)record.verb, .degree = record.degree, .p = points};
    input_read(spool, points + 1, segment.degree * sizeof *points);
    input_read(spool, &segment.sweep, segment.verb == VERB_ARC ? sizeof segment.sweep : 0);
    TRY(spool->status);
    tracer->moves->line = record.line;
    const bool marking = marks(tracer, record);
    if (marking && !segment_is_point(&segment))
        path_add(started_path(tracer), &segment);
    tracer->marked |= marking;
    if (!marking && record.step == STEP_FEED)
        note_travel(tracer, record.signs);
    TRY(!marking && segment.degree > 0 ? end_shape(tracer) : STATUS_OK);
    tracer->at = segment_end(&segment);
    return STATUS_OK;
}

Status moves_draw(Moves *moves, Sink *sink)
{
    Tracer tracer = {.moves = moves, .sink = sink, .needed = needed_signs(moves)};
    Input *spool = spool_input(moves->spool, 0);
    Status status = STATUS_OK;
    while (status == STATUS_OK && input_peek(spool) != INPUT_END)
        status = trace(&tracer, spool);
    status = status == STATUS_OK ? spool->status : status;
    status = status == STATUS_OK ? end_shape(&tracer) : status;
    input_close(spool);
    path_free(&tracer.path);
    return status;
}
