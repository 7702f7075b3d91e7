/* What a program may ask about the interpreter. No answer depends on the machine or the clock. */
#include "read/ps/operators/operators.h"

enum { OPERATIONS_PER_MILLISECOND = 100000 };

/* - usertime milliseconds */
static Error op_usertime(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps,
                integer_object((int64_t)(budget_spent() / OPERATIONS_PER_MILLISECOND % INT32_MAX)));
}

static Object parameters(Ps *ps)
{
    static const char *const LIMITS[] = {
        "MaxFontItem",     "MinFontCompress",  "MaxUPathItem",  "MaxFormItem",     "MaxPatternItem",
        "MaxScreenItem",   "MaxOpStack",       "MaxDictStack",  "MaxExecStack",    "MaxLocalVM",
        "VMThreshold",     "MaxFontCache",     "MaxFormCache",  "MaxPatternCache", "MaxUPathCache",
        "MaxOutlineCache", "MaxScreenStorage", "MaxDisplayList"};
    Object *kept = &ps->kept[variant(ps)];
    if (kept->type == TYPE_NULL) {
        *kept = dict_new(ps, COUNT_OF(LIMITS));
        for (size_t i = 0; i < COUNT_OF(LIMITS); i++)
            set_field(ps, *kept, LIMITS[i], integer_object(MAX_OPERANDS));
        set_field(ps, *kept, "VMReclaim", integer_object(0));
        set_field(ps, *kept, "ByteOrder", boolean_object(false));
        set_field(ps, *kept, "AccurateScreens", boolean_object(false));
        set_field(ps, *kept, "IdiomRecognition", boolean_object(false));
        set_field(ps, *kept, "RealFormat", string_new(ps, "IEEE", 4));
    }
    return *kept;
}

/* dict setuserparams -, and setsystemparams. They are remembered, and change no limit. */
static Error op_setparams(Ps *ps, const Object *arg)
{
    dict_add_all(ps, parameters(ps).dict, arg[0].dict);
    return NO_ERROR;
}

/* - currentuserparams dict, and currentsystemparams */
static Error op_currentparams(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, dict_copy(ps, parameters(ps).dict));
}

/* device currentdevparams dict;  key internaldict dict */
static Error op_internaldict(Ps *ps, const Object *arg)
{
    (void)arg;
    if (ps->kept[KEPT_INTERNAL].type == TYPE_NULL)
        ps->kept[KEPT_INTERNAL] = dict_new(ps, 0);
    return push(ps, ps->kept[KEPT_INTERNAL]);
}

/* Gives `variant` integers, as the status of a cache that is large and empty; after a mark, if
 * that number is negative. */
static Error op_cachestatus(Ps *ps, const Object *arg)
{
    (void)arg;
    if (variant(ps) < 0)
        push(ps, MARK_OBJECT);
    for (int i = variant(ps) < 0 ? -variant(ps) : variant(ps); i > 0; i--)
        push(ps, integer_object(MAX_OPERANDS));
    return NO_ERROR;
}

static Error op_false(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, boolean_object(false));
}

static Error op_zero(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, integer_object(0));
}

static Object user_objects(Ps *ps)
{
    return field(ps, ps->dicts.items[PERMANENT_DICTS - 1], "UserObjects");
}

/* index any defineuserobject -;  index undefineuserobject - */
static Error op_defineuserobject(Ps *ps, const Object *arg)
{
    const size_t index = (size_t)arg[0].integer;
    Object list = user_objects(ps);
    if (index > MAX_LENGTH / 2)
        return LIMIT_CHECK;
    if (list.type != TYPE_ARRAY || index >= list.length) {
        const Object longer = array_new(ps, NULL, 2 * index + 1);
        for (size_t i = 0; i < index; i++)
            longer.array->items[i] = item_at(list, i);
        set_field(ps, ps->dicts.items[PERMANENT_DICTS - 1], "UserObjects", list = longer);
    }
    array_put(ps, list, index, variant(ps) ? arg[1] : NULL_OBJECT);
    return NO_ERROR;
}

/* index execuserobject - */
static Error op_execuserobject(Ps *ps, const Object *arg)
{
    const Object list = user_objects(ps);
    return list.type == TYPE_ARRAY && arg[0].integer < list.length
               ? schedule(ps, items_of(list)[arg[0].integer])
               : RANGE_CHECK;
}

static Object text_constant(Ps *ps, const char *text)
{
    return with_flags(string_new(ps, text, strlen(text)), READ_ONLY);
}

void system_start(Ps *ps)
{
    static const Operator STATUS[] = {{"setduplexmode", "b", op_ignore, 0},
                                      {"settumble", "b", op_ignore, 0},
                                      {"setjobtimeout", "i", op_ignore, 0},
                                      {"setpapertray", "i", op_ignore, 0},
                                      {"checkpassword", "*", op_false, 0},
                                      {"pagecount", "", op_zero, 0},
                                      {0}};
    static const Operator SERVER[] = {{"exitserver", "*", op_ignore, 0}, {0}};
    const Object system = ps->dicts.items[0], status = dict_new(ps, 16), server = dict_new(ps, 1);
    const Object product = text_constant(ps, "bzpath");
    define_operators(ps, status, STATUS);
    define_operators(ps, server, SERVER);
    set_field(ps, status, "product", product);
    set_field(ps, status, "revision", integer_object(1));
    set_field(ps, status, "processcolors", integer_object(3));
    set_field(ps, status, "manualfeed", boolean_object(false));
    set_field(ps, status, "waittimeout", integer_object(0));
    set_field(ps, system, "statusdict", status);
    set_field(ps, system, "serverdict", server);
    set_field(ps, system, "product", product);
    set_field(ps, system, "version", text_constant(ps, "3010"));
    set_field(ps, system, "revision", integer_object(1));
    set_field(ps, system, "serialnumber", integer_object(0));
    set_field(ps, system, "languagelevel", integer_object(3));
    set_field(ps, system, "true", boolean_object(true));
    set_field(ps, system, "false", boolean_object(false));
    set_field(ps, system, "null", NULL_OBJECT);
    set_field(ps, system, "=string", string_new(ps, NULL, 256));
    set_field(ps, ps->dicts.items[PERMANENT_DICTS - 1], "#copies", integer_object(1));
}

const Operator SYSTEM_OPERATORS[] = {
    {"usertime", "", op_usertime, 0},
    {"realtime", "", op_usertime, 0},
    {"setuserparams", "d", op_setparams, KEPT_USER_PARAMETERS},
    {"setsystemparams", "d", op_setparams, KEPT_SYSTEM_PARAMETERS},
    {"currentuserparams", "", op_currentparams, KEPT_USER_PARAMETERS},
    {"currentsystemparams", "", op_currentparams, KEPT_SYSTEM_PARAMETERS},
    {"setdevparams", "sd", op_ignore, 0},
    {"currentdevparams", "s", op_internaldict, 0},
    {"internaldict", "i", op_internaldict, 0},
    {"cachestatus", "", op_cachestatus, 7},
    {"currentcacheparams", "", op_cachestatus, -3},
    {"ucachestatus", "", op_cachestatus, -5},
    {"setcachelimit", "n", op_ignore, 0},
    {"setcacheparams", "", op_cleartomark, 0},
    {"setucacheparams", "", op_cleartomark, 0},
    {"pdfmark", "", op_cleartomark, 0},
    {"startjob", "b*", op_false, 0},
    {"setobjectformat", "i", op_ignore, 0},
    {"currentobjectformat", "", op_zero, 0},
    {"defineuserobject", "u*", op_defineuserobject, 1},
    {"undefineuserobject", "u", op_defineuserobject, 0},
    {"execuserobject", "u", op_execuserobject, 0},
    {0},
};
