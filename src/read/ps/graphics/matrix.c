/* Matrices. A program sees the current one as going on to device space. */
#include "read/ps/graphics/state.h"
#include "read/ps/operators/operators.h"

static bool is_finite(Affine m)
{
    return isfinite(fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + fabs(m.e) + fabs(m.f));
}

static Affine to_device(Affine ctm)
{
    return affine_then(ctm, affine_scaling(DEVICE_SCALE, DEVICE_SCALE));
}

Error matrix_of(Object array, Affine *matrix)
{
    double v[6];
    if (!numbers_of(array, v, 6))
        return array.type == TYPE_ARRAY && array.length != 6 ? RANGE_CHECK : TYPE_CHECK;
    *matrix = (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
    return NO_ERROR;
}

Box box_field(Ps *ps, Object dict, const char *key)
{
    double v[4];
    if (!numbers_of(field(ps, dict, key), v, 4))
        return EMPTY_BOX;
    return box_between((Point){v[0], v[1]}, (Point){v[2], v[3]});
}

Object matrix_object(Ps *ps, Affine m)
{
    m = is_finite(m) ? m : (Affine){0};
    return array_of_numbers(ps, (const double[]){m.a, m.b, m.c, m.d, m.e, m.f}, 6);
}

static Error push_matrix(Ps *ps, Object array, Affine m)
{
    const Object items[] = {real_object(m.a), real_object(m.b), real_object(m.c),
                            real_object(m.d), real_object(m.e), real_object(m.f)};
    if (!is_finite(m))
        return UNDEFINED_RESULT;
    return array.length != 6 ? RANGE_CHECK : push_stored(ps, array, items, 6);
}

Error set_ctm(Ps *ps, Affine ctm)
{
    if (!is_finite(ctm))
        return UNDEFINED_RESULT;
    gstate(ps)->ctm = ctm;
    return NO_ERROR;
}

/* - matrix matrix */
static Error op_matrix(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, matrix_object(ps, IDENTITY));
}

enum { OF_IDENTITY, OF_DEFAULT, OF_CURRENT };

/* matrix currentmatrix matrix, and the like */
static Error op_currentmatrix(Ps *ps, const Object *arg)
{
    const Affine matrices[] = {[OF_IDENTITY] = IDENTITY,
                               [OF_DEFAULT] = to_device(gstate(ps)->default_ctm),
                               [OF_CURRENT] = to_device(gstate(ps)->ctm)};
    return push_matrix(ps, arg[0], matrices[variant(ps)]);
}

/* - initmatrix - */
static Error op_initmatrix(Ps *ps, const Object *arg)
{
    (void)arg;
    return set_ctm(ps, gstate(ps)->default_ctm);
}

/* matrix setmatrix -;  matrix concat - */
static Error op_concat(Ps *ps, const Object *arg)
{
    Affine m;
    CHECKED(matrix_of(arg[0], &m));
    return set_ctm(ps, affine_then(m, variant(ps)
                                          ? gstate(ps)->ctm
                                          : affine_scaling(1 / DEVICE_SCALE, 1 / DEVICE_SCALE)));
}

/* Null where the last operand is not an array. */
static Object take_optional_matrix(Ps *ps)
{
    const Object *arg;
    return take(ps, "a", &arg) == NO_ERROR ? arg[0] : NULL_OBJECT;
}

enum { TRANSLATE, SCALE, ROTATE };

static Affine simple_map(int kind, const double v[2])
{
    if (kind == ROTATE)
        return affine_rotation(v[0]);
    return kind == TRANSLATE ? affine_translation(v[0], v[1]) : affine_scaling(v[0], v[1]);
}

/* x y translate -;  x y matrix translate matrix; and the like */
static Error op_translate(Ps *ps, const Object *arg)
{
    const Object result = take_optional_matrix(ps);
    double v[2] = {0};
    (void)arg;
    CHECKED(take_numbers(ps, v, variant(ps) == ROTATE ? 1 : 2));
    const Affine m = simple_map(variant(ps), v);
    return result.type == TYPE_ARRAY ? push_matrix(ps, result, m)
                                     : set_ctm(ps, affine_then(m, gstate(ps)->ctm));
}

/* first second result concatmatrix result */
static Error op_concatmatrix(Ps *ps, const Object *arg)
{
    Affine first, second;
    CHECKED(matrix_of(arg[0], &first));
    CHECKED(matrix_of(arg[1], &second));
    return push_matrix(ps, arg[2], affine_then(first, second));
}

/* matrix result invertmatrix result */
static Error op_invertmatrix(Ps *ps, const Object *arg)
{
    Affine m;
    CHECKED(matrix_of(arg[0], &m));
    return affine_invert(m, &m) ? push_matrix(ps, arg[1], m) : UNDEFINED_RESULT;
}

enum { INVERSE = 1, DISTANCE = 2 };

/* x y [matrix] transform x' y', and the like */
static Error op_transform(Ps *ps, const Object *arg)
{
    const Object given = take_optional_matrix(ps);
    Affine m = to_device(gstate(ps)->ctm);
    double v[2];
    (void)arg;
    CHECKED(given.type == TYPE_ARRAY ? matrix_of(given, &m) : NO_ERROR);
    CHECKED(take_numbers(ps, v, 2));
    if (variant(ps) & INVERSE && !affine_invert(m, &m))
        return UNDEFINED_RESULT;
    const Point p =
        affine_point(variant(ps) & DISTANCE ? affine_linear(m) : m, (Point){v[0], v[1]});
    return push_numbers(ps, (const double[]){p.x, p.y}, 2);
}

const Operator MATRIX_OPERATORS[] = {
    {"matrix", "", op_matrix, 0},
    {"identmatrix", "a", op_currentmatrix, OF_IDENTITY},
    {"defaultmatrix", "a", op_currentmatrix, OF_DEFAULT},
    {"currentmatrix", "a", op_currentmatrix, OF_CURRENT},
    {"initmatrix", "", op_initmatrix, 0},
    {"setmatrix", "a", op_concat, 0},
    {"concat", "a", op_concat, 1},
    {"translate", "", op_translate, TRANSLATE},
    {"scale", "", op_translate, SCALE},
    {"rotate", "", op_translate, ROTATE},
    {"concatmatrix", "aaa", op_concatmatrix, 0},
    {"invertmatrix", "aa", op_invertmatrix, 0},
    {"transform", "", op_transform, 0},
    {"itransform", "", op_transform, INVERSE},
    {"dtransform", "", op_transform, DISTANCE},
    {"idtransform", "", op_transform, INVERSE | DISTANCE},
    {0},
};
