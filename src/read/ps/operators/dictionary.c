/* Dictionaries and their stack. */
#include "read/ps/operators/operators.h"

/* n dict dict */
static Error op_dict(Ps *ps, const Object *arg)
{
    return push(ps, dict_new(ps, (size_t)arg[0].integer));
}

/* mark key value ... >> dict */
static Error op_close_dict(Ps *ps, const Object *arg)
{
    size_t count;
    CHECKED(count_to_mark(ps, &count));
    if (count % 2 != 0)
        return RANGE_CHECK;
    const Object dict = dict_new(ps, count / 2);
    for (arg = ps->top - count; arg < ps->top; arg += 2) {
        if (arg[0].type == TYPE_NULL)
            return TYPE_CHECK;
        dict_put(ps, dict.dict, arg[0], arg[1]);
    }
    ps->top -= count + 1;
    return push(ps, dict);
}

/* dict maxlength n */
static Error op_maxlength(Ps *ps, const Object *arg)
{
    return push(ps, size_object(arg[0].dict->max_length));
}

/* dict begin - */
static Error op_begin(Ps *ps, const Object *arg)
{
    CHECKED(check_readable(arg[0]));
    return begin_dict(ps, arg[0]);
}

/* - end -;  - cleardictstack - */
static Error op_end(Ps *ps, const Object *arg)
{
    (void)arg;
    if (!variant(ps) && ps->dicts.count == PERMANENT_DICTS)
        return DICT_STACK_UNDERFLOW;
    keep_dicts(ps, variant(ps) ? PERMANENT_DICTS : ps->dicts.count - 1);
    return NO_ERROR;
}

/* key value def -;  key value store - */
static Error op_def(Ps *ps, const Object *arg)
{
    Object dict = current_dict(ps);
    if (variant(ps))
        look_up(ps, arg[0], &dict);
    CHECKED(check_writable(dict));
    dict_put(ps, dict.dict, arg[0], arg[1]);
    return NO_ERROR;
}

/* key load value */
static Error op_load(Ps *ps, const Object *arg)
{
    const Object *value = look_up(ps, arg[0], NULL);
    return value ? push(ps, *value) : UNDEFINED;
}

/* dict key undef - */
static Error op_undef(Ps *ps, const Object *arg)
{
    CHECKED(check_writable(arg[0]));
    dict_remove(ps, arg[0].dict, arg[1]);
    return NO_ERROR;
}

/* dict key known boolean */
static Error op_known(Ps *ps, const Object *arg)
{
    CHECKED(check_readable(arg[0]));
    return push(ps, boolean_object(arg[1].type != TYPE_NULL && dict_get(ps, arg[0].dict, arg[1])));
}

/* key where dict true, or false */
static Error op_where(Ps *ps, const Object *arg)
{
    Object dict;
    const bool found = look_up(ps, arg[0], &dict);
    if (found)
        push(ps, dict);
    return push(ps, boolean_object(found));
}

/* - currentdict dict;  - countdictstack n */
static Error op_currentdict(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, variant(ps) ? size_object(ps->dicts.count) : current_dict(ps));
}

/* array dictstack part */
static Error op_dictstack(Ps *ps, const Object *arg)
{
    return push_stored(ps, arg[0], ps->dicts.items, ps->dicts.count);
}

const Operator DICTIONARY_OPERATORS[] = {
    {"dict", "u", op_dict, 0},
    {">>", "", op_close_dict, 0},
    {"maxlength", "d", op_maxlength, 0},
    {"begin", "d", op_begin, 0},
    {"end", "", op_end, 0},
    {"cleardictstack", "", op_end, 1},
    {"def", "k*", op_def, 0},
    {"store", "k*", op_def, 1},
    {"load", "k", op_load, 0},
    {"undef", "dk", op_undef, 0},
    {"known", "d*", op_known, 0},
    {"where", "k", op_where, 0},
    {"currentdict", "", op_currentdict, 0},
    {"countdictstack", "", op_currentdict, 1},
    {"dictstack", "a", op_dictstack, 0},
    {0},
};
