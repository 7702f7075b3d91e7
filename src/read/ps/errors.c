/* errordict, $error, and the message for an error that nothing catches. Declared in machine.h. */
#include "read/ps/fonts/font.h"

#include <stdio.h>

static Error record_error(Ps *ps, const Object *arg);

/* The handlers, in the order of Error. Those after it are never raised: their limits end the run.
 */
static const Operator HANDLERS[] = {{"dictstackunderflow", "*", record_error, 0},
                                    {"invalidaccess", "*", record_error, 0},
                                    {"invalidexit", "*", record_error, 0},
                                    {"invalidfileaccess", "*", record_error, 0},
                                    {"invalidfont", "*", record_error, 0},
                                    {"invalidrestore", "*", record_error, 0},
                                    {"ioerror", "*", record_error, 0},
                                    {"limitcheck", "*", record_error, 0},
                                    {"nocurrentpoint", "*", record_error, 0},
                                    {"rangecheck", "*", record_error, 0},
                                    {"stackunderflow", "*", record_error, 0},
                                    {"syntaxerror", "*", record_error, 0},
                                    {"typecheck", "*", record_error, 0},
                                    {"undefined", "*", record_error, 0},
                                    {"undefinedresource", "*", record_error, 0},
                                    {"undefinedresult", "*", record_error, 0},
                                    {"unmatchedmark", "*", record_error, 0},
                                    {"configurationerror", "*", record_error, 0},
                                    {"dictfull", "*", record_error, 0},
                                    {"dictstackoverflow", "*", record_error, 0},
                                    {"execstackoverflow", "*", record_error, 0},
                                    {"interrupt", "*", record_error, 0},
                                    {"stackoverflow", "*", record_error, 0},
                                    {"timeout", "*", record_error, 0},
                                    {"undefinedfilename", "*", record_error, 0},
                                    {"unregistered", "*", record_error, 0},
                                    {"VMerror", "*", record_error, 0},
                                    {0}};

static const struct {
    const char *error, *meaning;
} MEANINGS[] = {
    {"undefined", "no such name is defined"},
    {"stackunderflow", "too few operands"},
    {"typecheck", "an operand has the wrong type"},
    {"rangecheck", "an operand is out of range"},
    {"nocurrentpoint", "the path needs a moveto first"},
    {"invalidfileaccess", "a program may not use files"},
    {"syntaxerror", "a bracket is unmatched, or the file is cut short"},
    {"ioerror", "encoded data is damaged or cut short"},
    {"undefinedresult", "a division by zero, an overflow, or a matrix with no inverse"},
    {"invalidfont", "the font is malformed"},
};

/* command ERROR - */
static Error record_error(Ps *ps, const Object *arg)
{
    const Object state = ps->kept[KEPT_ERROR_STATE];
    set_field(ps, state, "newerror", boolean_object(true));
    set_field(ps, state, "errorname", name_for(ps, ps->command.op->name));
    set_field(ps, state, "command", arg[0]);
    if (is_true(field(ps, state, "recordstacks"))) {
        set_field(ps, state, "ostack", array_new(ps, ps->operands, operand_count(ps)));
        set_field(ps, state, "dstack", array_new(ps, ps->dicts.items, ps->dicts.count));
        set_field(ps, state, "estack", array_new(ps, NULL, 0));
    }
    budget_charge(50);
    ps->error_line = input_line(ps->input);
    return STOPPING;
}

/* An operator that meets a part of a font that is not read yet is tried again after reading it. */
Error raise_error(Ps *ps, Error error)
{
    for (size_t i = 1; error == INVALID_ACCESS && i <= 3 && i <= operand_count(ps); i++)
        if (is_deferred(*(ps->top - i))) {
            CHECKED(complete_font(ps, *(ps->top - i)));
            return schedule(ps, ps->command);
        }
    const Operator *standard = &HANDLERS[error - 1];
    const Object handler = field(ps, ps->kept[KEPT_ERRORDICT], standard->name);
    push(ps, ps->command);
    return schedule(ps, handler.type == TYPE_NULL ? operator_object(standard) : handler);
}

static void describe_error(Ps *ps, char *text, size_t size)
{
    const Object state = ps->kept[KEPT_ERROR_STATE], command = field(ps, state, "command");
    const Text error = object_text(field(ps, state, "errorname"));
    const Text where =
        command.type == TYPE_OPERATOR ? text_of(command.op->name) : object_text(command);
    const char *meaning = "";
    for (size_t i = 0; i < COUNT_OF(MEANINGS); i++)
        meaning = text_is(error, MEANINGS[i].error) ? MEANINGS[i].meaning : meaning;
    snprintf(text, size, "PostScript error %.*s%s%.*s%s%s%s", QUOTED(error),
             where.length > 0 ? " in '" : "", QUOTED(where), where.length > 0 ? "'" : "",
             *meaning ? ": " : "", meaning);
}

static size_t error_line(void *ps)
{
    return ((const Ps *)ps)->error_line;
}

Status report_uncaught(Ps *ps)
{
    char text[300];
    if (!is_true(field(ps, ps->kept[KEPT_ERROR_STATE], "newerror")))
        return STATUS_OK;
    describe_error(ps, text, sizeof text);
    const Place outer =
        diag_move((Place){.file = ps->input->name, .line = error_line, .context = ps});
    diag_error("%s", text);
    diag_move(outer);
    return STATUS_FAILED;
}

/* - handleerror - */
static Error op_handleerror(Ps *ps, const Object *arg)
{
    char text[300];
    (void)arg;
    describe_error(ps, text, sizeof text);
    if (is_true(field(ps, ps->kept[KEPT_ERROR_STATE], "newerror")))
        warning("the program went on after %s", text);
    set_field(ps, ps->kept[KEPT_ERROR_STATE], "newerror", boolean_object(false));
    return NO_ERROR;
}

void errors_start(Ps *ps)
{
    static const Operator REPORTER[] = {{"handleerror", "", op_handleerror, 0}, {0}};
    const Object handlers = ps->kept[KEPT_ERRORDICT] = dict_new(ps, COUNT_OF(HANDLERS));
    const Object state = ps->kept[KEPT_ERROR_STATE] = dict_new(ps, 10), system = ps->dicts.items[0];
    define_operators(ps, handlers, HANDLERS);
    define_operators(ps, handlers, REPORTER);
    define_operators(ps, system, REPORTER);
    set_field(ps, state, "newerror", boolean_object(false));
    set_field(ps, state, "errorname", NULL_OBJECT);
    set_field(ps, state, "command", NULL_OBJECT);
    set_field(ps, state, "errorinfo", NULL_OBJECT);
    set_field(ps, state, "recordstacks", boolean_object(true));
    set_field(ps, state, "binary", boolean_object(false));
    set_field(ps, system, "errordict", handlers);
    set_field(ps, system, "$error", state);
}
