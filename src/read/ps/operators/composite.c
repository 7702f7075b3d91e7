/* Arrays, and the operators that take any kind of container. */
#include "read/ps/graphics/state.h"
#include "read/ps/operators/operators.h"

#include <stdlib.h>

/* n array array;  n string string */
static Error op_array(Ps *ps, const Object *arg)
{
    const size_t length = (size_t)arg[0].integer;
    if (length > MAX_LENGTH / STACK_DIVISOR)
        return LIMIT_CHECK;
    return push(ps, variant(ps) == TYPE_ARRAY ? array_new(ps, NULL, length)
                                              : string_new(ps, NULL, length));
}

/* mark ... ] array */
static Error op_close_array(Ps *ps, const Object *arg)
{
    size_t count;
    (void)arg;
    CHECKED(count_to_mark(ps, &count));
    ps->top -= count + 1;
    return push(ps, array_new(ps, ps->top + 1, count));
}

/* a1 ... an n packedarray array */
static Error op_packedarray(Ps *ps, const Object *arg)
{
    const size_t count = (size_t)arg[0].integer;
    if (count > operand_count(ps))
        return STACK_UNDERFLOW;
    ps->top -= count;
    return push(ps, with_flags(array_new(ps, ps->top, count), PACKED | READ_ONLY));
}

/* container length n */
static Error op_length(Ps *ps, const Object *arg)
{
    const Object o = arg[0];
    if (o.type == TYPE_NAME)
        return push(ps, size_object(o.name->text.length));
    if (o.type == TYPE_ARRAY || o.type == TYPE_STRING)
        return push(ps, size_object(o.length));
    CHECKED(o.type == TYPE_DICT ? check_readable(o) : TYPE_CHECK);
    return push(ps, size_object(o.dict->count));
}

static Error check_index(Object container, Object index)
{
    if (index.type != TYPE_INTEGER)
        return TYPE_CHECK;
    return index.integer < 0 || index.integer >= container.length ? RANGE_CHECK : NO_ERROR;
}

/* container key get value */
static Error op_get(Ps *ps, const Object *arg)
{
    CHECKED(check_readable(arg[0]));
    if (arg[0].type == TYPE_DICT) {
        const Object *value = dict_get(ps, arg[0].dict, arg[1]);
        return value ? push(ps, *value) : UNDEFINED;
    }
    CHECKED(check_index(arg[0], arg[1]));
    return push(ps, arg[0].type == TYPE_ARRAY ? items_of(arg[0])[arg[1].integer]
                                              : integer_object(bytes_of(arg[0])[arg[1].integer]));
}

/* container key value put - */
static Error op_put(Ps *ps, const Object *arg)
{
    CHECKED(check_writable(arg[0]));
    CHECKED(arg[0].type == TYPE_DICT ? NO_ERROR : check_index(arg[0], arg[1]));
    if (arg[0].type == TYPE_DICT)
        dict_put(ps, arg[0].dict, arg[1], arg[2]);
    else if (arg[0].type == TYPE_ARRAY)
        array_put(ps, arg[0], (size_t)arg[1].integer, arg[2]);
    else if (arg[2].type != TYPE_INTEGER || arg[2].integer < 0 || arg[2].integer > UINT8_MAX)
        return arg[2].type != TYPE_INTEGER ? TYPE_CHECK : RANGE_CHECK;
    else
        bytes_of(arg[0])[arg[1].integer] = (uint8_t)arg[2].integer;
    return NO_ERROR;
}

/* whole start n getinterval part */
static Error op_getinterval(Ps *ps, const Object *arg)
{
    CHECKED(check_readable(arg[0]));
    if (arg[1].integer + arg[2].integer > arg[0].length)
        return RANGE_CHECK;
    return push(ps, interval_of(arg[0], (size_t)arg[1].integer, (size_t)arg[2].integer));
}

static Error store(Ps *ps, Object whole, size_t start, const void *from, size_t count)
{
    CHECKED(check_writable(whole));
    if (start + count > whole.length)
        return RANGE_CHECK;
    budget_charge(whole.type == TYPE_ARRAY ? count / 2 : count / 32);
    if (whole.type == TYPE_ARRAY)
        memmove(array_change(ps, interval_of(whole, start, count)), from, count * sizeof(Object));
    else
        memmove(bytes_of(whole) + start, from, count);
    return NO_ERROR;
}

Error push_stored(Ps *ps, Object array, const Object *items, size_t count)
{
    CHECKED(store(ps, array, 0, items, count));
    return push(ps, interval_of(array, 0, count));
}

Error push_filled(Ps *ps, Object string, Text text)
{
    CHECKED(store(ps, string, 0, text.at, text.length));
    return push(ps, interval_of(string, 0, text.length));
}

/* whole start part putinterval - */
static Error op_putinterval(Ps *ps, const Object *arg)
{
    CHECKED(arg[0].type == arg[2].type ? check_readable(arg[2]) : TYPE_CHECK);
    return store(ps, arg[0], (size_t)arg[1].integer,
                 arg[2].type == TYPE_ARRAY ? (const void *)items_of(arg[2]) : bytes_of(arg[2]),
                 arg[2].length);
}

static Error push_all(Ps *ps, const Object *items, size_t count)
{
    CHECKED(make_room(ps, count));
    memcpy(ps->top, items, count * sizeof *items);
    ps->top += count;
    budget_charge(count / 2);
    return NO_ERROR;
}

static Error copy_operands(Ps *ps, int64_t count)
{
    if (count < 0)
        return RANGE_CHECK;
    return (size_t)count > operand_count(ps) ? STACK_UNDERFLOW
                                             : push_all(ps, ps->top - count, (size_t)count);
}

/* a1 ... an n copy a1 ... an a1 ... an;  from to copy part */
static Error op_copy(Ps *ps, const Object *arg)
{
    const Object to = arg[0];
    if (to.type == TYPE_INTEGER)
        return copy_operands(ps, to.integer);
    CHECKED(take(ps, to.type == TYPE_GSTATE ? "g" : "c", &arg));
    const Object from = arg[0];
    CHECKED(from.type == to.type ? check_readable(from) : TYPE_CHECK);
    CHECKED(check_writable(to));
    if (to.type == TYPE_ARRAY || to.type == TYPE_STRING)
        return to.type == TYPE_ARRAY ? push_stored(ps, to, items_of(from), from.length)
                                     : push_filled(ps, to, object_text(from));
    if (to.type == TYPE_DICT)
        dict_add_all(ps, to.dict, from.dict);
    else
        gstate_copy(ps, to, from);
    return push(ps, to);
}

/* array aload a1 ... an array */
static Error op_aload(Ps *ps, const Object *arg)
{
    const Object array = arg[0];
    CHECKED(check_readable(array));
    CHECKED(push_all(ps, items_of(array), array.length));
    return push(ps, array);
}

/* a1 ... an array astore array */
static Error op_astore(Ps *ps, const Object *arg)
{
    const Object array = arg[0];
    if (array.length > operand_count(ps))
        return STACK_UNDERFLOW;
    ps->top -= array.length;
    return push_stored(ps, array, ps->top, array.length);
}

/* body bind body. A procedure inside is marked, so that none is visited twice. */
static Error op_bind(Ps *ps, const Object *arg)
{
    ARRAY(Object) pending = {0};
    Error error = NO_ERROR;
    if (!access_of(arg[0]) || arg[0].flags & PACKED)
        APPEND(pending, arg[0]);
    while (pending.count > 0 && (error = check_budgets(ps)) == NO_ERROR) {
        const Object body = pending.items[--pending.count];
        budget_charge(2U * body.length);
        for (size_t i = 0; i < body.length; i++) {
            const Object item = items_of(body)[i];
            const Object *value =
                item.type == TYPE_NAME && item.flags & EXECUTABLE ? look_up(ps, item, NULL) : NULL;
            if (value && value->type == TYPE_OPERATOR && value->flags & EXECUTABLE)
                array_put(ps, body, i, *value);
            if (is_procedure(item) && !(item.flags & BOUND) &&
                (!access_of(item) || item.flags & PACKED)) {
                array_put(ps, body, i, with_flags(item, READ_ONLY | BOUND));
                APPEND(pending, item);
            }
        }
    }
    free(pending.items);
    return error != NO_ERROR ? error : push(ps, arg[0]);
}

const Operator COMPOSITE_OPERATORS[] = {
    {"array", "u", op_array, TYPE_ARRAY},
    {"string", "u", op_array, TYPE_STRING},
    {"]", "", op_close_array, 0},
    {"packedarray", "u", op_packedarray, 0},
    {"length", "*", op_length, 0},
    {"get", "ck", op_get, 0},
    {"put", "ck*", op_put, 0},
    {"getinterval", "luu", op_getinterval, 0},
    {"putinterval", "lul", op_putinterval, 0},
    {"copy", "*", op_copy, 0},
    {"aload", "a", op_aload, 0},
    {"astore", "a", op_astore, 0},
    {"bind", "a", op_bind, 0},
    {0},
};
