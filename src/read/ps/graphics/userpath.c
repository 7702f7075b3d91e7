/* User paths, and tests of what is inside. */
#include "drawing/limits.h"
#include "geometry/region/region.h"
#include "read/ps/binary.h"
#include "read/ps/graphics/state.h"

enum { REPEAT_BASE = 32 };

/* In the order of their codes in an encoded path. */
static const char *const BUILDERS[] = {"setbbox", "moveto",  "rmoveto",   "lineto",
                                       "rlineto", "curveto", "rcurveto",  "arc",
                                       "arcn",    "arct",    "closepath", "ucache"};

static Object builder(Ps *ps, size_t code)
{
    return field(ps, ps->dicts.items[0], BUILDERS[code]);
}

static Error append_encoded(Ps *ps, Object data, Object codes)
{
    size_t next = 0, repeats = 1;
    CHECKED(number_list(ps, data, &data));
    for (size_t i = 0; i < codes.length; i++) {
        const size_t code = bytes_of(codes)[i];
        if (code >= COUNT_OF(BUILDERS) && code <= REPEAT_BASE)
            return RANGE_CHECK;
        for (; code < REPEAT_BASE && repeats > 0; repeats--) {
            const Object op = builder(ps, code);
            for (const char *c = op.op->signature; *c; c++)
                push(ps, item_at(data, next++));
            CHECKED(call(ps, op));
        }
        repeats = code < REPEAT_BASE ? 1 : code - REPEAT_BASE;
    }
    return NO_ERROR;
}

/* Its names mean what they do in systemdict. */
static Error append_user_path(Ps *ps, Object path)
{
    if (path.length == 2 && items_of(path)[1].type == TYPE_STRING)
        return append_encoded(ps, items_of(path)[0], items_of(path)[1]);
    for (size_t i = 0; i < path.length; i++) {
        Object item = items_of(path)[i];
        item = item.type == TYPE_NAME ? value_at(ps, ps->dicts.items[0], item) : item;
        CHECKED(make_room(ps, 1));
        if (!is_number(item) && item.type != TYPE_OPERATOR)
            return TYPE_CHECK;
        CHECKED(is_number(item) ? push(ps, item) : call(ps, item));
    }
    return NO_ERROR;
}

/* path uappend - */
static Error op_uappend(Ps *ps, const Object *arg)
{
    return append_user_path(ps, arg[0]);
}

/* cached upath path */
static Error op_upath(Ps *ps, const Object *arg)
{
    static const char *const NAMES[] = {"moveto", "lineto", "curveto", "closepath", "setbbox"};
    Object names[5], body;
    Affine to_user;
    (void)arg;
    for (size_t i = 0; i < 5; i++)
        names[i] = with_flags(name_for(ps, NAMES[i]), EXECUTABLE);
    CHECKED(path_as_program(ps, names, &body));
    const Box box = body.length > 0 && affine_invert(gstate(ps)->ctm, &to_user)
                        ? affine_box(to_user, path_control_box(&gstate(ps)->path))
                        : (Box){{0, 0}, {0, 0}};
    if (body.length > MAX_LENGTH - 5 || !isfinite(box_magnitude(box)))
        return LIMIT_CHECK;
    const Object path = array_new(ps, NULL, body.length + 5U);
    memcpy(path.array->items,
           (const Object[]){real_object(box.min.x), real_object(box.min.y), real_object(box.max.x),
                            real_object(box.max.y), names[4]},
           5 * sizeof(Object));
    memcpy(path.array->items + 5, items_of(body), body.length * sizeof(Object));
    return push(ps, with_flags(path, EXECUTABLE));
}

/* What an operator does, and to what. */
enum { EVEN_ODD = 1, STROKES = 2, OF_USER_PATH = 4, TESTS = 8, KEEPS_OUTLINE = 16 };

static Error holds_any(Ps *ps, Fill fill, const Point *points, size_t count, bool *inside)
{
    Region region;
    const Fault fault = region_init(&region, fill, graphics_tolerance(ps));
    for (size_t i = 0; fault == FAULT_NONE && !*inside && i < count; i++)
        *inside = region_holds(&region, points[i]);
    region_free(&region);
    budget_charge(drawing_cost(fill.path));
    return end_unless_ok(ps, fault_status(fault));
}

/* An aperture with no area counts by the ends of its lines. */
static Error meets_aperture(Ps *ps, Fill fill, Object user_path, bool *inside)
{
    const Path *aperture = &gstate(ps)->path;
    Path both = {0};
    new_path(ps);
    CHECKED(append_user_path(ps, user_path));
    CHECKED(check_built(ps, aperture));
    intersect_fills(&both, fill, (Fill){.path = aperture, .rule = FILL_NONZERO},
                    graphics_tolerance(ps));
    const Fault fault = both.fault;
    *inside = !path_is_empty(&both);
    path_free(&both);
    CHECKED(end_unless_ok(ps, fault_status(fault)));
    return holds_any(ps, fill, aperture->points.items,
                     path_is_flat(aperture) ? aperture->points.count : 0, inside);
}

/* The place is a point, or the inside of a user path. */
static Error meets_place(Ps *ps, Fill fill, bool *inside)
{
    const Object *arg;
    double v[2];
    if (take(ps, "a", &arg) == NO_ERROR)
        return meets_aperture(ps, fill, arg[0], inside);
    CHECKED(take_numbers(ps, v, 2));
    const Point p = affine_point(gstate(ps)->ctm, (Point){v[0], v[1]});
    return holds_any(ps, fill, &p, 1, inside);
}

static Error test_inside(Ps *ps, FillRule rule)
{
    Path path = {0};
    bool inside = false;
    CHECKED(check_built(ps, &gstate(ps)->path));
    path_copy(&path, &gstate(ps)->path);
    const Error error = meets_place(ps, (Fill){.path = &path, .rule = rule}, &inside);
    path_free(&path);
    return error == NO_ERROR ? push(ps, boolean_object(inside)) : error;
}

static Error use_path(Ps *ps, int how)
{
    const FillRule rule = how & EVEN_ODD ? FILL_EVENODD : FILL_NONZERO;
    Pen pen = current_pen(ps);
    const Object *arg;
    if (how & OF_USER_PATH) {
        if (how & STROKES)
            take_pen_matrix(ps, &pen);
        CHECKED(take(ps, "a", &arg));
        new_path(ps);
        CHECKED(append_user_path(ps, arg[0]));
    }
    if (!(how & (TESTS | KEEPS_OUTLINE)))
        return paint_path(ps, &gstate(ps)->path, rule, how & STROKES ? &pen : NULL);
    CHECKED(how & STROKES ? outline_stroke(ps, &pen) : NO_ERROR);
    return how & TESTS ? test_inside(ps, rule) : NO_ERROR;
}

/* path ufill -;  path [matrix] ustroke -;  x y infill boolean;  and their kin */
static Error op_use_path(Ps *ps, const Object *arg)
{
    const size_t level = ps->graphics->stack.count;
    const int how = variant(ps);
    (void)arg;
    if (how & KEEPS_OUTLINE)
        return use_path(ps, how);
    CHECKED(graphics_save(ps));
    const Error error = use_path(ps, how);
    graphics_restore_to(ps, level);
    return error;
}

const Operator USER_PATH_OPERATORS[] = {
    {"uappend", "a", op_uappend, 0},
    {"upath", "b", op_upath, 0},
    {"ufill", "", op_use_path, OF_USER_PATH},
    {"ueofill", "", op_use_path, OF_USER_PATH | EVEN_ODD},
    {"ustroke", "", op_use_path, OF_USER_PATH | STROKES},
    {"ustrokepath", "", op_use_path, OF_USER_PATH | STROKES | KEEPS_OUTLINE},
    {"strokepath", "", op_use_path, STROKES | KEEPS_OUTLINE},
    {"infill", "", op_use_path, TESTS},
    {"ineofill", "", op_use_path, TESTS | EVEN_ODD},
    {"instroke", "", op_use_path, TESTS | STROKES},
    {"inufill", "", op_use_path, TESTS | OF_USER_PATH},
    {"inueofill", "", op_use_path, TESTS | OF_USER_PATH | EVEN_ODD},
    {"inustroke", "", op_use_path, TESTS | OF_USER_PATH | STROKES},
    {0},
};
