#include "drawing/css/transform.h"

#include "base/alloc.h"

enum { MOST_ARGUMENTS = 16 };

/* Each gives what a function does to the plane, seen along z. */

static Affine make_matrix(const double *v)
{
    return (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
}

static Affine make_matrix_3d(const double *v)
{
    return (Affine){v[0], v[1], v[4], v[5], v[12], v[13]};
}

static Affine make_translation(const double *v)
{
    return affine_translation(v[0], v[1]);
}

static Affine make_scaling(const double *v)
{
    return affine_scaling(v[0], v[1]);
}

static Affine make_uniform_scaling(const double *v)
{
    return affine_scaling(v[0], v[0]);
}

static Affine make_rotation(const double *v)
{
    return affine_rotation(v[0]);
}

static Affine make_rotation_about(const double *v)
{
    return affine_then(affine_then(affine_translation(-v[1], -v[2]), affine_rotation(v[0])),
                       affine_translation(v[1], v[2]));
}

/* About x and about y. */
static Affine make_tilt(const double *v)
{
    return affine_scaling(direction_of_degrees(v[1]).x, direction_of_degrees(v[0]).x);
}

/* Rodrigues' formula. */
static Affine make_rotation_3d(const double *v)
{
    const double length = hypot(hypot(v[0], v[1]), v[2]);
    if (length == 0)
        return IDENTITY;
    const Point turn = direction_of_degrees(v[3]);
    const double x = v[0] / length, y = v[1] / length, z = v[2] / length, k = 1 - turn.x;
    return (Affine){turn.x + k * x * x,
                    k * x * y + z * turn.y,
                    k * x * y - z * turn.y,
                    turn.x + k * y * y,
                    0,
                    0};
}

static Affine make_skew(const double *v)
{
    const Point x = direction_of_degrees(v[0]), y = direction_of_degrees(v[1]);
    return (Affine){1, y.y / y.x, x.y / x.x, 1, 0, 0};
}

/* An argument is a length along x or y, an angle (a), a factor (f) or a number (n). They are stored
 * from `first` on, among values that do nothing. */
typedef struct {
    const char *name, *arguments;
    Affine (*make)(const double *v);
    size_t first;
    bool tilts; /* it may turn the plane out of itself */
} Function;

static const Function FUNCTIONS[] = {
    {"matrix", "nnnnnn", make_matrix, 0, false},
    {"translate", "xy", make_translation, 0, false},
    {"translate translateX", "x", make_translation, 0, false},
    {"scale", "f", make_uniform_scaling, 0, false},
    {"scale", "ff", make_scaling, 0, false},
    {"rotate rotateZ", "a", make_rotation, 0, false},
    {"rotate", "axy", make_rotation_about, 0, false},
    {"skew skewX", "a", make_skew, 0, false},
    {"skewY", "a", make_skew, 1, false},
    {"skew", "aa", make_skew, 0, false},
    {"translateY", "y", make_translation, 1, false},
    {"translateZ", "x", make_translation, 2, false},
    {"translate3d", "xyx", make_translation, 0, false},
    {"scaleX", "f", make_scaling, 0, false},
    {"scaleY", "f", make_scaling, 1, false},
    {"scaleZ", "f", make_scaling, 2, false},
    {"scale3d", "fff", make_scaling, 0, false},
    {"rotateX", "a", make_tilt, 0, true},
    {"rotateY", "a", make_tilt, 1, true},
    {"rotate3d", "nnna", make_rotation_3d, 0, true},
    {"matrix3d", "nnnnnnnnnnnnnnnn", make_matrix_3d, 0, true},
    {"projective", "nnnnnnnnn", NULL, 0, false},
};

static bool scan_argument(const char **text, char kind, const Measures *measures, double *value)
{
    Size size;
    if (kind == 'a')
        return css_scan_angle(text, value);
    if (kind == 'n' || !measures)
        return css_scan_number(text, value);
    if (!css_scan_size(text, &size))
        return false;
    const Axis axis = kind == 'x' ? AXIS_X : AXIS_Y;
    *value = kind == 'f' ? size.value : size_resolve(size, measures, axis);
    return kind != 'f' || !*size.unit || size.kind == SIZE_PERCENT;
}

/* Returns what follows the closing parenthesis, or NULL. */
static const char *scan_arguments(const char *at, const Function *function,
                                  const Measures *measures, double *v)
{
    v[0] = v[1] = function->make == make_scaling;
    v += function->first;
    for (const char *kind = function->arguments; *kind; kind++)
        if (!scan_argument(&at, *kind, measures, v++))
            return NULL;
    return *at == ')' ? css_skip_separator(at + 1) : NULL;
}

static const Function *scan_function(const char **text, const Measures *measures, double *v)
{
    Text name = {*text, 0};
    while (digit_value(*text_end(name)) < 36)
        name.length++;
    const char *open = skip_spaces(text_end(name));
    for (const Function *f = FUNCTIONS; *open == '(' && f < FUNCTIONS + COUNT_OF(FUNCTIONS); f++)
        if (to_lower(*name.at) == *f->name && text_among(name, f->name) &&
            (*text = scan_arguments(open + 1, f, measures, v)))
            return f;
    return NULL;
}

bool css_parse_transform(const char *text, Projective *map)
{
    *map = projective_of_affine(IDENTITY);
    for (text = skip_spaces(text); *text;) {
        double v[MOST_ARGUMENTS];
        const Function *function = scan_function(&text, NULL, v);
        if (!function || function->tilts)
            return false;
        Projective next;
        if (function->make)
            next = projective_of_affine(function->make(v));
        else
            memcpy(next.m, v, sizeof next.m);
        *map = projective_then(next, *map);
    }
    return true;
}

/* A second tilt would bring back the depth that the first has dropped. */
bool css_resolve_transform(const char *text, const Measures *measures, Affine *map)
{
    size_t tilts = 0;
    *map = IDENTITY;
    for (text = skip_spaces(text); *text;) {
        double v[MOST_ARGUMENTS];
        const Function *function = scan_function(&text, measures, v);
        if (!function || !function->make || (tilts += function->tilts) > 1)
            return false;
        *map = affine_then(function->make(v), *map);
    }
    return isfinite(map->a + map->b + map->c + map->d + map->e + map->f);
}
