/* What is done with whole paths and asked of them. Declared in path.h. */
#include "geometry/curve/bezier.h"
#include "geometry/curve/path.h"

#include <stdlib.h>

void path_add_part(Path *path, const Segment *segment, double from, double to)
{
    if (from == 0 && to == 1 && segment->verb != VERB_CLOSE) {
        path_add(path, segment);
        return;
    }
    SegmentStore store;
    const Segment part = segment_part(segment, from, to, &store);
    path_add(path, &part);
}

void path_append_closed(Path *path, const Path *other)
{
    Path subpath;
    for (PathCursor c = path_cursor(other); path_view_subpath(&c, &subpath);) {
        path_append(path, &subpath);
        path_close(path);
    }
}

static void pass_subpath(PathCursor *cursor)
{
    const Path *path = cursor->path;
    if (cursor->point == path->start) {
        cursor->verb = path->verbs.count;
        cursor->point = path->points.count;
        cursor->number = path->numbers.count;
        return;
    }
    do
        path_next(cursor);
    while (!path_at_subpath_end(cursor));
}

bool path_view_subpath(PathCursor *cursor, Path *view)
{
    const Path *path = cursor->path;
    const PathCursor first = *cursor;
    if (cursor->verb == path->verbs.count)
        return false;
    pass_subpath(cursor);
    *view = (Path){.verbs = {path->verbs.items + first.verb, cursor->verb - first.verb, 0},
                   .points = {path->points.items + first.point, cursor->point - first.point, 0}};
    if ((view->numbers.count = cursor->number - first.number) > 0)
        view->numbers.items = path->numbers.items + first.number;
    if (first.verb < path->spans.count) {
        view->spans.items = path->spans.items + first.verb;
        view->spans.count =
            (cursor->verb < path->spans.count ? cursor->verb : path->spans.count) - first.verb;
    }
    return true;
}

bool path_next_subpath(PathCursor *cursor, Path *subpath)
{
    Path view = {0};
    const bool found = path_view_subpath(cursor, &view);
    path_copy(subpath, &view);
    return found;
}

/* A closed subpath keeps its start; its first line, which now comes last, becomes the close. */
static void add_reversed_subpath(Path *path, const Segment *segments, size_t count)
{
    const Segment *last = &segments[count - 1];
    const bool closed = last->verb == VERB_CLOSE;
    path_move(path, segment_end(last));
    for (size_t i = count - 1; i > 0; i--) {
        const Segment *s = &segments[i];
        if (!segment_is_idle_close(s) && !(closed && i == 1 && s->verb == VERB_LINE))
            path_add_part(path, s, 1, 0);
    }
    if (closed)
        path_close(path);
}

void path_append_reversed(Path *path, const Path *other)
{
    ARRAY(Segment) segments = {0};
    path_fail(path, other->fault);
    for (PathCursor c = path_cursor(other); path->fault == FAULT_NONE && path_next(&c);) {
        if (!ARRAY_PUSH(segments, c.segment)) {
            path_fail(path, FAULT_MEMORY);
        } else if (path_at_subpath_end(&c)) {
            add_reversed_subpath(path, segments.items, segments.count);
            segments.count = 0;
        }
    }
    free(segments.items);
}

void path_reverse(Path *path)
{
    Path reversed = {0};
    path_append_reversed(&reversed, path);
    path_free(path);
    *path = reversed;
}

void path_transform(Path *path, Affine map)
{
    for (size_t i = 0; i < path->points.count; i++)
        path->points.items[i] = affine_point(map, path->points.items[i]);
}

bool path_is_flat(const Path *path)
{
    /* Every curve but a rational line has more than one point. */
    return path->verbs.count == path->points.count && path->numbers.count == 0;
}

bool path_is_rectangle(const Path *path, Box *box)
{
    const Point *p = path->points.items;
    size_t count = path->points.count;
    if (!path_is_flat(path) || count < 4 || path->start != 0)
        return false;
    while (count > 4 && point_equal(p[count - 1], p[0]))
        count--;
    const bool across =
        p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x;
    const bool upward =
        p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y;
    if (count != 4 || !(across || upward))
        return false;
    *box = box_between(p[0], p[2]);
    return true;
}

Box path_box(const Path *path)
{
    if (path_is_flat(path))
        return path_control_box(path);
    Box box = EMPTY_BOX;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        box = box_union(box, segment_box(&c.segment));
    return box;
}

Box path_control_box(const Path *path)
{
    if (path->numbers.count == 0)
        return box_of_points(path->points.items, path->points.count);
    Box box = EMPTY_BOX;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        box = box_union(box, segment_control_box(&c.segment));
    return box;
}
