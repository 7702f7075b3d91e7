/* The outline of a stroke: each subpath is taken into the pen's space, where the pen is a circle,
 * and followed there and back. */
#include "geometry/region/stroke.h"

#include "geometry/flatten/flatten.h"
#include "geometry/region/stroke_side.h"

enum { PIECE_SEGMENTS = 64 };

/* How far ink on one side reaches to the other, in tolerances: enough to overlap what lies there.
 */
static const double OVERLAP = 8;

/* The share of a polygon's tolerance that is for the curves that it is flattened from. */
static const double CURVES_SHARE = 0.125;

typedef struct {
    const Stroking *how;
    size_t longest; /* piece, in segments */
    Affine to_pen, from_pen;
    StrokeSide right, left;
    Path line, back, outline;
    Fault fault;
} Stroker;

static void hand_over(Stroker *s)
{
    path_transform(&s->outline, s->from_pen);
    path_fail(&s->outline, s->line.fault);
    path_fail(&s->outline, s->back.fault);
    s->fault = s->outline.fault;
    if (s->fault == FAULT_NONE)
        s->fault = s->how->take(s->how->context, &s->outline);
    path_clear(&s->outline);
}

static void prepare_line(Stroker *s)
{
    path_transform(&s->line, s->to_pen);
    path_clear(&s->back);
    path_append_reversed(&s->back, &s->line);
}

static void outline_open(Stroker *s, Cap start, Cap end)
{
    prepare_line(s);
    s->right.cap = end;
    s->left.cap = start;
    if (s->back.fault == FAULT_NONE) {
        stroke_side_add_open(&s->right, &s->line);
        stroke_side_add_open(&s->left, &s->back);
        path_close(&s->outline);
    }
    hand_over(s);
}

static void outline_loop(Stroker *s)
{
    prepare_line(s);
    stroke_side_add_loop(&s->right, &s->line);
    stroke_side_add_loop(&s->left, &s->back);
    hand_over(s);
}

static void outline_dot(Stroker *s, Point at)
{
    s->right.cap = s->how->pen->cap;
    for (int x = 1; x >= -1; x -= 2)
        stroke_side_add_cap(&s->right,
                            (Heading){.at = affine_point(s->to_pen, at), .direction = {x, 0}});
    path_close(&s->outline);
    hand_over(s);
}

static void add_to_line(Stroker *s, const Segment *segment)
{
    if (segment->degree == 1)
        path_line(&s->line, segment->p[1]);
    else
        path_add(&s->line, segment);
}

static void start_line(Stroker *s, const Segment *segment)
{
    path_clear(&s->line);
    path_move(&s->line, segment->p[0]);
    add_to_line(s, segment);
}

/* The cursor is at a move. A piece starts with the last segment of the one before, and the last
 * piece of a closed subpath ends with the first segment, so that every join is within some piece.
 */
static void outline_subpath(Stroker *s, PathCursor *c)
{
    const bool closed = path_subpath_closes(c);
    const Cap cap = closed ? CAP_BUTT : s->how->pen->cap;
    Segment first = c->segment, last = c->segment;
    size_t count = 0;
    bool whole = true;
    while (!path_at_subpath_end(c) && s->fault == FAULT_NONE && path_next(c)) {
        if (segment_is_point(&c->segment))
            continue;
        if (count == 0) {
            first = c->segment;
            start_line(s, &first);
        } else if (count % s->longest == 0) {
            outline_open(s, whole ? cap : CAP_BUTT, CAP_BUTT);
            whole = false;
            start_line(s, &last);
        }
        if (count++ > 0)
            add_to_line(s, &c->segment);
        last = c->segment;
    }
    if (s->fault != FAULT_NONE)
        return;
    if (closed && !whole)
        add_to_line(s, &first);
    if (count > 0 && closed && whole)
        outline_loop(s);
    else if (count > 0)
        outline_open(s, whole ? cap : CAP_BUTT, cap);
    else if (c->segment.verb != VERB_MOVE && s->how->pen->cap != CAP_BUTT)
        outline_dot(s, first.p[0]);
}

static void set_sides(Stroker *s)
{
    const Pen *pen = s->how->pen;
    const bool round = affine_invert(pen->matrix, &s->to_pen);
    s->from_pen = round ? pen->matrix : IDENTITY;
    const Parallel parallel = {.out = &s->outline,
                               .distance = round ? pen->width / 2 : 0,
                               .tolerance = s->how->tolerance / affine_max_stretch(s->from_pen)};
    s->left = s->right = (StrokeSide){.parallel = parallel,
                                      .join = pen->join,
                                      .beyond_limit = JOIN_BEVEL,
                                      .miter_limit = pen->miter_limit};
    if (s->how->right_only) {
        s->right.beyond_limit = JOIN_ROUND;
        s->left.join = JOIN_BEVEL;
        s->left.parallel.distance = lesser(parallel.distance, OVERLAP * parallel.tolerance);
    }
}

static Fault stroke_path(const Path *path, const Stroking *how, size_t longest)
{
    Stroker s = {.how = how, .longest = longest, .to_pen = IDENTITY};
    Path dashes = {0};
    set_sides(&s);
    if (how->pen->dash_count > 0) {
        dash_path(&dashes, path, how->pen);
        path = &dashes;
    }
    s.fault = parallel_check(&s.right.parallel, path, how->tolerance);
    for (PathCursor c = path_cursor(path); s.fault == FAULT_NONE && path_next(&c);)
        outline_subpath(&s, &c);
    path_free(&s.line);
    path_free(&s.back);
    path_free(&s.outline);
    path_free(&dashes);
    return s.fault;
}

Fault stroke_in_pieces(const Path *path, const Stroking *how)
{
    return stroke_path(path, how, PIECE_SEGMENTS);
}

typedef struct {
    Path *outline;
    Flattening how;
} Polygons;

static Fault add_polygons(void *context, const Path *piece)
{
    const Polygons *polygons = context;
    flatten_path(polygons->outline, piece, &polygons->how);
    return polygons->outline->fault;
}

void stroke_outline(Path *outline, const Path *path, const Pen *pen, double tolerance)
{
    Polygons polygons = {.outline = outline, .how.tolerance = (1 - CURVES_SHARE) * tolerance};
    const Stroking how = {.pen = pen,
                          .tolerance = CURVES_SHARE * tolerance,
                          .take = add_polygons,
                          .context = &polygons};
    path_fail(outline, stroke_path(path, &how, SIZE_MAX));
}

double pen_reach(const Pen *pen)
{
    const double miter = pen->join == JOIN_MITER ? pen->miter_limit : 1;
    return pen->width / 2 * affine_max_stretch(pen->matrix) *
           greater(miter, pen->cap == CAP_SQUARE ? sqrt(2) : 1);
}
