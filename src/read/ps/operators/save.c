/* save and restore, and the modes of allocation. */
#include "read/ps/graphics/state.h"
#include "read/ps/operators/operators.h"

/* - save save */
static Error op_save(Ps *ps, const Object *arg)
{
    (void)arg;
    if (ps->saves.count == MAX_SAVES || ps->serials == UINT32_MAX)
        return end_unless_ok(ps, fail("limitcheck: saves are nested more than %d deep", MAX_SAVES));
    const Save save = {.serial = ++ps->serials,
                       .changes = ps->vm.journal.count,
                       .gsaves = ps->graphics->stack.count,
                       .global = ps->vm.global,
                       .packing = ps->packing};
    CHECKED(graphics_save(ps));
    APPEND(ps->saves, save);
    ps->vm.save = save.serial;
    return push(ps, (Object){.type = TYPE_SAVE, .integer = save.serial});
}

/* save restore -. Newer objects that are still on a stack stay valid. */
static Error op_restore(Ps *ps, const Object *arg)
{
    size_t level = ps->saves.count;
    while (level > 0 && ps->saves.items[level - 1].serial > arg[0].integer)
        level--;
    if (level == 0 || ps->saves.items[level - 1].serial != arg[0].integer)
        return INVALID_RESTORE;
    const Save save = ps->saves.items[ps->saves.count = level - 1];
    vm_undo(ps, save.changes);
    ps->vm.save = level > 1 ? ps->saves.items[level - 2].serial : 0;
    ps->vm.global = save.global;
    ps->packing = save.packing;
    graphics_restore_to(ps, save.gsaves);
    return NO_ERROR;
}

enum { GLOBAL, PACKING };

static bool *mode(Ps *ps)
{
    return variant(ps) == GLOBAL ? &ps->vm.global : &ps->packing;
}

/* boolean setglobal -, and setpacking */
static Error op_setmode(Ps *ps, const Object *arg)
{
    *mode(ps) = arg[0].integer;
    return NO_ERROR;
}

/* - currentglobal boolean, and currentpacking */
static Error op_currentmode(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, boolean_object(*mode(ps)));
}

/* - vmstatus level used most */
static Error op_vmstatus(Ps *ps, const Object *arg)
{
    (void)arg;
    push(ps, size_object(ps->saves.count));
    push(ps, size_object(ps->vm.used));
    return push(ps, size_object(MAX_VM));
}

const Operator SAVE_OPERATORS[] = {
    {"save", "", op_save, 0},
    {"restore", "v", op_restore, 0},
    {"setglobal", "b", op_setmode, GLOBAL},
    {"setshared", "b", op_setmode, GLOBAL},
    {"setpacking", "b", op_setmode, PACKING},
    {"currentglobal", "", op_currentmode, GLOBAL},
    {"currentshared", "", op_currentmode, GLOBAL},
    {"currentpacking", "", op_currentmode, PACKING},
    {"vmstatus", "", op_vmstatus, 0},
    {"vmreclaim", "i", op_ignore, 0},
    {"setvmthreshold", "i", op_ignore, 0},
    {0},
};
