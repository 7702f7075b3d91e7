/* The operand stack. */
#include "read/ps/operators/operators.h"

Error op_ignore(Ps *ps, const Object *arg)
{
    (void)ps, (void)arg;
    return NO_ERROR;
}

/* a b exch b a */
static Error op_exch(Ps *ps, const Object *arg)
{
    const Object first = arg[0];
    push(ps, arg[1]);
    return push(ps, first);
}

/* a dup a a */
static Error op_dup(Ps *ps, const Object *arg)
{
    ps->top++;
    return push(ps, arg[0]);
}

/* an ... a0 n index an ... a0 an */
static Error op_index(Ps *ps, const Object *arg)
{
    return (size_t)arg[0].integer < operand_count(ps) ? push(ps, ps->top[-1 - arg[0].integer])
                                                      : STACK_UNDERFLOW;
}

static void reverse(Object *from, Object *to)
{
    while (to - from > 1) {
        const Object first = *from;
        *from++ = *--to;
        *to = first;
    }
}

/* a1 ... an n shift roll, rotated upward */
static Error op_roll(Ps *ps, const Object *arg)
{
    const int64_t count = arg[0].integer;
    if ((size_t)count > operand_count(ps))
        return STACK_UNDERFLOW;
    Object *first = ps->top - count,
           *middle = first + (count > 0 ? (arg[1].integer % count + count) % count : 0);
    reverse(first, ps->top);
    reverse(first, middle);
    reverse(middle, ps->top);
    budget_charge((size_t)count / 2);
    return NO_ERROR;
}

/* ... clear - */
static Error op_clear(Ps *ps, const Object *arg)
{
    (void)arg;
    ps->top = ps->operands;
    return NO_ERROR;
}

/* ... count ... n */
static Error op_count(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, size_object(operand_count(ps)));
}

/* - mark mark */
static Error op_mark(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, MARK_OBJECT);
}

/* mark ... cleartomark - */
Error op_cleartomark(Ps *ps, const Object *arg)
{
    size_t count;
    (void)arg;
    CHECKED(count_to_mark(ps, &count));
    ps->top -= count + 1;
    return NO_ERROR;
}

/* mark ... counttomark mark ... n */
static Error op_counttomark(Ps *ps, const Object *arg)
{
    size_t count;
    (void)arg;
    CHECKED(count_to_mark(ps, &count));
    return push(ps, size_object(count));
}

const Operator STACK_OPERATORS[] = {
    {"pop", "*", op_ignore, 0},
    {"exch", "**", op_exch, 0},
    {"dup", "*", op_dup, 0},
    {"index", "u", op_index, 0},
    {"roll", "ui", op_roll, 0},
    {"clear", "", op_clear, 0},
    {"count", "", op_count, 0},
    {"mark", "", op_mark, 0},
    {"[", "", op_mark, 0},
    {"<<", "", op_mark, 0},
    {"cleartomark", "", op_cleartomark, 0},
    {"counttomark", "", op_counttomark, 0},
    {0},
};
