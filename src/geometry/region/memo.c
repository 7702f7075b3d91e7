#include "geometry/region/memo.h"

#include <stdlib.h>

enum { SLOT_BITS = 12, LARGEST_PATH = 2000, MOST_POINTS = 500000 };

typedef struct {
    Path path, result;
    Recipe recipe;
} Entry;

/* Most paths come only once, so the first leaves nothing but its hash. */
struct MemoSlot {
    uint64_t hash;
    Entry *entry;
};

/* Steps are shifted by an odd fraction, so that round numbers do not lie between two. */
static uint64_t mixed(uint64_t hash, double value, double per_step)
{
    return (hash ^ hash >> 29 ^
            (uint64_t)(int64_t)clamp(value * per_step + 0.37, -0x1p62, 0x1p62)) *
           0x9e3779b97f4a7c15U;
}

static uint64_t hash_of(const Path *path, const Recipe *recipe)
{
    const Point *p = path->points.items;
    const double per_step = 1 / recipe->tolerance;
    uint64_t hash = path->verbs.count;
    for (size_t i = 1; i < path->points.count; i++)
        hash = mixed(mixed(hash, p[i].x - p[0].x, per_step), p[i].y - p[0].y, per_step);
    for (size_t i = 0; i < MEMO_SETTINGS; i++)
        hash = mixed(hash, recipe->settings[i], 0x1p20);
    return hash;
}

static bool same_numbers(const double *a, const double *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

static bool same_shape(const Path *a, const Path *b, double tolerance)
{
    if (a->verbs.count != b->verbs.count || a->points.count != b->points.count ||
        a->numbers.count != b->numbers.count ||
        memcmp(a->verbs.items, b->verbs.items, a->verbs.count) != 0 ||
        !same_numbers(a->numbers.items, b->numbers.items, a->numbers.count))
        return false;
    const Point *p = a->points.items, *q = b->points.items, shift = point_sub(q[0], p[0]);
    const double noise =
        lesser(0x1p-44 * (point_magnitude(p[0]) + point_magnitude(q[0])), 1e-6 * tolerance);
    for (size_t i = 1; i < a->points.count; i++)
        if (!(point_magnitude(point_sub(point_add(p[i], shift), q[i])) <= noise))
            return false;
    return true;
}

static bool answers(const Entry *entry, const Path *path, const Recipe *recipe)
{
    return entry && entry->recipe.tolerance == recipe->tolerance &&
           same_numbers(entry->recipe.settings, recipe->settings, MEMO_SETTINGS) &&
           same_shape(&entry->path, path, recipe->tolerance);
}

static void forget(Memo *memo, MemoSlot *slot)
{
    if (!slot->entry)
        return;
    memo->points -= slot->entry->path.points.count + slot->entry->result.points.count;
    path_free(&slot->entry->path);
    path_free(&slot->entry->result);
    free(slot->entry);
    slot->entry = NULL;
}

static void remember(Memo *memo, MemoSlot *slot, const Path *path, const Recipe *recipe)
{
    forget(memo, slot);
    Entry *entry = slot->entry = memo->points < MOST_POINTS ? malloc(sizeof *entry) : NULL;
    if (!entry)
        return;
    *entry = (Entry){.recipe = *recipe};
    path_copy(&entry->path, path);
    recipe->make(&entry->result, path, recipe->context);
    memo->points += entry->path.points.count + entry->result.points.count;
}

/* NULL if the work must be done. */
static const Entry *look_up(Memo *memo, const Path *path, const Recipe *recipe)
{
    if (!memo->slots && !(memo->slots = calloc((size_t)1 << SLOT_BITS, sizeof(MemoSlot))))
        return NULL;
    const uint64_t hash = hash_of(path, recipe);
    MemoSlot *slot = &memo->slots[hash >> (64 - SLOT_BITS)];
    if (answers(slot->entry, path, recipe))
        return slot->entry;
    const bool again = slot->hash == hash;
    slot->hash = hash;
    if (again)
        remember(memo, slot, path, recipe);
    return again && answers(slot->entry, path, recipe) ? slot->entry : NULL;
}

void memo_make(Memo *memo, Path *result, const Path *path, const Recipe *recipe)
{
    const bool small = !path_is_empty(path) && path->points.count <= LARGEST_PATH;
    const Entry *entry = memo && small ? look_up(memo, path, recipe) : NULL;
    if (!entry) {
        recipe->make(result, path, recipe->context);
        return;
    }
    const Point shift = point_sub(path->points.items[0], entry->path.points.items[0]);
    const size_t first = result->points.count;
    path_append(result, &entry->result);
    for (size_t i = first; i < result->points.count; i++)
        result->points.items[i] = point_add(result->points.items[i], shift);
}

void memo_free(Memo *memo)
{
    for (size_t i = 0; memo->slots && i < (size_t)1 << SLOT_BITS; i++)
        forget(memo, &memo->slots[i]);
    free(memo->slots);
}
