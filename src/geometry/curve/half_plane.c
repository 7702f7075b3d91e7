#include "geometry/curve/half_plane.h"

typedef struct {
    Path *kept;
    HalfPlane half;
    bool started, away; /* some of the subpath is kept; the last part was not */
} Cutter;

static double height(HalfPlane half, Point p)
{
    return point_dot(half.normal, p) - half.limit;
}

/* Exact where the border is upright or level. */
static Point onto_border(HalfPlane half, Point p)
{
    const Point along = point_perp(half.normal);
    return point_scale(point_step(point_scale(half.normal, half.limit), along, point_dot(along, p)),
                       1 / point_dot(half.normal, half.normal));
}

static void resume_at(Cutter *c, Point p)
{
    if (!c->started)
        path_move(c->kept, p);
    else if (c->away && c->kept->fault == FAULT_NONE && !point_equal(path_end(c->kept), p))
        path_line(c->kept, p);
    c->started = true;
    c->away = false;
}

static void cut_line(Cutter *c, Point from, Point to)
{
    const double before = height(c->half, from), after = height(c->half, to);
    if (before > 0 && after > 0) {
        c->away = true;
        return;
    }
    const Point crossing =
        before > 0 || after > 0
            ? onto_border(c->half, point_lerp(from, to, before / (before - after)))
            : from;
    resume_at(c, before > 0 ? crossing : from);
    path_line(c->kept, after > 0 ? crossing : to);
    c->away = after > 0;
}

static void cut_curve(Cutter *c, const Segment *curve)
{
    double roots[MAX_DEGREE + 2], from = 0;
    const Point on = onto_border(c->half, curve->p[0]);
    const double reach =
        point_magnitude(on) + point_magnitude(box_size(segment_control_box(curve)));
    const Point further = point_step(on, point_unit(point_perp(c->half.normal)), reach);
    size_t count = isfinite(on.x + on.y) ? segment_line_roots(curve, on, further, roots) : 0;
    roots[count++] = 1;
    for (size_t i = 0; i < count; from = roots[i++]) {
        if (roots[i] == from)
            continue;
        if (height(c->half, segment_at(curve, (from + roots[i]) / 2)) > 0) {
            c->away = true;
        } else {
            resume_at(c, segment_at(curve, from));
            path_add_part(c->kept, curve, from, roots[i]);
        }
    }
}

void path_append_within(Path *kept, const Path *path, HalfPlane half)
{
    Cutter cutter = {.kept = kept, .half = half};
    path_fail(kept, path->fault);
    for (PathCursor c = path_cursor(path); kept->fault == FAULT_NONE && path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->verb == VERB_MOVE)
            cutter.started = false;
        else if (s->degree == 1 && !segment_is_point(s))
            cut_line(&cutter, s->p[0], s->p[1]);
        else if (!segment_is_point(s))
            cut_curve(&cutter, s);
        if (path_at_subpath_end(&c) && cutter.started && kept->fault == FAULT_NONE)
            path_close_over_line(kept);
    }
}
