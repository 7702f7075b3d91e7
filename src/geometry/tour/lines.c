#include "geometry/tour/lines.h"

#include "geometry/curve/arc.h"

#include <stdlib.h>

void lines_free(Lines *lines)
{
    free(lines->knots.items);
    free(lines->lines.items);
    *lines = (Lines){0};
}

double line_length(const Lines *lines, size_t line)
{
    const Knot *k = line_knots(lines, line);
    double length = 0;
    for (size_t i = 1; i < lines->lines.items[line].count; i++)
        length += k[i].turn == 0 ? point_distance(k[i - 1].at, k[i].at)
                                 : fabs(k[i].turn) * point_distance(k[i].center, k[i].at);
    return length;
}

Box line_box(const Lines *lines, size_t line)
{
    const Knot *k = line_knots(lines, line);
    Box box = {k[0].at, k[0].at};
    for (size_t i = 1; i < lines->lines.items[line].count; i++) {
        Point points[4];
        box = box_with(box, k[i].at);
        if (k[i].turn != 0) {
            const Segment arc = circular_arc(k[i - 1].at, k[i].center, k[i].at, k[i].turn, points);
            box = box_union(box, arc_box(&arc));
        }
    }
    return box;
}

void lines_start(Lines *lines, Point at, const Line *like)
{
    const Line line = {.first = lines->knots.count,
                       .count = 1,
                       .pen = like->pen,
                       .source = like->source,
                       .fence = like->fence};
    if (lines->fault == FAULT_NONE &&
        !(ARRAY_PUSH(lines->knots, (Knot){.at = at}) && ARRAY_PUSH(lines->lines, line)))
        lines->fault = FAULT_MEMORY;
}

void lines_extend(Lines *lines, Knot knot)
{
    if (lines->fault != FAULT_NONE ||
        point_equal(knot.at, line_end(lines, 2 * lines->lines.count - 1)))
        return;
    Line *line = &lines->lines.items[lines->lines.count - 1];
    if (ARRAY_PUSH(lines->knots, knot)) {
        line->count++;
        line->loop = point_equal(knot.at, lines->knots.items[line->first].at);
    } else {
        lines->fault = FAULT_MEMORY;
    }
}

void lines_follow(Lines *lines, const Lines *other, size_t line, size_t knot)
{
    const Knot *k = line_knots(other, line);
    const size_t edges = other->lines.items[line].count - 1;
    lines_extend(lines, (Knot){.at = k[knot].at});
    if (lines->fault == FAULT_NONE) {
        Box *fence = &lines->lines.items[lines->lines.count - 1].fence;
        *fence = box_union(*fence, other->lines.items[line].fence);
    }
    if (knot == 0 || other->lines.items[line].loop) {
        for (size_t i = 0; i < edges; i++)
            lines_extend(lines, k[1 + (knot + i) % edges]);
    } else {
        for (size_t i = edges; i > 0; i--)
            lines_extend(lines,
                         (Knot){.at = k[i - 1].at, .center = k[i].center, .turn = -k[i].turn});
    }
}

void lines_add(Lines *lines, const Lines *other, size_t line, size_t knot)
{
    lines_start(lines, line_knots(other, line)[knot].at, &other->lines.items[line]);
    lines_follow(lines, other, line, knot);
}

void lines_add_path(Lines *lines, const Path *path, const Line *like, bool dots)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb == VERB_MOVE)
            lines_start(lines, s->p[0], like);
        else if (s->verb == VERB_ARC)
            lines_extend(lines, (Knot){.at = s->p[3], .center = s->p[1], .turn = arc_turn(s)});
        else
            lines_extend(lines, (Knot){.at = segment_end(s)});
        if (!dots && c.piece > 0 && path_at_subpath_end(&c) && lines->fault == FAULT_NONE &&
            lines->lines.items[lines->lines.count - 1].count == 1) {
            lines->lines.count--;
            lines->knots.count--;
        }
    }
}

void path_add_line(Path *path, const Lines *lines, size_t line)
{
    const Knot *k = line_knots(lines, line);
    const Line *whole = &lines->lines.items[line];
    path_move(path, k[0].at);
    for (size_t i = 1; i < whole->count; i++)
        if (k[i].turn == 0)
            path_line(path, k[i].at);
        else
            path_circular_arc(path, k[i].center, k[i].at, k[i].turn);
    if (whole->loop)
        path_close_over_line(path);
}
