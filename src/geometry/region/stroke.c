/* The outline of a stroke. In the pen's space the pen is a circle. There the path is flattened, and
 * each side of the polyline is offset; joins and caps use the true tangents. */
#include "geometry/region/stroke.h"

#include "geometry/flatten/flatten.h"

#include <stdlib.h>

enum { MAX_GRADING = 24 };

/* A step of no length carries a curve's true tangent at its end. */
typedef struct {
    Point from, to, direction;
    bool corner; /* it starts a segment, so the pen's join applies, and not a round one */
} Step;

typedef struct {
    const Pen *pen;
    double radius, tolerance; /* half of the tolerance: the other half is for flattening */
    ARRAY(Step) steps;
    Path outline, part, flat;
    bool drawing;
} Stroker;

static void add_step(Stroker *s, Step step)
{
    if (!point_equal(step.direction, (Point){0, 0}) && !ARRAY_PUSH(s->steps, step))
        path_fail(&s->outline, FAULT_MEMORY);
}

/* How often to halve towards one end, until the last chord runs so nearly along the tangent that
 * its corners do not stand out past a flat cap or join. */
static int grading(const Stroker *s, const Segment *segment, double end, Point outward)
{
    const Point tip = segment_at(segment, end);
    int halvings = 1;
    for (; halvings < MAX_GRADING && (s->pen->cap != CAP_ROUND || s->pen->join != JOIN_ROUND);
         halvings++) {
        const Point inner = segment_at(segment, fabs(end - ldexp(1, -halvings)));
        if (s->radius * point_distance(point_unit(point_sub(tip, inner)), outward) <=
                s->tolerance ||
            point_distance(tip, inner) <= 1e-6 * s->tolerance)
            break;
    }
    return halvings;
}

static void add_curve_steps(Stroker *s, const Segment *segment)
{
    const Point first = segment_start_direction(segment), last = segment_end_direction(segment);
    const int before = grading(s, segment, 0, point_scale(first, -1));
    const int after = grading(s, segment, 1, last);
    path_clear(&s->part);
    path_move(&s->part, segment->p[0]);
    double u = 0;
    for (int i = 1 - before; i <= after; i++) {
        const double next = i == after ? 1 : i <= 0 ? ldexp(0.5, i) : 1 - ldexp(0.5, -i);
        path_add_part(&s->part, segment, u, next);
        u = next;
    }
    path_clear(&s->flat);
    flatten_path(&s->flat, &s->part, &(Flattening){.tolerance = s->tolerance});
    path_fail(&s->outline, s->flat.fault);
    const Point *p = s->flat.points.items;
    add_step(s, (Step){segment->p[0], segment->p[0], first, true});
    for (size_t i = 1; i < s->flat.points.count; i++)
        add_step(s, (Step){p[i - 1], p[i], point_unit(point_sub(p[i], p[i - 1])), false});
    add_step(s, (Step){segment_end(segment), segment_end(segment), last, false});
}

static void add_point(Stroker *s, Point p)
{
    if (!s->drawing)
        path_move(&s->outline, p);
    else if (s->outline.fault == FAULT_NONE && !point_equal(p, path_end(&s->outline)))
        path_line(&s->outline, p);
    s->drawing = true;
}

/* The outline runs with the path on its left, so it turns counter-clockwise round the outside. */
static Point offset_of(const Stroker *s, Point direction)
{
    return point_scale(point_perp(direction), -s->radius);
}

static void add_fan(Stroker *s, Point center, Point offset, double angle)
{
    const double widest = 4 * asin(sqrt(lesser(s->tolerance / (2 * s->radius), 0.125)));
    const size_t count = (size_t)clamp(ceil(angle / widest), 1, MAX_PATH_POINTS);
    for (size_t i = 0; i <= count && s->outline.fault == FAULT_NONE; i++) {
        const double a = angle * (double)i / (double)count;
        add_point(s, point_step(point_step(center, offset, cos(a)), point_perp(offset), sin(a)));
    }
}

static double length_of(const Step *step)
{
    return point_distance(step->from, step->to);
}

/* For a turn by the angle a, the offset lines meet r / cos(a/2) from the pivot and r tan(a/2) along
 * each step. On the inside, where the steps are too short for that, the outline passes through the
 * pivot, which keeps every step's rectangle covered under the nonzero rule. */
static void add_join(Stroker *s, const Step *in, const Step *out, Join join)
{
    const Point pivot = out->from, a = offset_of(s, in->direction),
                b = offset_of(s, out->direction);
    const double sine = point_cross(in->direction, out->direction);
    const double cosine = point_dot(in->direction, out->direction), half_cosine2 = (1 + cosine) / 2;
    const double along = s->radius * fabs(sine) / (1 + cosine), limit = s->pen->miter_limit;
    const bool slight = cosine > 0 && 2 * along <= s->tolerance;
    const bool meet = sine < 0 ? 2 * along <= lesser(length_of(in), length_of(out))
                      : join == JOIN_MITER
                          ? half_cosine2 * limit * limit >= 1
                          : join == JOIN_ROUND && cosine > 0 &&
                                s->radius * (1 / sqrt(half_cosine2) - 1) <= s->tolerance;
    if (slight || meet) {
        add_point(s, point_step(pivot, point_add(a, b), 1 / (1 + cosine)));
    } else if (sine >= 0 && join == JOIN_ROUND) {
        add_fan(s, pivot, a, atan2(fabs(sine), cosine));
    } else {
        add_point(s, point_add(pivot, a));
        if (sine < 0)
            add_point(s, pivot);
        add_point(s, point_add(pivot, b));
    }
}

static void add_cap(Stroker *s, Point end, Point direction)
{
    const Point offset = offset_of(s, direction);
    if (s->pen->cap == CAP_ROUND) {
        add_fan(s, end, offset, PI);
        return;
    }
    const Point tip = point_step(end, direction, s->pen->cap == CAP_SQUARE ? s->radius : 0);
    add_point(s, point_add(tip, offset));
    add_point(s, point_sub(tip, offset));
}

static void end_polygon(Stroker *s)
{
    if (s->drawing)
        path_close(&s->outline);
    s->drawing = false;
}

static Step step_of(const Stroker *s, size_t i, bool backward)
{
    if (!backward)
        return s->steps.items[i];
    const size_t count = s->steps.count;
    const Step step = s->steps.items[count - 1 - i];
    return (Step){step.to, step.from, point_scale(step.direction, -1),
                  s->steps.items[(count - i) % count].corner};
}

static void add_side(Stroker *s, bool closed, bool backward)
{
    Step in = step_of(s, closed ? s->steps.count - 1 : 0, backward);
    for (size_t i = closed ? 0 : 1; i < s->steps.count; i++) {
        const Step out = step_of(s, i, backward);
        add_join(s, &in, &out, out.corner ? s->pen->join : JOIN_ROUND);
        in = out;
    }
    if (closed)
        end_polygon(s);
    else
        add_cap(s, in.to, in.direction);
}

static void outline_subpath(Stroker *s, const Segment *last)
{
    const bool dot = s->steps.count == 0, closed = last->verb == VERB_CLOSE && !dot;
    if (dot && last->verb != VERB_MOVE && s->pen->cap != CAP_BUTT)
        add_step(s, (Step){last->p[0], last->p[0], {1, 0}, true});
    if (s->steps.count > 0) {
        add_side(s, closed, false);
        add_side(s, closed, true);
        end_polygon(s);
    }
    s->steps.count = 0;
}

static void outline_path(Stroker *s, const Path *path)
{
    path_fail(&s->outline, path->fault);
    for (PathCursor c = path_cursor(path); s->outline.fault == FAULT_NONE && path_next(&c);) {
        const Segment *segment = &c.segment;
        if (segment->degree == 1)
            add_step(s,
                     (Step){segment->p[0], segment->p[1], segment_start_direction(segment), true});
        else if (!segment_is_point(segment))
            add_curve_steps(s, segment);
        if (path_at_subpath_end(&c))
            outline_subpath(s, segment);
    }
}

void stroke_outline(Path *outline, const Path *path, const Pen *pen, double tolerance)
{
    Affine to_pen = IDENTITY;
    const bool round = affine_invert(pen->matrix, &to_pen);
    const Affine from_pen = round ? pen->matrix : IDENTITY;
    Stroker s = {.pen = pen,
                 .radius = round ? pen->width / 2 : 0,
                 .tolerance = tolerance / 2 / affine_max_stretch(from_pen)};
    Path dashes = {0};
    if (!(s.tolerance > 0x1p-40 * s.radius))
        path_fail(&dashes, FAULT_TOO_FINE);
    dash_path(&dashes, path, pen);
    path_transform(&dashes, to_pen);
    outline_path(&s, &dashes);
    path_transform(&s.outline, from_pen);
    path_append(outline, &s.outline);
    free(s.steps.items);
    path_free(&s.outline);
    path_free(&s.part);
    path_free(&s.flat);
    path_free(&dashes);
}

double pen_reach(const Pen *pen)
{
    const double miter = pen->join == JOIN_MITER ? pen->miter_limit : 1;
    return pen->width / 2 * affine_max_stretch(pen->matrix) *
           greater(miter, pen->cap == CAP_SQUARE ? sqrt(2) : 1);
}
