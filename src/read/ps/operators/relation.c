/* Comparisons, and logic on booleans and bits. */
#include "read/ps/operators/operators.h"

enum { LESS = 1, SAME = 2, MORE = 4 };

/* Programs are written for single precision, where a double's rounding errors do not show. */
static int order_of_numbers(double a, double b)
{
    if (fabs(a - b) <= 1e-14 * fabs(a))
        return SAME;
    return a < b ? LESS : MORE;
}

static int order_of_texts(Text a, Text b)
{
    const size_t common = a.length < b.length ? a.length : b.length;
    const int sign = memcmp(a.at, b.at, common);
    budget_charge(common / 64);
    if (sign != 0)
        return sign < 0 ? LESS : MORE;
    return order_of_numbers((double)a.length, (double)b.length);
}

static bool is_text(Object o)
{
    return o.type == TYPE_NAME || o.type == TYPE_STRING;
}

static bool equal(Object a, Object b)
{
    if (is_number(a) && is_number(b))
        return order_of_numbers(number_of(a), number_of(b)) == SAME;
    if (is_text(a) && is_text(b))
        return order_of_texts(object_text(a), object_text(b)) == SAME;
    return same_object(a, b);
}

/* a b eq boolean, and ne */
static Error op_eq(Ps *ps, const Object *arg)
{
    return push(ps, boolean_object(equal(arg[0], arg[1]) == variant(ps)));
}

/* a b lt boolean, and the like */
static Error op_compare(Ps *ps, const Object *arg)
{
    if (is_number(arg[0]) && is_number(arg[1]))
        return push(ps, boolean_object(order_of_numbers(number_of(arg[0]), number_of(arg[1])) &
                                       variant(ps)));
    if (arg[0].type != TYPE_STRING || arg[1].type != TYPE_STRING)
        return TYPE_CHECK;
    return push(
        ps, boolean_object(order_of_texts(object_text(arg[0]), object_text(arg[1])) & variant(ps)));
}

enum { AND, OR, XOR };

/* a b and both, and the like */
static Error op_logic(Ps *ps, const Object *arg)
{
    const int64_t a = arg[0].integer, b = arg[1].integer;
    if (arg[0].type != arg[1].type || (arg[0].type != TYPE_BOOLEAN && arg[0].type != TYPE_INTEGER))
        return TYPE_CHECK;
    const int64_t results[] = {[AND] = a & b, [OR] = a | b, [XOR] = a ^ b};
    return push(ps, (Object){.type = arg[0].type, .integer = results[variant(ps)]});
}

/* a not opposite */
static Error op_not(Ps *ps, const Object *arg)
{
    if (arg[0].type == TYPE_BOOLEAN)
        return push(ps, boolean_object(!arg[0].integer));
    return arg[0].type == TYPE_INTEGER ? push(ps, integer_object(~arg[0].integer)) : TYPE_CHECK;
}

/* bits left bitshift bits */
static Error op_bitshift(Ps *ps, const Object *arg)
{
    const uint32_t bits = (uint32_t)arg[0].integer;
    const int64_t left = arg[1].integer;
    if (left <= -32 || left >= 32)
        return push(ps, integer_object(0));
    return push(ps, integer_object((int32_t)(left < 0 ? bits >> -left : bits << left)));
}

const Operator RELATION_OPERATORS[] = {
    {"eq", "**", op_eq, true},          {"ne", "**", op_eq, false},
    {"lt", "**", op_compare, LESS},     {"le", "**", op_compare, LESS | SAME},
    {"gt", "**", op_compare, MORE},     {"ge", "**", op_compare, MORE | SAME},
    {"and", "**", op_logic, AND},       {"or", "**", op_logic, OR},
    {"xor", "**", op_logic, XOR},       {"not", "*", op_not, 0},
    {"bitshift", "ii", op_bitshift, 0}, {0},
};
