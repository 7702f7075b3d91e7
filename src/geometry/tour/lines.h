/* What a pen draws between two lifts, in a form that is easy to cut, turn and join. */
#ifndef GEOMETRY_TOUR_LINES_H
#define GEOMETRY_TOUR_LINES_H

#include "geometry/curve/path.h"

/* A point of a line, with the edge that ends there: a chord, or else a circular arc. */
typedef struct {
    Point at, center;
    double turn; /* as arc_turn(); 0 for a chord */
} Knot;

/* A run of knots. A dot has one, and a loop ends with its first again. */
typedef struct {
    size_t first, count;
    uint32_t pen;
    uint32_t source; /* the caller's, handed on to whatever is made of the line */
    Box fence;       /* round the loops that it helps to close, so far as they are known */
    bool loop;
} Line;

/* Starts as {0}. Running out of memory sets the fault, and leaves the rest well formed. */
typedef struct {
    ARRAY(Knot) knots;
    ARRAY(Line) lines;
    Fault fault;
} Lines;

void lines_free(Lines *lines);

static inline const Knot *line_knots(const Lines *lines, size_t line)
{
    return lines->knots.items + lines->lines.items[line].first;
}

/* End 2 i is the start of line i, and end 2 i + 1 its finish. */
static inline Point line_end(const Lines *lines, size_t end)
{
    return line_knots(lines, end / 2)[end % 2 ? lines->lines.items[end / 2].count - 1 : 0].at;
}

/* Whether it can be entered at any knot, and is left at the same. */
static inline bool line_returns(const Line *line)
{
    return line->loop || line->count == 1;
}

double line_length(const Lines *lines, size_t line);
Box line_box(const Lines *lines, size_t line);

/* Begins a line, as a dot, with the pen, the source and the fence of another. */
void lines_start(Lines *lines, Point at, const Line *like);

/* Continues the last line, unless the edge has no length. */
void lines_extend(Lines *lines, Knot knot);

/* Continues the last line by a chord to the given knot of a line of another set, and then along
 * that line: once round a loop, or else to its other end. */
void lines_follow(Lines *lines, const Lines *other, size_t line, size_t knot);

/* Adds each subpath of a path of lines and circular arcs; without `dots`, only those with a length.
 */
void lines_add_path(Lines *lines, const Path *path, const Line *like, bool dots);

/* Adds a line of another set, entered at the given knot. */
void lines_add(Lines *lines, const Lines *other, size_t line, size_t knot);

/* Appends a line to a path. A dot is a lone move. */
void path_add_line(Path *path, const Lines *lines, size_t line);

#endif
