/* Arithmetic. Integers have 32 bits and overflow into reals, which are doubles and always finite.
 */
#include "read/ps/operators/operators.h"

enum { RANDOM_MODULUS = INT32_MAX, RANDOM_FACTOR = 16807, COST_OF_FUNCTION = 4 };

static Error push_real(Ps *ps, double value)
{
    return isfinite(value) ? push(ps, real_object(value)) : UNDEFINED_RESULT;
}

static bool both_integers(const Object *arg)
{
    return arg[0].type == TYPE_INTEGER && arg[1].type == TYPE_INTEGER;
}

/* a b add a+b, and sub */
static Error op_add(Ps *ps, const Object *arg)
{
    return both_integers(arg)
               ? push(ps, integer_object(arg[0].integer + variant(ps) * arg[1].integer))
               : push_real(ps, number_of(arg[0]) + variant(ps) * number_of(arg[1]));
}

/* a b mul ab */
static Error op_mul(Ps *ps, const Object *arg)
{
    return both_integers(arg) ? push(ps, integer_object(arg[0].integer * arg[1].integer))
                              : push_real(ps, number_of(arg[0]) * number_of(arg[1]));
}

/* a b div a/b */
static Error op_div(Ps *ps, const Object *arg)
{
    return push_real(ps, number_of(arg[0]) / number_of(arg[1]));
}

/* a b idiv quotient;  a b mod remainder */
static Error op_idiv(Ps *ps, const Object *arg)
{
    if (arg[1].integer == 0)
        return UNDEFINED_RESULT;
    return push(ps, integer_object(variant(ps) ? arg[0].integer % arg[1].integer
                                               : arg[0].integer / arg[1].integer));
}

/* a neg -a;  a abs |a| */
static Error op_neg(Ps *ps, const Object *arg)
{
    if (variant(ps) && number_of(arg[0]) >= 0)
        return push(ps, arg[0]);
    return push(ps, arg[0].type == TYPE_INTEGER ? integer_object(-arg[0].integer)
                                                : real_object(-arg[0].real));
}

double without_noise(double value)
{
    return fabs(value - round(value)) <= 1e-13 * fabs(value) ? round(value) : value;
}

enum { FLOOR, CEILING, TRUNCATE, ROUND };

/* a floor whole, and the like. A half rounds up. */
static Error op_round(Ps *ps, const Object *arg)
{
    static double (*const WAYS[])(double) = {
        [FLOOR] = floor, [CEILING] = ceil, [TRUNCATE] = trunc, [ROUND] = floor};
    if (arg[0].type == TYPE_INTEGER)
        return push(ps, arg[0]);
    return push_real(
        ps, WAYS[variant(ps)](without_noise(arg[0].real + (variant(ps) == ROUND ? 0.5 : 0))));
}

enum { ROOT, NATURAL_LOGARITHM, LOGARITHM, ARCSINE, ARCCOSINE };

/* a sqrt root, and the like */
static Error op_function(Ps *ps, const Object *arg)
{
    static double (*const FUNCTIONS[])(double) = {[ROOT] = sqrt,
                                                  [NATURAL_LOGARITHM] = log,
                                                  [LOGARITHM] = log10,
                                                  [ARCSINE] = asin,
                                                  [ARCCOSINE] = acos};
    const double value = FUNCTIONS[variant(ps)](number_of(arg[0]));
    budget_charge(COST_OF_FUNCTION);
    return isfinite(value) ? push_real(ps, variant(ps) >= ARCSINE ? value / PI * 180 : value)
                           : RANGE_CHECK;
}

/* degrees cos value, and sin */
static Error op_cos(Ps *ps, const Object *arg)
{
    const Point direction = direction_of_degrees(number_of(arg[0]));
    budget_charge(COST_OF_FUNCTION);
    return push_real(ps, variant(ps) ? direction.y : direction.x);
}

/* y x atan degrees */
static Error op_atan(Ps *ps, const Object *arg)
{
    const double y = number_of(arg[0]), x = number_of(arg[1]), degrees = atan2(y, x) / PI * 180;
    budget_charge(COST_OF_FUNCTION);
    return x == 0 && y == 0 ? UNDEFINED_RESULT
                            : push_real(ps, degrees < 0 ? degrees + 360 : degrees);
}

/* base exponent exp power */
static Error op_exp(Ps *ps, const Object *arg)
{
    budget_charge(COST_OF_FUNCTION);
    return push_real(ps, pow(number_of(arg[0]), number_of(arg[1])));
}

/* a b min least, and max */
static Error op_min(Ps *ps, const Object *arg)
{
    return push(ps, arg[(number_of(arg[1]) < number_of(arg[0])) != variant(ps)]);
}

/* - rand n, by Park and Miller's generator;  - rrand state */
static Error op_rand(Ps *ps, const Object *arg)
{
    (void)arg;
    if (!variant(ps))
        ps->random = (uint32_t)((uint64_t)ps->random * RANDOM_FACTOR % RANDOM_MODULUS);
    return push(ps, integer_object(ps->random));
}

/* state srand - */
static Error op_srand(Ps *ps, const Object *arg)
{
    const int64_t seed =
        arg[0].integer < 1 ? 1 - arg[0].integer % (RANDOM_MODULUS - 1) : arg[0].integer;
    ps->random = (uint32_t)(seed < RANDOM_MODULUS ? seed : RANDOM_MODULUS - 1);
    return NO_ERROR;
}

const Operator MATH_OPERATORS[] = {
    {"add", "nn", op_add, 1},
    {"sub", "nn", op_add, -1},
    {"mul", "nn", op_mul, 0},
    {"div", "nn", op_div, 0},
    {"idiv", "ii", op_idiv, 0},
    {"mod", "ii", op_idiv, 1},
    {"neg", "n", op_neg, 0},
    {"abs", "n", op_neg, 1},
    {"floor", "n", op_round, FLOOR},
    {"ceiling", "n", op_round, CEILING},
    {"truncate", "n", op_round, TRUNCATE},
    {"round", "n", op_round, ROUND},
    {"sqrt", "n", op_function, ROOT},
    {"ln", "n", op_function, NATURAL_LOGARITHM},
    {"log", "n", op_function, LOGARITHM},
    {"arcsin", "n", op_function, ARCSINE},
    {"arccos", "n", op_function, ARCCOSINE},
    {"cos", "n", op_cos, 0},
    {"sin", "n", op_cos, 1},
    {"atan", "nn", op_atan, 0},
    {"exp", "nn", op_exp, 0},
    {"min", "nn", op_min, 0},
    {"max", "nn", op_min, 1},
    {"rand", "", op_rand, 0},
    {"rrand", "", op_rand, 1},
    {"srand", "i", op_srand, 0},
    {0},
};
