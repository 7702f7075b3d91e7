/* The interpreter: its stacks, its loop, and what operators are. */
#ifndef READ_PS_MACHINE_H
#define READ_PS_MACHINE_H

#include "base/alloc.h"
#include "base/budget.h"
#include "read/ps/vm.h"
#include "read/reader.h"

/* A fuzzer runs faster, and reaches the limits, where the stacks and new arrays are a fraction of
 * the size. */
#ifndef STACK_DIVISOR
#define STACK_DIVISOR 1
#endif

enum {
    MAX_OPERANDS = 1000000 / STACK_DIVISOR,
    MAX_FRAMES = 100000 / STACK_DIVISOR,
    MAX_DICTS = 2000,
    MAX_SAVES = 10000,
    MAX_CALLS = 100
};

/* An operator may push this many results without asking for room. */
enum { SPARE_OPERANDS = 256, PERMANENT_DICTS = 3 };

/* The language's errors, in the order of their handlers in errors.c. */
typedef enum {
    NO_ERROR,
    DICT_STACK_UNDERFLOW,
    INVALID_ACCESS,
    INVALID_EXIT,
    INVALID_FILE_ACCESS,
    INVALID_FONT,
    INVALID_RESTORE,
    IO_ERROR,
    LIMIT_CHECK,
    NO_CURRENT_POINT,
    RANGE_CHECK,
    STACK_UNDERFLOW,
    SYNTAX_ERROR,
    TYPE_CHECK,
    UNDEFINED,
    UNDEFINED_RESOURCE,
    UNDEFINED_RESULT,
    UNMATCHED_MARK,
    STOPPING, /* a stop is on its way out through an operator that called a procedure */
    ENDING,   /* the run is over, with ps->status; nothing catches this */
} Error;

/* Returns from the calling function when `call` gives an error. */
#define CHECKED(call) \
    do { \
        const Error error_ = (call); \
        if (error_ != NO_ERROR) \
            return error_; \
    } while (0)

/* The operands of its signature are checked and popped first, and `arg` points to the deepest of
 * them, so a push overwrites them. After an error they are on the stack again.
 *
 * In a signature: * any, n number, i integer, u integer from 0, b boolean, s string, a array,
 * p procedure, d dictionary, f file, k any but null, t name or string, g gstate, v save,
 * l string or array, c string, array or dictionary. */
struct Operator {
    const char *name; /* NULL ends a table */
    char signature[8];
    Error (*run)(Ps *ps, const Object *arg);
    int variant; /* for operators that share a function */
};

typedef enum { FRAME_PROCEDURE, FRAME_FILE, FRAME_LOOP, FRAME_STOPPED, FRAME_AFTER } FrameKind;

typedef struct Frame Frame;

/* An entry of the execution stack. From FRAME_LOOP on, `resume` runs when it comes to the top. */
struct Frame {
    Object object; /* a procedure, a file, or a loop's body */
    FrameKind kind;
    Error (*resume)(Ps *ps, Frame *frame);
    Object subject; /* what a loop goes through */
    int64_t index, count;
    double step, limit;
};

typedef struct {
    uint32_t serial;
    size_t changes, gsaves;
    bool global, packing;
} Save;

/* Objects that the interpreter keeps for itself. */
typedef enum {
    KEPT_INPUT,
    KEPT_ERRORDICT,
    KEPT_ERROR_STATE,
    KEPT_LOCAL_RESOURCES,
    KEPT_GLOBAL_RESOURCES,
    KEPT_USER_PARAMETERS,
    KEPT_SYSTEM_PARAMETERS,
    KEPT_INTERNAL,
    KEPT_STANDARD_ENCODING,
    KEPT_LOADED_FONTS,
    KEPT_LAST_FONT,
    KEPT_JPEG, /* the one whose stand-in was last read */
    KEPT_COUNT
} Kept;

typedef struct {
    uint64_t word;
    Name *name;
} RecentName;

struct Ps {
    Object *top, *operands; /* `top` is one past the last */
    Frame *frame_top, *frames, *frame_base;
    uint64_t epoch;
    Object command; /* what is being executed */
    struct Graphics *graphics;
    ARRAY(Object) dicts, scanned;
    ARRAY(char) token;
    ARRAY(Save) saves;
    Vm vm;
    RecentName recent[64];
    Object kept[KEPT_COUNT];
    uint64_t bytes_counted; /* of the input, towards the budget */
    size_t calls, error_line;
    size_t collecting_calls; /* garbage is collected in calls no deeper than this */
    uint32_t serials, random;
    bool packing;
    Error stream_error; /* met by a filter's procedure */
    Status status;
    Input *input;
    const ReadOptions *options;
};

static inline Error push(Ps *ps, Object object)
{
    *ps->top++ = object;
    return NO_ERROR;
}

static inline size_t operand_count(const Ps *ps)
{
    return (size_t)(ps->top - ps->operands);
}
static inline int variant(const Ps *ps)
{
    return ps->command.op->variant;
}

static inline Error check_readable(Object o)
{
    return access_of(o) & UNREADABLE ? INVALID_ACCESS : NO_ERROR;
}
static inline Error check_writable(Object o)
{
    return access_of(o) ? INVALID_ACCESS : NO_ERROR;
}

/* Ends the run unless the status is STATUS_OK. */
static inline Error end_unless_ok(Ps *ps, Status status)
{
    if (status == STATUS_OK)
        return NO_ERROR;
    ps->status = status;
    return ENDING;
}

/* machine.c */

/* For an operator that may run long: ends the run if a budget is used up. */
Error check_budgets(Ps *ps);
Error make_room(Ps *ps, size_t operands);
Error push_numbers(Ps *ps, const double *values, size_t count);
/* Checks and pops further operands, as for an operator's signature. */
Error take(Ps *ps, const char *signature, const Object **arg);
Error take_numbers(Ps *ps, double *values, size_t count);
/* The number of operands above the topmost mark. */
Error count_to_mark(Ps *ps, size_t *count);

Error push_frame(Ps *ps, Frame frame);
/* Arranges for the object to be executed next. */
Error schedule(Ps *ps, Object object);
/* Executes the object now, to its end. The caller's `arg` is overwritten meanwhile. */
Error call(Ps *ps, Object object);
/* Unwinds to the innermost "stopped". */
Error stop(Ps *ps);

/* The value on the dictionary stack, or NULL. `where` may be NULL. */
const Object *look_up(Ps *ps, Object key, Object *where);
Error begin_dict(Ps *ps, Object dict);
/* Leaves at most this many on the dictionary stack. */
void keep_dicts(Ps *ps, size_t count);

static inline Object current_dict(const Ps *ps)
{
    return ps->dicts.items[ps->dicts.count - 1];
}

/* errors.c */

void errors_start(Ps *ps);
/* Hands an error of ps->command to its handler in errordict. */
Error raise_error(Ps *ps, Error error);
/* Reports the error that $error holds, if it holds a new one. */
Status report_uncaught(Ps *ps);

/* scanner.c */

/* Reads one object. At the end of the file, *found is false. */
Error scan_object(Ps *ps, File *file, Object *object, bool *found);

/* The short way through a file that can be read: pushes the plain numbers that come next, and gives
 * the plain executable name after them. NULL where scan_object() must go on. */
Name *scan_plain_tokens(Ps *ps, File *file);

/* run.c */

void define_operators(Ps *ps, Object dict, const Operator *table);
void collect_garbage(Ps *ps);

typedef struct {
    Object *top;
    size_t calls;
} Collecting;

/* Between these two, garbage is collected in the operator's calls as it is around the operator,
 * which holds nothing but `held`. Its operands are lost, even if it fails. */
Error begin_collecting(Ps *ps, Object held, Collecting *before);
void end_collecting(Ps *ps, const Collecting *before);

#endif
