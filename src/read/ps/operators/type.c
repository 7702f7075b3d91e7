/* Types and attributes. */
#include "read/ps/operators/operators.h"

/* any type name */
static Error op_type(Ps *ps, const Object *arg)
{
    static const char *const NAMES[] = {
        [TYPE_NULL] = "nulltype",      [TYPE_INTEGER] = "integertype",
        [TYPE_REAL] = "realtype",      [TYPE_BOOLEAN] = "booleantype",
        [TYPE_NAME] = "nametype",      [TYPE_OPERATOR] = "operatortype",
        [TYPE_MARK] = "marktype",      [TYPE_SAVE] = "savetype",
        [TYPE_FONT_ID] = "fonttype",   [TYPE_STRING] = "stringtype",
        [TYPE_ARRAY] = "arraytype",    [TYPE_DICT] = "dicttype",
        [TYPE_FILE] = "filetype",      [TYPE_GSTATE] = "gstatetype",
        [TYPE_PATTERN] = "patterntype"};
    return push(
        ps, with_flags(name_for(ps, arg[0].flags & PACKED ? "packedarraytype" : NAMES[arg[0].type]),
                       EXECUTABLE));
}

/* any cvx any, and cvlit */
static Error op_cvx(Ps *ps, const Object *arg)
{
    return push(ps, variant(ps) ? with_flags(arg[0], EXECUTABLE) : as_literal(arg[0]));
}

/* any xcheck boolean */
static Error op_xcheck(Ps *ps, const Object *arg)
{
    return push(ps, boolean_object(arg[0].flags & EXECUTABLE));
}

/* container readonly container, and the like */
static Error op_restrict(Ps *ps, const Object *arg)
{
    if (arg[0].type < TYPE_STRING)
        return TYPE_CHECK;
    if (arg[0].type != TYPE_DICT)
        return push(ps, with_flags(arg[0], (unsigned)variant(ps)));
    arg[0].dict->access |= (unsigned)variant(ps);
    return push(ps, arg[0]);
}

/* container rcheck boolean, and wcheck */
static Error op_rcheck(Ps *ps, const Object *arg)
{
    return arg[0].type < TYPE_STRING
               ? TYPE_CHECK
               : push(ps, boolean_object(!(access_of(arg[0]) & (unsigned)variant(ps))));
}

/* any gcheck boolean */
static Error op_gcheck(Ps *ps, const Object *arg)
{
    return push(ps, boolean_object(arg[0].type < TYPE_STRING || arg[0].cell->global));
}

const Operator TYPE_OPERATORS[] = {
    {"type", "*", op_type, 0},
    {"cvx", "*", op_cvx, 1},
    {"cvlit", "*", op_cvx, 0},
    {"xcheck", "*", op_xcheck, 0},
    {"readonly", "*", op_restrict, READ_ONLY},
    {"executeonly", "*", op_restrict, EXECUTE_ONLY},
    {"noaccess", "*", op_restrict, NO_ACCESS},
    {"rcheck", "*", op_rcheck, UNREADABLE},
    {"wcheck", "*", op_rcheck, READ_ONLY},
    {"gcheck", "*", op_gcheck, 0},
    {"scheck", "*", op_gcheck, 0},
    {0},
};
