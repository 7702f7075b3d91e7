/* Building paths and walking along them. */
#include "geometry/curve/path.h"

#include <stdlib.h>
#include <string.h>

void path_free(Path *path)
{
    free(path->verbs.items);
    free(path->points.items);
    free(path->numbers.items);
    free(path->spans.items);
    *path = (Path){0};
}

bool path_enlarge(Path *path, size_t verbs, size_t points)
{
    if (path->fault != FAULT_NONE)
        return false;
    if (points > MAX_PATH_POINTS - path->points.count)
        path->fault = FAULT_TOO_LONG;
    else if (!ARRAY_RESERVE(path->verbs, verbs) || !ARRAY_RESERVE(path->points, points))
        path->fault = FAULT_MEMORY;
    return path->fault == FAULT_NONE;
}

void path_lines(Path *path, const Point *points, size_t count)
{
    Point *p = count > 0 ? path_extend(path, VERB_LINE, count, count) : NULL;
    if (p)
        memcpy(p, points, count * sizeof *p);
}

void path_quad(Path *path, Point control, Point to)
{
    Point *p = path_extend(path, VERB_QUAD, 1, 2);
    if (p) {
        p[0] = control;
        p[1] = to;
    }
}

static bool add_numbers(Path *path, const double *numbers, size_t count)
{
    if (!ARRAY_RESERVE(path->numbers, count))
        path_fail(path, FAULT_MEMORY);
    for (size_t i = 0; i < count && path->fault == FAULT_NONE; i++)
        path->numbers.items[path->numbers.count++] = numbers[i];
    return path->fault == FAULT_NONE;
}

void path_arc(Path *path, Point center, Point quarter, Point to, double sweep)
{
    Point *p = sweep > 0 && add_numbers(path, &sweep, 1) ? path_extend(path, VERB_ARC, 1, 3) : NULL;
    if (p)
        memcpy(p, (const Point[]){center, quarter, to}, 3 * sizeof *p);
    else
        path_line(path, to);
}

static bool all_equal(const double *values, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (values[i] != values[0])
            return false;
    return true;
}

void path_bezier(Path *path, const Point *points, const double *weights, size_t degree)
{
    static const Verb OF_DEGREE[] = {VERB_MOVE, VERB_LINE, VERB_QUAD, VERB_CUBIC};
    if (degree == 0) {
        path_line(path, points[0]);
        return;
    }
    const size_t weight_count = weights && !all_equal(weights, degree + 1) ? degree + 1 : 0;
    const Verb verb = weight_count > 0 || degree > 3 ? VERB_BEZIER : OF_DEGREE[degree];
    if (verb == VERB_BEZIER &&
        add_numbers(path, (double[]){(double)degree, (double)weight_count}, 2))
        add_numbers(path, weights, weight_count);
    Point *p = path_extend(path, verb, 1, degree);
    if (p)
        memcpy(p, points + 1, degree * sizeof *p);
}

void path_close(Path *path)
{
    Point *p = path_is_empty(path) || path_last_verb(path) == VERB_CLOSE
                   ? NULL
                   : path_extend(path, VERB_CLOSE, 1, 1);
    if (p)
        *p = path->points.items[path->start];
}

void path_close_over_line(Path *path)
{
    if (path->points.count - path->start > 2 && path_last_verb(path) == VERB_LINE &&
        point_equal(path_end(path), path->points.items[path->start]))
        path->verbs.items[path->verbs.count - 1] = VERB_CLOSE;
    path_close(path);
}

void path_rectangle(Path *path, Box box)
{
    path_move(path, box.min);
    path_lines(path, (Point[]){{box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}}, 3);
    path_close(path);
}

static void set_span_of(Path *path, size_t verb, Span span)
{
    while (path->spans.count <= verb && path->fault == FAULT_NONE)
        if (!ARRAY_PUSH(path->spans, (Span){0, 0}))
            path_fail(path, FAULT_MEMORY);
    if (path->fault == FAULT_NONE)
        path->spans.items[verb] = span;
}

void path_set_span(Path *path, Span span)
{
    if (!path_is_empty(path))
        set_span_of(path, path->verbs.count - 1, span);
}

void path_add(Path *path, const Segment *segment)
{
    const Point *p = segment->p;
    if (segment->verb == VERB_MOVE)
        path_move(path, p[0]);
    else if (segment->verb == VERB_CLOSE)
        path_close(path);
    else if (segment->verb == VERB_ARC)
        path_arc(path, p[1], p[2], p[3], segment->sweep);
    else
        path_bezier(path, p, segment->weights, segment->degree);
}

void path_drop_last_move(Path *path)
{
    if (path_is_empty(path) || path_last_verb(path) != VERB_MOVE)
        return;
    path->verbs.count--;
    path->points.count--;
    path->start = path->points.count;
    /* The subpath before becomes the last again. */
    for (PathCursor c = path_cursor(path); path_next(&c);)
        if (c.segment.verb == VERB_MOVE)
            path->start = c.point - 1;
    path->start = path_is_empty(path) ? 0 : path->start;
}

void path_append(Path *path, const Path *other)
{
    path_fail(path, other->fault);
    path->work += other->work;
    if (path_is_empty(other) || !path_reserve(path, other->verbs.count, other->points.count) ||
        !add_numbers(path, other->numbers.items, other->numbers.count))
        return;
    path_move(path, other->points.items[0]);
    const size_t verbs = other->verbs.count - 1, points = other->points.count - 1;
    for (size_t i = 1; i < other->spans.count && i <= verbs; i++)
        set_span_of(path, path->verbs.count - 1 + i, other->spans.items[i]);
    memcpy(path->verbs.items + path->verbs.count, other->verbs.items + 1, verbs);
    memcpy(path->points.items + path->points.count, other->points.items + 1,
           points * sizeof(Point));
    path->start += other->start;
    path->verbs.count += verbs;
    path->points.count += points;
}

void path_copy(Path *path, const Path *other)
{
    path_clear(path);
    path_append(path, other);
}

bool path_next(PathCursor *cursor)
{
    static const uint8_t DEGREES[] = {[VERB_LINE] = 1,  [VERB_QUAD] = 2, [VERB_CUBIC] = 3,
                                      [VERB_CLOSE] = 1, [VERB_ARC] = 3,  [VERB_BEZIER] = 0};
    const Path *path = cursor->path;
    if (cursor->verb == path->verbs.count)
        return false;
    const size_t index = cursor->verb++;
    const Verb verb = (Verb)path->verbs.items[index];
    Segment *s = &cursor->segment;
    *s = (Segment){.verb = verb, .degree = DEGREES[verb]};
    if (verb == VERB_MOVE) {
        s->p = path->points.items + cursor->point++;
        cursor->piece = 0;
        return true;
    }
    if (verb == VERB_ARC) {
        s->sweep = path->numbers.items[cursor->number++];
    } else if (verb == VERB_BEZIER) {
        const double *numbers = path->numbers.items + cursor->number;
        s->degree = (size_t)numbers[0];
        s->weights = numbers[1] > 0 ? numbers + 2 : NULL;
        cursor->number += 2 + (size_t)numbers[1];
    }
    s->p = path->points.items + cursor->point - 1;
    cursor->point += s->degree;
    const double piece = (double)(ptrdiff_t)cursor->piece++;
    s->span = (Span){piece, piece + 1};
    if (index < path->spans.count && path->spans.items[index].to > path->spans.items[index].from)
        s->span = path->spans.items[index];
    return true;
}

bool path_subpath_closes(const PathCursor *cursor)
{
    const Path *path = cursor->path;
    size_t end = cursor->verb;
    while (end < path->verbs.count && path->verbs.items[end] != VERB_MOVE)
        end++;
    return path->verbs.items[end - 1] == VERB_CLOSE;
}
