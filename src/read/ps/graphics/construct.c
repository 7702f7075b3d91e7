/* Building the current path, and asking about it. */
#include "drawing/limits.h"
#include "geometry/flatten/flatten.h"
#include "read/ps/graphics/state.h"
#include "read/ps/operators/operators.h"

enum { MAX_TURNS = 10000 };

Error check_built(Ps *ps, const Path *path)
{
    budget_charge(path->points.count);
    return end_unless_ok(ps, check_path(path));
}

static inline Error path_error(Ps *ps)
{
    const Fault fault = gstate(ps)->path.fault;
    return fault == FAULT_NONE ? NO_ERROR : end_unless_ok(ps, fault_status(fault));
}

static Error to_user(Ps *ps, Affine *map)
{
    if (path_is_empty(&gstate(ps)->path))
        return NO_CURRENT_POINT;
    return affine_invert(gstate(ps)->ctm, map) ? NO_ERROR : UNDEFINED_RESULT;
}

/* In user space. */
static Error current_point(Ps *ps, Point *point)
{
    Affine map;
    CHECKED(to_user(ps, &map));
    *point = affine_point(map, path_end(&gstate(ps)->path));
    return NO_ERROR;
}

static inline Point point_of(const Object *arg)
{
    return (Point){number_of(arg[0]), number_of(arg[1])};
}

/* The map for an operator's coordinates, which are relative to the current point if its variant
 * says so. */
static inline Affine operand_map(const Ps *ps)
{
    const GState *g = gstate(ps);
    Affine map = g->ctm;
    if (variant(ps)) {
        map.e = path_end(&g->path).x;
        map.f = path_end(&g->path).y;
    }
    return map;
}

/* - newpath - */
static Error op_newpath(Ps *ps, const Object *arg)
{
    (void)arg;
    new_path(ps);
    return NO_ERROR;
}

/* x y moveto -, and rmoveto */
static Error op_moveto(Ps *ps, const Object *arg)
{
    Path *path = &gstate(ps)->path;
    if (variant(ps) && path_is_empty(path))
        return NO_CURRENT_POINT;
    path_move(path, affine_point(operand_map(ps), point_of(arg)));
    return path_error(ps);
}

/* x y lineto -, and rlineto */
static Error op_lineto(Ps *ps, const Object *arg)
{
    Path *path = &gstate(ps)->path;
    if (path_is_empty(path))
        return NO_CURRENT_POINT;
    path_line(path, affine_point(operand_map(ps), point_of(arg)));
    budget_charge(8);
    return path_error(ps);
}

/* x1 y1 x2 y2 x3 y3 curveto -, and rcurveto */
static Error op_curveto(Ps *ps, const Object *arg)
{
    Path *path = &gstate(ps)->path;
    if (path_is_empty(path))
        return NO_CURRENT_POINT;
    const Affine map = operand_map(ps);
    path_cubic(path, affine_point(map, point_of(arg)), affine_point(map, point_of(arg + 2)),
               affine_point(map, point_of(arg + 4)));
    budget_charge(24);
    return path_error(ps);
}

/* - closepath - */
static Error op_closepath(Ps *ps, const Object *arg)
{
    (void)arg;
    path_close(&gstate(ps)->path);
    return path_error(ps);
}

/* The cubic between two unit vectors that are at most a quarter turn apart. */
static void add_arc_piece(GState *g, Point center, double radius, Point from, Point to,
                          double radians)
{
    const Affine map = affine_then((Affine){radius, 0, 0, radius, center.x, center.y}, g->ctm);
    const double handle = 4.0 / 3 * tan(radians / 4);
    path_cubic(&g->path, affine_point(map, point_step(from, point_perp(from), handle)),
               affine_point(map, point_step(to, point_perp(to), -handle)), affine_point(map, to));
}

/* A line to where the path already is would add nothing. */
static void lead_to(GState *g, Point user)
{
    const Point p = affine_point(g->ctm, user);
    if (path_is_empty(&g->path))
        path_move(&g->path, p);
    else if (point_magnitude(point_sub(p, path_end(&g->path))) > 1e-13 * point_magnitude(p))
        path_line(&g->path, p);
}

/* x y radius from to arc -, and arcn. It is divided at the axes. */
static Error op_arc(Ps *ps, const Object *arg)
{
    const Point center = point_of(arg);
    const double radius = number_of(arg[2]), sign = variant(ps);
    double sweep = sign * (number_of(arg[4]) - number_of(arg[3])),
           at = fmod(sign * number_of(arg[3]), 360);
    if (!(fabs(sweep) <= 360.0 * MAX_TURNS))
        return LIMIT_CHECK;
    sweep += sweep < 0 ? 360 * ceil(-sweep / 360) : 0;
    lead_to(gstate(ps), point_step(center, direction_of_degrees(sign * at), radius));
    if (sweep == 0 && path_last_verb(&gstate(ps)->path) == VERB_MOVE)
        path_line(&gstate(ps)->path, path_end(&gstate(ps)->path));
    for (const double end = at + sweep; at < end; budget_charge(40)) {
        const double axis = 90 * (floor(at / 90 + 1e-9) + 1), next = axis < end - 1e-7 ? axis : end;
        add_arc_piece(gstate(ps), center, radius, direction_of_degrees(sign * at),
                      direction_of_degrees(sign * next), sign * (next - at) * PI / 180);
        at = next;
    }
    return path_error(ps);
}

/* x1 y1 x2 y2 radius arct -;  the same with arcto gives the two points of contact. */
static Error op_arct(Ps *ps, const Object *arg)
{
    GState *g = gstate(ps);
    const Point corner = point_of(arg);
    const double radius = fabs(number_of(arg[4]));
    Point start, first = corner, second = corner;
    CHECKED(current_point(ps, &start));
    const Point in = point_unit(point_sub(corner, start)),
                out = point_unit(point_sub(point_of(arg + 2), corner));
    const double sine = point_cross(in, out), turn = atan2(sine, point_dot(in, out));
    if (fabs(sine) > 1e-12) {
        first = point_step(corner, in, -radius * tan(fabs(turn) / 2));
        second = point_step(corner, out, radius * tan(fabs(turn) / 2));
    }
    lead_to(g, first);
    if (!point_equal(first, second)) {
        const Point from = point_scale(point_perp(in), -copysign(1, sine)),
                    to = point_scale(point_perp(out), -copysign(1, sine));
        const Point center = point_step(first, from, -radius),
                    middle = point_unit(point_sub(corner, center));
        const bool halved = fabs(turn) > PI / 2 + 1e-9;
        if (halved)
            add_arc_piece(g, center, radius, from, middle, turn / 2);
        add_arc_piece(g, center, radius, halved ? middle : from, to, halved ? turn / 2 : turn);
    }
    budget_charge(60);
    CHECKED(path_error(ps));
    return push_numbers(ps, (const double[]){first.x, first.y, second.x, second.y},
                        variant(ps) ? 4 : 0);
}

/* - currentpoint x y */
static Error op_currentpoint(Ps *ps, const Object *arg)
{
    Point p;
    (void)arg;
    CHECKED(current_point(ps, &p));
    return push_numbers(ps, (const double[]){p.x, p.y}, 2);
}

/* - pathbbox x0 y0 x1 y1. A last move counts only if it is all there is. */
static Error op_pathbbox(Ps *ps, const Object *arg)
{
    const Path *path = &gstate(ps)->path;
    Affine map;
    (void)arg;
    CHECKED(to_user(ps, &map));
    const size_t count =
        path->points.count - (path->verbs.count > 1 && path_last_verb(path) == VERB_MOVE);
    const Box box = affine_box(map, box_of_points(path->points.items, count));
    budget_charge(count);
    return push_numbers(ps, (const double[]){box.min.x, box.min.y, box.max.x, box.max.y}, 4);
}

/* - flattenpath -;  - reversepath - */
static Error op_flattenpath(Ps *ps, const Object *arg)
{
    GState *g = gstate(ps);
    Path *result = &ps->graphics->scratch;
    (void)arg;
    CHECKED(check_built(ps, &g->path));
    path_clear(result);
    if (variant(ps)) {
        g->spent = path_is_flat(&g->path) ? g->spent : lesser(g->spent + READER_SHARE, 0.5);
        flatten_path(result, &g->path, &(Flattening){.tolerance = graphics_tolerance(ps)});
    } else {
        path_append_reversed(result, &g->path);
    }
    replace_path(ps, result);
    budget_charge(20 * result->points.count);
    return path_error(ps);
}

Error path_as_program(Ps *ps, const Object operators[4], Object *program)
{
    static const size_t KINDS[] = {
        [VERB_MOVE] = 0, [VERB_LINE] = 1, [VERB_CUBIC] = 2, [VERB_CLOSE] = 3};
    const Path *path = &gstate(ps)->path;
    Affine map = IDENTITY;
    CHECKED(path_is_empty(path) ? NO_ERROR : to_user(ps, &map));
    CHECKED(check_built(ps, path));
    if (3 * path->points.count > MAX_LENGTH)
        return LIMIT_CHECK;
    *program = array_new(ps, NULL, 3 * path->points.count);
    size_t count = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        for (size_t i = c.segment.verb != VERB_MOVE;
             i <= c.segment.degree && c.segment.verb != VERB_CLOSE; i++) {
            const Point p = affine_point(map, c.segment.p[i]);
            if (!isfinite(p.x + p.y))
                return UNDEFINED_RESULT;
            program->array->items[count++] = real_object(p.x);
            program->array->items[count++] = real_object(p.y);
        }
        program->array->items[count++] = operators[KINDS[c.segment.verb]];
    }
    *program = interval_of(*program, 0, count);
    return NO_ERROR;
}

static Error resume_pathforall(Ps *ps, Frame *frame)
{
    Object item;
    while (is_number(item = item_at(frame->subject, (size_t)frame->index++)))
        push(ps, item);
    ps->frame_top -= item.type == TYPE_NULL;
    return item.type == TYPE_NULL ? NO_ERROR : schedule(ps, item);
}

/* move line curve close pathforall - */
static Error op_pathforall(Ps *ps, const Object *arg)
{
    Object program;
    CHECKED(path_as_program(ps, arg, &program));
    return push_frame(ps,
                      (Frame){.kind = FRAME_LOOP, .resume = resume_pathforall, .subject = program});
}

const Operator PATH_OPERATORS[] = {
    {"newpath", "", op_newpath, 0},
    {"moveto", "nn", op_moveto, 0},
    {"rmoveto", "nn", op_moveto, 1},
    {"lineto", "nn", op_lineto, 0},
    {"rlineto", "nn", op_lineto, 1},
    {"curveto", "nnnnnn", op_curveto, 0},
    {"rcurveto", "nnnnnn", op_curveto, 1},
    {"closepath", "", op_closepath, 0},
    {"arc", "nnnnn", op_arc, 1},
    {"arcn", "nnnnn", op_arc, -1},
    {"arct", "nnnnn", op_arct, 0},
    {"arcto", "nnnnn", op_arct, 1},
    {"currentpoint", "", op_currentpoint, 0},
    {"pathbbox", "", op_pathbbox, 0},
    {"flattenpath", "", op_flattenpath, 1},
    {"reversepath", "", op_flattenpath, 0},
    {"pathforall", "pppp", op_pathforall, 0},
    {"setbbox", "nnnn", op_ignore, 0},
    {"ucache", "", op_ignore, 0},
    {0},
};
