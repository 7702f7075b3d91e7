#include "read/ps/machine.h"

#include <stdlib.h>

enum { FIRST_NAME_SLOTS = 2048, LEAST_GARBAGE = 1 << 19, BYTES_CLEARED_IN_OPERATION = 16 };

void cell_owns(Ps *ps, Cell *cell, size_t size)
{
    cell->size += size;
    ps->vm.used += size;
    budget_charge(size / BYTES_CLEARED_IN_OPERATION);
}

void *cell_new(Ps *ps, const CellType *type, size_t size)
{
    Cell *cell = allocate(1, size);
    *cell = (Cell){.next = ps->vm.cells,
                   .type = type,
                   .serial = ps->vm.made++,
                   .stamp = ps->vm.save,
                   .global = ps->vm.global};
    ps->vm.cells = cell;
    cell_owns(ps, cell, size);
    return cell;
}

void mark_cell(Ps *ps, Cell *cell)
{
    if (!cell || cell->marked)
        return;
    cell->marked = true;
    if (cell->type->trace)
        APPEND(ps->vm.to_trace, cell);
}

void mark_objects(Ps *ps, const Object *objects, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (objects[i].type >= TYPE_STRING)
            mark_cell(ps, objects[i].cell);
        else if (objects[i].type == TYPE_NAME)
            objects[i].name->marked = true;
}

static void free_unmarked(Vm *vm)
{
    for (Cell **link = &vm->cells; *link;) {
        Cell *cell = *link;
        if (cell->marked) {
            cell->marked = false;
            link = &cell->next;
            continue;
        }
        *link = cell->next;
        vm->used -= cell->size;
        if (cell->type->release)
            cell->type->release(cell);
        free(cell);
    }
}

static void rehash_names(Vm *vm, size_t slots)
{
    Name **names = allocate(slots, sizeof(Name *));
    for (size_t i = 0; i < vm->name_slots; i++) {
        if (!vm->names[i])
            continue;
        size_t k = vm->names[i]->hash;
        while (names[k & (slots - 1)])
            k++;
        names[k & (slots - 1)] = vm->names[i];
    }
    free(vm->names);
    vm->names = names;
    vm->name_slots = slots;
}

static size_t name_size(size_t length)
{
    return sizeof(Name) + length + 1 + 4 * sizeof(Name *);
}

/* It leaves gaps in the table, which must then be rehashed. */
static void free_unmarked_names(Vm *vm)
{
    for (size_t i = 0; i < vm->name_slots; i++) {
        Name *name = vm->names[i];
        if (name && (name->marked || name->permanent)) {
            name->marked = false;
        } else if (name) {
            vm->used -= name_size(name->text.length);
            vm->name_count--;
            vm->names[i] = NULL;
            free(name);
        }
    }
}

void vm_sweep(Ps *ps)
{
    Vm *vm = &ps->vm;
    for (size_t i = 0; i < vm->journal.count; i++) {
        const Change *c = &vm->journal.items[i];
        mark_objects(ps, (const Object[]){c->container, c->key, c->before}, 3);
    }
    while (vm->to_trace.count > 0) {
        Cell *cell = vm->to_trace.items[--vm->to_trace.count];
        cell->type->trace(ps, cell);
    }
    free_unmarked(vm);
    free_unmarked_names(vm);
    rehash_names(vm, vm->name_slots > FIRST_NAME_SLOTS && 16 * vm->name_count < vm->name_slots
                         ? vm->name_slots / 2
                         : vm->name_slots);
    memset(ps->recent, 0, sizeof ps->recent);
    vm->collect_at = LEAST_GARBAGE + operand_count(ps) * sizeof(Object) +
                     (vm->used < MAX_VM / 3 ? 2 * vm->used : (vm->used + MAX_VM) / 2);
}

void vm_free(Ps *ps)
{
    free_unmarked(&ps->vm);
    free(ps->vm.to_trace.items);
    free(ps->vm.journal.items);
    free_unmarked_names(&ps->vm);
    free(ps->vm.names);
    arena_free(&ps->vm.permanent_names);
}

Object name_of(Ps *ps, Text text)
{
    Vm *vm = &ps->vm;
    if (2 * vm->name_count >= vm->name_slots)
        rehash_names(vm, vm->name_slots > 0 ? 2 * vm->name_slots : FIRST_NAME_SLOTS);
    const size_t hash = text_hash(text), mask = vm->name_slots - 1;
    size_t i = hash & mask;
    for (; vm->names[i]; i = (i + 1) & mask)
        if (vm->names[i]->hash == hash && text_equal(vm->names[i]->text, text))
            return (Object){.type = TYPE_NAME, .name = vm->names[i]};
    const size_t size = sizeof(Name) + text.length + 1;
    Name *name = vm->names[i] =
        vm->started ? reallocate(NULL, size, 1) : arena_allocate(&vm->permanent_names, size);
    *name = (Name){.text = {name->bytes, text.length}, .hash = hash, .permanent = !vm->started};
    memcpy(name->bytes, text.at, text.length);
    name->bytes[text.length] = '\0';
    vm->name_count++;
    vm->used += name_size(text.length);
    return (Object){.type = TYPE_NAME, .name = vm->names[i]};
}

Object string_new(Ps *ps, const void *bytes, size_t length)
{
    static const CellType TYPE = {0};
    String *string = cell_new(ps, &TYPE, sizeof *string + length);
    if (bytes && length > 0)
        memcpy(string->bytes, bytes, length);
    return (Object){.type = TYPE_STRING, .length = length & MAX_LENGTH, .string = string};
}

static void trace_array(Ps *ps, Cell *cell)
{
    mark_objects(ps, ((Array *)cell)->items, ((Array *)cell)->count);
}

Object array_new(Ps *ps, const Object *items, size_t length)
{
    static const CellType TYPE = {.trace = trace_array};
    Array *array = cell_new(ps, &TYPE,
                            sizeof *array + length * sizeof(Object) +
                                (length / ARRAY_RUN + 1) * sizeof(uint32_t));
    array->count = length;
    if (items && length > 0)
        memcpy(array->items, items, length * sizeof(Object));
    return (Object){.type = TYPE_ARRAY, .length = length & MAX_LENGTH, .array = array};
}

Object array_of_numbers(Ps *ps, const double *values, size_t count)
{
    const Object array = array_new(ps, NULL, count);
    for (size_t i = 0; i < count; i++)
        array.array->items[i] = real_object(values[i]);
    return array;
}

bool numbers_of(Object array, double *values, size_t count)
{
    if (array.type != TYPE_ARRAY || array.length != count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!is_number(items_of(array)[i]))
            return false;
    for (size_t i = 0; i < count; i++)
        values[i] = number_of(items_of(array)[i]);
    return true;
}

bool vm_must_record(const Ps *ps, const Cell *cell, uint32_t stamp)
{
    return stamp < ps->vm.save && cell->stamp < ps->vm.save && !cell->global;
}

void vm_record(Ps *ps, Change change)
{
    APPEND(ps->vm.journal, change);
    ps->vm.used += sizeof change;
}

static uint32_t *run_stamp(Array *array, size_t item)
{
    return (uint32_t *)(array->items + array->count) + item / ARRAY_RUN;
}

static void record_run(Ps *ps, Array *array, size_t first)
{
    const size_t count = array->count - first < ARRAY_RUN ? array->count - first : ARRAY_RUN;
    const Object run = {.type = TYPE_ARRAY, .start = first & MAX_LENGTH, .array = array};
    vm_record(ps, (Change){.container = run,
                           .before = array_new(ps, array->items + first, count),
                           .stamp = *run_stamp(array, first)});
    *run_stamp(array, first) = ps->vm.save;
}

Object *array_change(Ps *ps, Object array)
{
    const size_t start = array.start, end = start + array.length;
    for (size_t i = start - start % ARRAY_RUN; i < end; i += ARRAY_RUN)
        if (vm_must_record(ps, array.cell, *run_stamp(array.array, i)))
            record_run(ps, array.array, i);
    return array.array->items + start;
}

void vm_undo(Ps *ps, size_t count)
{
    Vm *vm = &ps->vm;
    while (vm->journal.count > count) {
        const Change *change = &vm->journal.items[--vm->journal.count];
        vm->used -= sizeof *change;
        if (change->container.type == TYPE_DICT) {
            dict_undo(ps, change);
        } else {
            const Object run = change->container;
            memcpy(run.array->items + run.start, items_of(change->before),
                   change->before.length * sizeof(Object));
            *run_stamp(run.array, run.start) = change->stamp;
        }
    }
}
