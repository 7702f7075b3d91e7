/* Conditions, loops and stops. A loop is a frame that schedules its body each time it comes up. */
#include "read/ps/operators/operators.h"

enum { MOST_ROUNDS_IMITATED = 100000 };

/* any exec - */
static Error op_exec(Ps *ps, const Object *arg)
{
    return schedule(ps, arg[0]);
}

/* boolean body if - */
static Error op_if(Ps *ps, const Object *arg)
{
    return arg[0].integer ? schedule(ps, arg[1]) : NO_ERROR;
}

/* boolean yes no ifelse - */
static Error op_ifelse(Ps *ps, const Object *arg)
{
    return schedule(ps, arg[arg[0].integer ? 1 : 2]);
}

/* Leaves the loop once it has made all its rounds. */
static bool loop_ends(Ps *ps, const Frame *frame)
{
    ps->frame_top -= frame->index >= frame->count;
    return frame->index >= frame->count;
}

static Error resume_repeat(Ps *ps, Frame *frame)
{
    if (loop_ends(ps, frame))
        return NO_ERROR;
    frame->index++;
    return schedule(ps, frame->object);
}

/* n body repeat -;  body loop - */
static Error op_repeat(Ps *ps, const Object *arg)
{
    const bool endless = variant(ps);
    return push_frame(ps, (Frame){.object = arg[!endless],
                                  .kind = FRAME_LOOP,
                                  .resume = resume_repeat,
                                  .count = endless ? INT64_MAX : arg[0].integer});
}

static Error resume_for(Ps *ps, Frame *frame)
{
    if (loop_ends(ps, frame))
        return NO_ERROR;
    double value = number_of(frame->subject) + (double)frame->index++ * frame->step;
    value = frame->step > 0 ? lesser(value, frame->limit) : greater(value, frame->limit);
    value = frame->step == 0 ? number_of(frame->subject) : value;
    push(ps, frame->subject.type == TYPE_INTEGER && fabs(value) <= INT32_MAX
                 ? integer_object((int64_t)value)
                 : real_object(value));
    return schedule(ps, frame->object);
}

/* Where the last step lands on the limit, printers decide in single precision whether to take it,
 * and programs are written to suit them. */
static int64_t count_rounds(double first, double step, double limit)
{
    if (step == 0)
        return first <= limit ? INT64_MAX : 0;
    const double steps = (limit - first) / step, nearest = round(steps);
    if (nearest >= 1 && nearest <= MOST_ROUNDS_IMITATED && fabs(steps - nearest) < 1e-6 &&
        step != floor(step) && fabs(first) + fabs(limit) < 1e30) {
        float value = (float)first;
        for (int i = 0; i < (int)nearest; i++)
            value += (float)step;
        return (int64_t)nearest + (step > 0 ? value <= (float)limit : value >= (float)limit);
    }
    return (int64_t)clamp(floor(without_noise(steps)) + 1, 0, 1e18);
}

/* first step limit body for - */
static Error op_for(Ps *ps, const Object *arg)
{
    const double first = number_of(arg[0]), step = number_of(arg[1]), limit = number_of(arg[2]);
    const bool whole = arg[0].type == TYPE_INTEGER && arg[1].type == TYPE_INTEGER;
    const int64_t count = count_rounds(first, step, limit);
    budget_charge(whole || count > MOST_ROUNDS_IMITATED + 1 ? 0 : (size_t)count / 4);
    return push_frame(ps, (Frame){.object = arg[3],
                                  .kind = FRAME_LOOP,
                                  .resume = resume_for,
                                  .subject = whole ? arg[0] : real_object(first),
                                  .count = count,
                                  .step = step,
                                  .limit = whole ? without_noise(limit) : limit});
}

static Error resume_forall(Ps *ps, Frame *frame)
{
    const Object subject = frame->subject;
    if (subject.type == TYPE_DICT) {
        frame->count = (int64_t)subject.dict->slots;
        for (; frame->index < frame->count &&
               subject.dict->entries[frame->index].key.type == TYPE_NULL;
             budget_charge(1))
            frame->index++;
    }
    if (loop_ends(ps, frame))
        return NO_ERROR;
    const int64_t i = frame->index++;
    if (subject.type == TYPE_DICT) {
        push(ps, subject.dict->entries[i].key);
        push(ps, subject.dict->entries[i].value);
    } else {
        push(ps, subject.type == TYPE_ARRAY ? items_of(subject)[i]
                                            : integer_object(bytes_of(subject)[i]));
    }
    return schedule(ps, frame->object);
}

/* container body forall - */
static Error op_forall(Ps *ps, const Object *arg)
{
    CHECKED(check_readable(arg[0]));
    return push_frame(ps, (Frame){.object = arg[1],
                                  .kind = FRAME_LOOP,
                                  .resume = resume_forall,
                                  .subject = arg[0],
                                  .count = arg[0].length});
}

/* - exit - */
static Error op_exit(Ps *ps, const Object *arg)
{
    (void)arg;
    for (Frame *above = ps->frame_top; above > ps->frame_base && above[-1].kind != FRAME_STOPPED;
         above--, budget_charge(1))
        if (above[-1].kind == FRAME_LOOP) {
            ps->frame_top = above - 1;
            return NO_ERROR;
        }
    return INVALID_EXIT;
}

static Error resume_stopped(Ps *ps, Frame *frame)
{
    ps->frame_top = frame;
    return push(ps, boolean_object(false));
}

/* any stopped boolean */
static Error op_stopped(Ps *ps, const Object *arg)
{
    CHECKED(push_frame(ps, (Frame){.kind = FRAME_STOPPED, .resume = resume_stopped}));
    return schedule(ps, arg[0]);
}

/* - stop -;  - quit - */
static Error op_stop(Ps *ps, const Object *arg)
{
    (void)arg;
    return (Error)variant(ps);
}

/* - countexecstack n */
static Error op_countexecstack(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, integer_object(ps->frame_top - ps->frames));
}

/* array execstack part */
static Error op_execstack(Ps *ps, const Object *arg)
{
    const Object copy = array_new(ps, NULL, (size_t)(ps->frame_top - ps->frames));
    for (size_t i = 0; i < copy.length; i++)
        copy.array->items[i] = ps->frames[i].object;
    return push_stored(ps, arg[0], items_of(copy), copy.length);
}

const Operator CONTROL_OPERATORS[] = {
    {"exec", "*", op_exec, 0},           {"if", "bp", op_if, 0},
    {"ifelse", "bpp", op_ifelse, 0},     {"repeat", "up", op_repeat, 0},
    {"loop", "p", op_repeat, 1},         {"for", "nnnp", op_for, 0},
    {"forall", "cp", op_forall, 0},      {"exit", "", op_exit, 0},
    {"stopped", "*", op_stopped, 0},     {"stop", "", op_stop, STOPPING},
    {"quit", "", op_stop, ENDING},       {"countexecstack", "", op_countexecstack, 0},
    {"execstack", "a", op_execstack, 0}, {0},
};
