#include "geometry/curve/kept_parts.h"

void runs_begin(Runs *runs, bool closed)
{
    path_clear(&runs->head);
    runs->holding = closed;
    runs->down = false;
}

void runs_keep(Runs *runs, const Segment *segment, double from, double to)
{
    Path *path = runs->holding ? &runs->head : runs->out;
    if (!runs->down)
        path_move(path, segment_at(segment, from));
    if (segment->verb == VERB_CLOSE && runs->holding && from == 0 && to == 1)
        path_close(path);
    else if (!(runs->down && segment_is_idle_close(segment)))
        path_add_part(path, segment, from, to);
    if (!segment_is_point(segment))
        path_set_span(path, (Span){segment_time(segment, from), segment_time(segment, to)});
    runs->down = true;
}

void runs_gap(Runs *runs)
{
    runs->holding = runs->down = false;
}

void runs_end(Runs *runs)
{
    if (runs->holding)
        path_close(&runs->head);
    if (runs->holding || !runs->down) {
        path_append(runs->out, &runs->head);
        return;
    }
    path_fail(runs->out, runs->head.fault);
    for (PathCursor c = path_cursor(&runs->head); path_next(&c);)
        if (c.segment.verb != VERB_MOVE)
            runs_keep(runs, &c.segment, 0, 1);
}

void runs_free(Runs *runs)
{
    path_free(&runs->head);
}
