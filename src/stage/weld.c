#include "stage/weld.h"

#include "base/alloc.h"
#include "base/progress.h"
#include "geometry/index/locality.h"
#include "geometry/region/unite.h"
#include "stage/parts/whole_page.h"

#include <stdlib.h>

/* Large, since it sets how wide a seam is closed. */
static const double WELD_SHARE = 1.0 / 3;

enum { KEY_COUNT = 5 };

typedef struct {
    PagePart *part;
    uint64_t keys[KEY_COUNT]; /* fills that may weld have the same */
} Member;

static Member member_of(PagePart *part)
{
    const Paint *paint = &part->held.style.fill;
    return (Member){.part = part,
                    .keys = {part->veil, (uintptr_t)part->layer, color_packed(paint->color),
                             (uint64_t)(paint->color.opacity * 0x1p52),
                             (uintptr_t)paint->gradient}};
}

static int compare_keys(const Member *a, const Member *b)
{
    for (size_t i = 0; i < KEY_COUNT; i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] < b->keys[i] ? -1 : 1;
    return 0;
}

static int compare_members(const void *first, const void *second)
{
    const Member *a = first, *b = second;
    const int by_keys = compare_keys(a, b);
    return by_keys != 0 ? by_keys : (a->part > b->part) - (a->part < b->part);
}

static bool weld_together(const Member *a, const Member *b)
{
    return compare_keys(a, b) == 0 &&
           paint_equal(&a->part->held.style.fill, &b->part->held.style.fill);
}

static Box member_box(const void *members, size_t i)
{
    return ((const Member *)members)[i].part->box;
}

/* The union of several is no longer the shape that an id names, nor one that a stroke doubles. */
static Status weld_members(const Member *members, size_t count, double tolerance, double spent)
{
    uint32_t *order = locality_order(count, member_box, members);
    Union all = {.tolerance = tolerance, .fault = order ? FAULT_NONE : FAULT_MEMORY};
    for (size_t i = 0; order && i < count; i++) {
        ShapeCopy *held = &members[order[i]].part->held;
        progress("--weld: fill", i + 1, count);
        if (held->origin.clean) {
            union_take_outline(&all, held->path);
            held->path = (Path){0};
        } else {
            union_add(&all, (Fill){&held->path, held->style.rule});
            path_free(&held->path);
        }
    }
    free(order);
    ShapeCopy *first = &members[0].part->held;
    union_finish(&all, &first->path);
    first->style.rule = FILL_NONZERO;
    first->spent = spent;
    if (count > 1) {
        free(first->id);
        first->id = NULL;
        first->origin.doubled = false;
    }
    return fault_status(first->path.fault);
}

static Status weld_page(WholePage *page)
{
    const double tolerance = whole_page_spend(page, WELD_SHARE);
    Member *members = allocate(page->parts.count, sizeof *members);
    size_t count = 0;
    for (PagePart *part = page->parts.items; part < page->parts.items + page->parts.count; part++)
        if (style_fills(&part->held.style))
            members[count++] = member_of(part);
    qsort(members, count, sizeof *members, compare_members);
    Status status = STATUS_OK;
    for (size_t first = 0, end = 0; first < count && status == STATUS_OK; first = end) {
        for (end = first + 1; end < count && weld_together(&members[first], &members[end]);)
            end++;
        status = weld_members(members + first, end - first, tolerance, page->spent);
    }
    free(members);
    return status;
}

Sink *weld_stage(void)
{
    return whole_page_new(sizeof(WholePage), weld_page);
}
