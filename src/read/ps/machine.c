#include "read/ps/machine.h"

#include "read/ps/file.h"

#define BIT(type) (1U << (type))

static const unsigned ACCEPTED[128] = {
    ['*'] = ~0U,
    ['n'] = BIT(TYPE_INTEGER) | BIT(TYPE_REAL),
    ['i'] = BIT(TYPE_INTEGER),
    ['u'] = BIT(TYPE_INTEGER),
    ['b'] = BIT(TYPE_BOOLEAN),
    ['s'] = BIT(TYPE_STRING),
    ['a'] = BIT(TYPE_ARRAY),
    ['p'] = BIT(TYPE_ARRAY),
    ['d'] = BIT(TYPE_DICT),
    ['f'] = BIT(TYPE_FILE),
    ['k'] = ~BIT(TYPE_NULL),
    ['t'] = BIT(TYPE_NAME) | BIT(TYPE_STRING),
    ['g'] = BIT(TYPE_GSTATE),
    ['v'] = BIT(TYPE_SAVE),
    ['l'] = BIT(TYPE_STRING) | BIT(TYPE_ARRAY),
    ['c'] = BIT(TYPE_STRING) | BIT(TYPE_ARRAY) | BIT(TYPE_DICT),
};

Error check_budgets(Ps *ps)
{
    if (!budget_is_due())
        return NO_ERROR;
    budget_earn((double)(input_offset(ps->input) - ps->bytes_counted));
    ps->bytes_counted = input_offset(ps->input);
    CHECKED(end_unless_ok(ps, budget_settle()));
    if (ps->vm.used > MAX_VM)
        return end_unless_ok(
            ps, fail("VMerror: the program needs more than %zu MB of memory", MAX_VM >> 20));
    return NO_ERROR;
}

Error make_room(Ps *ps, size_t operands)
{
    if (operand_count(ps) + operands <= MAX_OPERANDS)
        return NO_ERROR;
    return end_unless_ok(ps, fail("stackoverflow: there are more than %d operands", MAX_OPERANDS));
}

Error push_numbers(Ps *ps, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return UNDEFINED_RESULT;
    for (size_t i = 0; i < count; i++)
        push(ps, real_object(values[i]));
    return NO_ERROR;
}

static inline Error take_checked(Ps *ps, const char *signature)
{
    if (!*signature)
        return NO_ERROR;
    size_t count = 1;
    while (signature[count] && count < SPARE_OPERANDS) /* with no bound, it becomes a slow call */
        count++;
    if (operand_count(ps) < count)
        return STACK_UNDERFLOW;
    Object *arg = ps->top - count;
    for (size_t i = 0; i < count; i++) {
        if (signature[i] == 'n' && is_number(arg[i]))
            continue;
        if (!(ACCEPTED[(uint8_t)signature[i]] >> arg[i].type & 1))
            return TYPE_CHECK;
        if (signature[i] == 'u' && arg[i].integer < 0)
            return RANGE_CHECK;
    }
    ps->top = arg;
    return NO_ERROR;
}

Error take(Ps *ps, const char *signature, const Object **arg)
{
    CHECKED(take_checked(ps, signature));
    *arg = ps->top;
    return NO_ERROR;
}

Error take_numbers(Ps *ps, double *values, size_t count)
{
    while (count-- > 0) {
        CHECKED(take_checked(ps, "n"));
        values[count] = number_of(*ps->top);
    }
    return NO_ERROR;
}

Error count_to_mark(Ps *ps, size_t *count)
{
    const Object *at = ps->top;
    while (at > ps->operands && at[-1].type != TYPE_MARK)
        at--;
    *count = (size_t)(ps->top - at);
    budget_charge(*count / 4);
    return at > ps->operands ? NO_ERROR : UNMATCHED_MARK;
}

const Object *look_up(Ps *ps, Object key, Object *where)
{
    for (size_t i = ps->dicts.count; i-- > 0; budget_charge(1)) {
        const Object *value = dict_get(ps, ps->dicts.items[i].dict, key);
        if (value && where)
            *where = ps->dicts.items[i];
        if (value)
            return value;
    }
    return NULL;
}

Error begin_dict(Ps *ps, Object dict)
{
    if (ps->dicts.count == MAX_DICTS)
        return end_unless_ok(
            ps, fail("dictstackoverflow: more than %d dictionaries are open", MAX_DICTS));
    APPEND(ps->dicts, dict);
    ps->epoch++;
    return NO_ERROR;
}

void keep_dicts(Ps *ps, size_t count)
{
    ps->dicts.count = count < ps->dicts.count ? count : ps->dicts.count;
    ps->epoch++;
}

static Error frames_overflow(Ps *ps, int limit)
{
    return end_unless_ok(ps, fail("execstackoverflow: calls are nested more than %d deep", limit));
}

Error push_frame(Ps *ps, Frame frame)
{
    if (ps->frame_top == ps->frames + MAX_FRAMES)
        return frames_overflow(ps, MAX_FRAMES);
    *ps->frame_top++ = frame;
    return NO_ERROR;
}

static inline Error enter(Ps *ps, FrameKind kind, Object object)
{
    if (ps->frame_top == ps->frames + MAX_FRAMES)
        return frames_overflow(ps, MAX_FRAMES);
    ps->frame_top->object = object;
    ps->frame_top->index = 0;
    ps->frame_top++->kind = kind;
    return NO_ERROR;
}

Error schedule(Ps *ps, Object object)
{
    if (is_procedure(object))
        return object.length > 0 ? enter(ps, FRAME_PROCEDURE, object) : NO_ERROR;
    if (!(object.flags & EXECUTABLE))
        return push(ps, object);
    if (object.type == TYPE_FILE || object.type == TYPE_STRING)
        return enter(ps, FRAME_FILE,
                     object.type == TYPE_FILE ? object : file_of_string(ps, object));
    if (object.type == TYPE_NAME || object.type == TYPE_OPERATOR)
        return enter(ps, FRAME_PROCEDURE, array_new(ps, &object, 1));
    return object.type == TYPE_NULL ? NO_ERROR : push(ps, object);
}

static inline Error run_operator(Ps *ps, const Operator *op)
{
    Object *const top = ps->top;
    ps->command = operator_object(op);
    CHECKED(take_checked(ps, op->signature));
    const Error error = op->run(ps, ps->top);
    if (error != NO_ERROR && error < STOPPING) {
        ps->top = top;
        ps->command = operator_object(op);
    }
    return error;
}

static inline Error execute_value(Ps *ps, const Object *value)
{
    if (!(value->flags & EXECUTABLE))
        return push(ps, *value);
    return value->type == TYPE_OPERATOR ? run_operator(ps, value->op) : schedule(ps, *value);
}

static inline Error execute_name(Ps *ps, Name *name)
{
    if (name->epoch != ps->epoch) {
        name->binding = look_up(ps, (Object){.type = TYPE_NAME, .name = name}, NULL);
        name->epoch = ps->epoch;
    }
    if (name->binding)
        return execute_value(ps, name->binding);
    ps->command = (Object){.type = TYPE_NAME, .flags = EXECUTABLE, .name = name};
    return UNDEFINED;
}

/* An object met in a procedure or a file: a procedure there is data. */
static inline Error execute(Ps *ps, const Object *object)
{
    if (!(object->flags & EXECUTABLE) || object->type == TYPE_ARRAY)
        return push(ps, *object);
    return object->type == TYPE_NAME ? execute_name(ps, object->name) : execute_value(ps, object);
}

static Error step_in_file(Ps *ps, Frame *frame)
{
    Object next;
    bool found;
    ps->command = frame->object;
    CHECKED(scan_object(ps, frame->object.file, &next, &found));
    if (!found) {
        ps->frame_top--;
        return NO_ERROR;
    }
    return frame->object.file->gave_sequence ? schedule(ps, next) : execute(ps, &next);
}

/* A procedure leaves the stack before its last item runs, so tail calls take no room. */
static inline Error step(Ps *ps, Frame *frame)
{
    if (frame->kind == FRAME_FILE) {
        File *file = frame->object.file;
        Name *name =
            file->borrowed || file_check(file) == NO_ERROR ? scan_plain_tokens(ps, file) : NULL;
        return name ? execute_name(ps, name) : step_in_file(ps, frame);
    }
    if (frame->kind != FRAME_PROCEDURE)
        return frame->resume(ps, frame);
    const Object *next = items_of(frame->object) + frame->index;
    ps->frame_top -= ++frame->index == frame->object.length;
    return execute(ps, next);
}

Error stop(Ps *ps)
{
    while (ps->frame_top > ps->frame_base)
        if ((--ps->frame_top)->kind == FRAME_STOPPED)
            return push(ps, boolean_object(true));
    return STOPPING;
}

static Error recover(Ps *ps, Error error)
{
    if (error == ENDING)
        return error;
    return error == STOPPING ? stop(ps) : raise_error(ps, error);
}

static Error run_frames(Ps *ps)
{
    while (ps->frame_top > ps->frame_base) {
        budget_charge(1);
        if (budget_is_due() || ps->top > ps->operands + MAX_OPERANDS ||
            ps->vm.used > ps->vm.collect_at) {
            if (ps->calls <= ps->collecting_calls && ps->vm.used > ps->vm.collect_at)
                collect_garbage(ps);
            CHECKED(make_room(ps, 0));
            CHECKED(check_budgets(ps));
        }
        const Error error = step(ps, ps->frame_top - 1);
        CHECKED(error == NO_ERROR ? NO_ERROR : recover(ps, error));
    }
    return NO_ERROR;
}

Error call(Ps *ps, Object object)
{
    if (ps->calls == MAX_CALLS)
        return frames_overflow(ps, MAX_CALLS);
    Frame *const base = ps->frame_base;
    const Object command = ps->command;
    ps->frame_base = ps->frame_top;
    ps->calls++;
    budget_charge(1);
    Error error = schedule(ps, object);
    error = error == NO_ERROR ? run_frames(ps) : error;
    ps->calls--;
    ps->frame_top = ps->frame_base;
    ps->frame_base = base;
    ps->command = command;
    CHECKED(error);
    CHECKED(make_room(ps, 0));
    return check_budgets(ps);
}
