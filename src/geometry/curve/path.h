/* A path: subpaths of segments of every kind, stored compactly. */
#ifndef GEOMETRY_CURVE_PATH_H
#define GEOMETRY_CURVE_PATH_H

#include "geometry/array.h"
#include "geometry/curve/affine.h"
#include "geometry/curve/segment.h"

#include <stdint.h>
#include <string.h>

enum { MAX_PATH_POINTS = 50000000 };

typedef enum {
    FAULT_NONE,
    FAULT_MEMORY,
    FAULT_TOO_LONG,      /* more than MAX_PATH_POINTS */
    FAULT_LONG_BOUNDARY, /* a region of more than MAX_REGION_POINTS */
    FAULT_MANY_DASHES,   /* more than MAX_DASHES */
    FAULT_TOO_FINE,      /* the tolerance is lost in the rounding of the coordinates */
    FAULT_TANGLED,       /* more than MAX_CROSSINGS */
    FAULT_TOO_INTRICATE, /* a medial axis of more than MAX_RIBS discs */
} Fault;

typedef enum { FILL_NONZERO, FILL_EVENODD } FillRule;

/* Starts as {0}. Whatever fails while building a path leaves its reason in `fault`, and the path
 * well formed but incomplete, so one check after all the building is enough. */
typedef struct {
    ARRAY(uint8_t) verbs;
    ARRAY(Point) points;   /* each segment adds all but its p[0]; a close repeats the start */
    ARRAY(double) numbers; /* an arc's sweep; a Bezier's degree, count of weights, and weights */
    ARRAY(Span) spans;     /* by verb, as far as any was set; an empty one is the default */
    size_t start;          /* the index of the last subpath's first point */
    size_t work;           /* pairs of edges that overlays compared in making it, and the like */
    Fault fault;
} Path;

void path_free(Path *path);

/* Empties the path and forgets its fault, but keeps its memory. */
static inline void path_clear(Path *path)
{
    path->verbs.count = path->points.count = path->numbers.count = path->spans.count = 0;
    path->start = path->work = 0;
    path->fault = FAULT_NONE;
}

static inline bool path_is_empty(const Path *path)
{
    return path->verbs.count == 0;
}

/* These two need a path that is not empty. */
static inline Point path_end(const Path *path)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a path with a verb has a point */
    return path->points.items[path->points.count - 1];
}

static inline Verb path_last_verb(const Path *path)
{
    return (Verb)path->verbs.items[path->verbs.count - 1];
}

static inline void path_fail(Path *path, Fault fault)
{
    if (path->fault == FAULT_NONE)
        path->fault = fault;
}

/* Sets the fault, and returns false, if rounding at this magnitude would swamp the tolerance. */
static inline bool path_check_tolerance(Path *path, double tolerance, double magnitude)
{
    if (!(tolerance > 0x1p-44 * magnitude))
        path_fail(path, FAULT_TOO_FINE);
    return path->fault == FAULT_NONE;
}

/* Makes room for that many more verbs and points, or sets the fault and returns false. */
bool path_enlarge(Path *path, size_t verbs, size_t points);

static inline bool path_reserve(Path *path, size_t verbs, size_t points)
{
    return (verbs <= path->verbs.capacity - path->verbs.count &&
            points <= path->points.capacity - path->points.count &&
            path->points.count + points <= MAX_PATH_POINTS && path->fault == FAULT_NONE) ||
           path_enlarge(path, verbs, points);
}

/* A move straight after a move takes its place. */
static inline void path_move(Path *path, Point to)
{
    if (path_is_empty(path) || path_last_verb(path) != VERB_MOVE) {
        if (!path_reserve(path, 1, 1))
            return;
        path->start = path->points.count++;
        path->verbs.items[path->verbs.count++] = VERB_MOVE;
    }
    path->points.items[path->start] = to;
}

/* These continue from the path's end, which must exist. After a close they start a new subpath. */

/* Adds `repeats` of a verb, and returns where the caller must put their points; NULL after a fault.
 */
static inline Point *path_extend(Path *path, Verb verb, size_t repeats, size_t points)
{
    if (path_is_empty(path) || !path_reserve(path, repeats + 1, points + 1))
        return NULL;
    if (path_last_verb(path) == VERB_CLOSE)
        path_move(path, path_end(path));
    memset(path->verbs.items + path->verbs.count, (int)verb, repeats);
    path->verbs.count += repeats;
    path->points.count += points;
    return path->points.items + path->points.count - points;
}

static inline void path_line(Path *path, Point to)
{
    Point *p = path_extend(path, VERB_LINE, 1, 1);
    if (p)
        *p = to;
}

static inline void path_cubic(Path *path, Point control1, Point control2, Point to)
{
    Point *p = path_extend(path, VERB_CUBIC, 1, 3);
    if (p) {
        p[0] = control1;
        p[1] = control2;
        p[2] = to;
    }
}

void path_lines(Path *path, const Point *points, size_t count);
void path_quad(Path *path, Point control, Point to);

void path_arc(Path *path, Point center, Point quarter, Point to, double sweep);

/* `points` and `weights` (or NULL) have degree + 1 entries; points[0] is taken to be the path's
 * end. A polynomial of degree 3 or less becomes a line, quad or cubic. */
void path_bezier(Path *path, const Point *points, const double *weights, size_t degree);

/* SVG's "A" command, with its rules for zero radii, radii too small and a repeated point. */
void path_arc_to(Path *path, Point radii, double degrees, bool large, bool positive, Point to);

/* Does nothing to an empty path or a closed subpath. */
void path_close(Path *path);

/* Closes the subpath. A last line that returns to the start becomes the close. */
void path_close_over_line(Path *path);

/* A closed subpath, counter-clockwise from box.min. */
void path_rectangle(Path *path, Box box);

/* Sets the last segment's span. By default piece i of a subpath spans i to i + 1. */
void path_set_span(Path *path, Span span);

/* Appends a segment of another path, a move or close too. The span is not copied. */
void path_add(Path *path, const Segment *segment);

/* Appends the part of another path's segment from u = `from` to `to`, backwards if `to` is less. */
void path_add_part(Path *path, const Segment *segment, double from, double to);

/* Appends all of another path, with its spans, its work and its fault. */
void path_append(Path *path, const Path *other);

/* Makes `path` a copy of another. */
void path_copy(Path *path, const Path *other);

/* Appends another path with each subpath closed, as a fill sees it. */
void path_append_closed(Path *path, const Path *other);

/* Appends another path with each subpath run backwards. */
void path_append_reversed(Path *path, const Path *other);
void path_reverse(Path *path);

/* Removes a move at the end, which draws nothing. */
void path_drop_last_move(Path *path);

void path_transform(Path *path, Affine map);

/* Whether it has only moves, lines and closes. */
bool path_is_flat(const Path *path);

/* Whether it is one upright rectangle, and which. */
bool path_is_rectangle(const Path *path, Box *box);

Box path_box(const Path *path);
Box path_control_box(const Path *path);

/* for (PathCursor c = path_cursor(path); path_next(&c);) { ... c.segment ... }
 * A copy of a cursor carries on from the same place. The path must not change meanwhile. */
typedef struct {
    Segment segment;
    const Path *path;
    size_t verb, point, number; /* the next unread of each */
    size_t piece;               /* segments read since the move */
} PathCursor;

static inline PathCursor path_cursor(const Path *path)
{
    PathCursor cursor;
    cursor.segment = (Segment){.verb = VERB_MOVE};
    cursor.path = path;
    cursor.verb = cursor.point = cursor.number = cursor.piece = 0;
    return cursor;
}

bool path_next(PathCursor *cursor);

/* Passes over this many lines, which must come next. The cursor's segment is then out of date. */
static inline void path_skip_lines(PathCursor *cursor, size_t count)
{
    cursor->verb += count;
    cursor->point += count;
    cursor->piece += count;
}

/* Whether the segment just read is the last of its subpath. */
static inline bool path_at_subpath_end(const PathCursor *cursor)
{
    const Path *path = cursor->path;
    return cursor->verb == path->verbs.count || path->verbs.items[cursor->verb] == VERB_MOVE;
}

/* Whether the subpath of the segment just read ends in a close. */
bool path_subpath_closes(const PathCursor *cursor);

/* Makes `view` the next subpath, in the path's own memory: it must not be changed or freed. False
 * when there is none. The cursor's segment is then out of date. */
bool path_view_subpath(PathCursor *cursor, Path *view);

/* Makes `subpath` a copy of the next subpath, with its spans. False when there is none. */
bool path_next_subpath(PathCursor *cursor, Path *subpath);

#endif
