/* The virtual memory: names, composite objects, their collection, and save and restore.
 *
 * Garbage is collected only between the operators of the outermost run, unless one of them allows
 * it, so an operator may keep objects in C variables. Nothing here fails: the run ends at its next
 * step once VM is used up. */
#ifndef READ_PS_VM_H
#define READ_PS_VM_H

#include "base/arena.h"
#include "geometry/array.h"
#include "read/ps/object.h"

#define MAX_VM ((size_t)512 << 20)

/* How to undo a change: the former items of a run of an array, or a dictionary's former entry. */
typedef struct {
    Object container, key, before;
    uint32_t stamp;
    bool existed;
} Change;

typedef struct {
    Cell *cells;
    size_t used, collect_at;
    ARRAY(Cell *) to_trace;
    ARRAY(Change) journal;
    uint32_t save; /* the serial number of the innermost save; 0 for none */
    uint32_t made;
    bool global;
    Name **names;
    size_t name_count, name_slots;
    Arena permanent_names; /* those made before the program starts, which are never collected */
    bool started;

} Vm;

/* A zeroed struct of `size` bytes that starts with a Cell. */
void *cell_new(Ps *ps, const CellType *type, size_t size);
/* Counts memory that the cell has come to own. */
void cell_owns(Ps *ps, Cell *cell, size_t size);
void mark_cell(Ps *ps, Cell *cell);
void mark_objects(Ps *ps, const Object *objects, size_t count);
/* Frees all that neither the cells marked so far nor the journal refer to. */
void vm_sweep(Ps *ps);
void vm_free(Ps *ps);

Object name_of(Ps *ps, Text text);

static inline Object name_for(Ps *ps, const char *text)
{
    return name_of(ps, text_of(text));
}

/* Lengths are at most MAX_LENGTH. `bytes` and `items` may be NULL, for zeros and nulls. */
Object string_new(Ps *ps, const void *bytes, size_t length);
Object array_new(Ps *ps, const Object *items, size_t length);
Object array_of_numbers(Ps *ps, const double *values, size_t count);
/* The items, for changing. Under a save, it costs as much as the view is long. */
Object *array_change(Ps *ps, Object array);

static inline void array_put(Ps *ps, Object array, size_t index, Object item)
{
    *array_change(ps, interval_of(array, index, 1)) = item;
}

/* Whether it is an array of exactly this many numbers, and which. */
bool numbers_of(Object array, double *values, size_t count);

/* Undoes the changes after the first `count` of the journal. */
void vm_undo(Ps *ps, size_t count);
/* Whether a change to what was last recorded under `stamp` must go in the journal. */
bool vm_must_record(const Ps *ps, const Cell *cell, uint32_t stamp);
void vm_record(Ps *ps, Change change);

/* dict.c. None of these heeds access, and a key is never null. */

Object dict_new(Ps *ps, size_t max_length);
/* NULL if there is none. It lasts until the dictionary changes. */
const Object *dict_get(Ps *ps, const Dict *dict, Object key);
void dict_put(Ps *ps, Dict *dict, Object key, Object value);
void dict_remove(Ps *ps, Dict *dict, Object key);
void dict_add_all(Ps *ps, Dict *to, const Dict *from);
Object dict_copy(Ps *ps, const Dict *dict);
void dict_undo(Ps *ps, const Change *change);

/* These take any object as the dictionary, and give null or `otherwise` for what is not there. */
Object value_at(Ps *ps, Object dict, Object key);
Object field(Ps *ps, Object dict, const char *key);
double number_field(Ps *ps, Object dict, const char *key, double otherwise);
/* -1 if it is not an integer from 0 to `most`. */
int64_t count_field(Ps *ps, Object dict, const char *key, int64_t otherwise, int64_t most);
void set_field(Ps *ps, Object dict, const char *key, Object value);

#endif
