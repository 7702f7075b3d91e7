/* Dashes. Declared in stroke.h. */
#include "geometry/curve/kept_parts.h"
#include "geometry/curve/measure.h"
#include "geometry/region/stroke.h"

/* The place in the pattern. Lengths are multiplied by `scale` on their way to the path. */
typedef struct {
    const Pen *pen;
    double scale, period;
    size_t index; /* even while the pen is down */
    double left;  /* of the current dash or gap */
} Pattern;

static void pattern_advance(Pattern *pattern)
{
    pattern->index++;
    pattern->left =
        pattern->scale * pattern->pen->dashes[pattern->index % pattern->pen->dash_count];
}

static Pattern pattern_start(const Pen *pen, double scale)
{
    Pattern pattern = {.pen = pen, .scale = scale, .left = scale * pen->dashes[0]};
    for (size_t i = 0; i < pen->dash_count; i++)
        pattern.period += scale * pen->dashes[i] * (pen->dash_count % 2 ? 2 : 1);
    double offset = fmod(scale * pen->dash_offset, pattern.period);
    for (offset += offset < 0 ? pattern.period : 0; offset > 0 && offset >= pattern.left;) {
        offset -= pattern.left;
        pattern_advance(&pattern);
    }
    pattern.left -= offset;
    return pattern;
}

/* A dash of no length is a dot, unless its caps leave nothing to see. */
static void dash_part(Runs *runs, const Pattern *pattern, const Segment *segment, double from,
                      double to)
{
    if (pattern->index % 2 == 1)
        runs_gap(runs);
    else if (to > from || (!runs->down && pattern->pen->cap != CAP_BUTT))
        runs_keep(runs, segment, from, to);
}

static void dash_segment(Runs *runs, Pattern *pattern, const Segment *segment)
{
    double rest = segment_length(segment, 0, 1), u = 0;
    const double noise = 1e-10 * rest;
    while (pattern->left < rest - noise && runs->out->fault == FAULT_NONE) {
        const double next = pattern->left > noise ? segment_advance(segment, u, pattern->left) : u;
        dash_part(runs, pattern, segment, u, next);
        runs_gap(runs);
        rest -= pattern->left;
        u = next;
        pattern_advance(pattern);
    }
    dash_part(runs, pattern, segment, u, 1);
    pattern->left -= rest;
}

static void dash_scaled(Path *dashes, const Path *path, const Pen *pen, double scale)
{
    const Pattern start = pattern_start(pen, scale);
    if (!(path_length(path) / start.period * (double)pen->dash_count < MAX_DASHES))
        path_fail(dashes, FAULT_MANY_DASHES);
    Pattern pattern = start;
    Runs runs = {.out = dashes};
    for (PathCursor c = path_cursor(path); dashes->fault == FAULT_NONE && path_next(&c);) {
        if (c.segment.verb == VERB_MOVE) {
            pattern = start;
            runs_begin(&runs, path_subpath_closes(&c));
        } else {
            dash_segment(&runs, &pattern, &c.segment);
        }
        if (path_at_subpath_end(&c))
            runs_end(&runs);
    }
    runs_free(&runs);
}

void dash_path(Path *dashes, const Path *path, const Pen *pen)
{
    Affine to_pen;
    if (pen->dash_count == 0 || !affine_invert(pen->matrix, &to_pen)) {
        path_append(dashes, path);
    } else if (affine_is_uniform(pen->matrix)) {
        dash_scaled(dashes, path, pen, sqrt(fabs(affine_determinant(pen->matrix))));
    } else {
        Path in_pen_space = {0}, cut = {0};
        path_copy(&in_pen_space, path);
        path_transform(&in_pen_space, to_pen);
        path_fail(&cut, in_pen_space.fault);
        dash_scaled(&cut, &in_pen_space, pen, 1);
        path_transform(&cut, pen->matrix);
        path_append(dashes, &cut);
        path_free(&in_pen_space);
        path_free(&cut);
    }
}
