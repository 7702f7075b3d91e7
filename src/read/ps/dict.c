/* Dictionaries: open hash tables. Declared in vm.h. */
#include "read/ps/machine.h"

#include <stdlib.h>

enum { FIRST_SLOTS = 8, MOST_SLOTS_AHEAD = 1024 };

static void trace_dict(Ps *ps, Cell *cell)
{
    const Dict *dict = (Dict *)cell;
    for (size_t i = 0; i < dict->slots; i++) {
        mark_objects(ps, &dict->entries[i].key, 1);
        mark_objects(ps, &dict->entries[i].value, 1);
    }
}

static void release_dict(Cell *cell)
{
    free(((Dict *)cell)->entries);
}

/* A string stands for its name, and a whole real for its integer. */
static Object as_key(Ps *ps, Object key)
{
    if (key.type == TYPE_STRING) {
        budget_charge(key.length / 4U);
        return name_of(ps, object_text(key));
    }
    if (key.type == TYPE_REAL && fabs(key.real) <= INT32_MAX && key.real == floor(key.real))
        return integer_object((int64_t)key.real);
    return key;
}

/* Addresses play no part, so that "forall" keeps one order from run to run. */
static size_t hash_key(Object key)
{
    if (key.type == TYPE_NAME)
        return key.name->hash;
    if (key.type == TYPE_OPERATOR)
        return text_hash(text_of(key.op->name));
    return (size_t)((key.type >= TYPE_STRING ? key.cell->serial : (uint64_t)key.integer) *
                        0x9e3779b97f4a7c15 >>
                    40);
}

/* The key's entry, or else the free one where it belongs. */
static Entry *find(const Dict *dict, Object key)
{
    Entry *removed = NULL;
    for (size_t i = hash_key(key);; i++) {
        Entry *entry = &dict->entries[i & (dict->slots - 1)];
        if (same_object(entry->key, key))
            return entry;
        if (entry->key.type == TYPE_NULL && entry->value.type == TYPE_NULL)
            return removed ? removed : entry;
        removed = !removed && entry->key.type == TYPE_NULL ? entry : removed;
    }
}

static void rebuild(Ps *ps, Dict *dict, size_t room)
{
    Entry *old = dict->entries;
    const size_t old_slots = dict->slots;
    for (dict->slots = old_slots > 0 ? old_slots : FIRST_SLOTS; 3 * dict->slots < 4 * room;)
        dict->slots *= 2;
    dict->entries = allocate(dict->slots, sizeof(Entry));
    dict->used = dict->count;
    cell_owns(ps, &dict->cell, (dict->slots - old_slots) * sizeof(Entry));
    for (size_t i = 0; i < old_slots; i++)
        if (old[i].key.type != TYPE_NULL)
            *find(dict, old[i].key) = old[i];
    free(old);
    ps->epoch += old != NULL;
}

Object dict_new(Ps *ps, size_t max_length)
{
    static const CellType TYPE = {.trace = trace_dict, .release = release_dict};
    Dict *dict = cell_new(ps, &TYPE, sizeof *dict);
    dict->max_length = max_length;
    rebuild(ps, dict, max_length < MOST_SLOTS_AHEAD ? max_length : MOST_SLOTS_AHEAD);
    return dict_object(dict);
}

const Object *dict_get(Ps *ps, const Dict *dict, Object key)
{
    const Entry *entry = find(dict, as_key(ps, key));
    return entry->key.type == TYPE_NULL ? NULL : &entry->value;
}

static void forget_binding(Object key)
{
    if (key.type == TYPE_NAME)
        key.name->epoch = 0;
}

static Entry *insert(Ps *ps, Dict *dict, Object key)
{
    if (4 * (dict->used + 1) > 3 * dict->slots)
        rebuild(ps, dict, dict->count + dict->count / 2 + 1);
    Entry *entry = find(dict, key);
    dict->used += entry->value.type == TYPE_NULL;
    dict->max_length += ++dict->count > dict->max_length ? dict->count : 0;
    *entry = (Entry){.key = key};
    forget_binding(key);
    return entry;
}

static void erase(Dict *dict, Entry *entry)
{
    forget_binding(entry->key);
    *entry = (Entry){.value = MARK_OBJECT};
    dict->count--;
}

static void record(Ps *ps, Dict *dict, Object key, const Entry *entry)
{
    const bool existed = entry->key.type != TYPE_NULL;
    if (vm_must_record(ps, &dict->cell, entry->stamp))
        vm_record(ps, (Change){.container = dict_object(dict),
                               .key = key,
                               .before = entry->value,
                               .stamp = entry->stamp,
                               .existed = existed});
}

void dict_put(Ps *ps, Dict *dict, Object key, Object value)
{
    key = as_key(ps, key);
    Entry *entry = find(dict, key);
    record(ps, dict, key, entry);
    if (entry->key.type == TYPE_NULL)
        entry = insert(ps, dict, key);
    entry->value = value;
    entry->stamp = ps->vm.save;
}

void dict_remove(Ps *ps, Dict *dict, Object key)
{
    Entry *entry = find(dict, key = as_key(ps, key));
    if (entry->key.type == TYPE_NULL)
        return;
    record(ps, dict, key, entry);
    erase(dict, entry);
}

void dict_undo(Ps *ps, const Change *change)
{
    Dict *dict = change->container.dict;
    Entry *entry = find(dict, change->key);
    if (change->existed) {
        entry = entry->key.type == TYPE_NULL ? insert(ps, dict, change->key) : entry;
        entry->value = change->before;
        entry->stamp = change->stamp;
    } else if (entry->key.type != TYPE_NULL) {
        erase(dict, entry);
    }
}

void dict_add_all(Ps *ps, Dict *to, const Dict *from)
{
    budget_charge(2 * from->slots);
    for (size_t i = 0; i < from->slots; i++)
        if (from->entries[i].key.type != TYPE_NULL)
            dict_put(ps, to, from->entries[i].key, from->entries[i].value);
}

Object dict_copy(Ps *ps, const Dict *dict)
{
    const Object copy = dict_new(ps, dict->count + 2);
    dict_add_all(ps, copy.dict, dict);
    return copy;
}

Object value_at(Ps *ps, Object dict, Object key)
{
    const Object *value =
        dict.type == TYPE_DICT && key.type != TYPE_NULL ? dict_get(ps, dict.dict, key) : NULL;
    return value ? *value : NULL_OBJECT;
}

Object field(Ps *ps, Object dict, const char *key)
{
    return value_at(ps, dict, name_for(ps, key));
}

double number_field(Ps *ps, Object dict, const char *key, double otherwise)
{
    const Object value = field(ps, dict, key);
    return is_number(value) ? number_of(value) : otherwise;
}

int64_t count_field(Ps *ps, Object dict, const char *key, int64_t otherwise, int64_t most)
{
    const double value = number_field(ps, dict, key, (double)otherwise);
    return value >= 0 && value <= (double)most ? (int64_t)value : -1;
}

void set_field(Ps *ps, Object dict, const char *key, Object value)
{
    dict_put(ps, dict.dict, name_for(ps, key), value);
}
