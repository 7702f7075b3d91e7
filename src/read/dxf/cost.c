#include "read/dxf/cost.h"

#include "base/budget.h"

enum { MAX_BLOCK_DEPTH = 100, ENTITY_COST = 10, LETTER_COST = 40, LABEL_COST = 10 * LETTER_COST };

bool shows_block(const Record *entity)
{
    return text_among(text_of(entity->type),
                      "INSERT DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION");
}

int array_size(const Record *entity, int code)
{
    const Tags head = tags_before(entity->tags, 0);
    const int spacing_code = code - 70 + 44, size = tag_integer(head, code, 1);
    const bool arrayed =
        text_among(text_of(entity->type), "INSERT") && tag_number(head, spacing_code, 0) != 0;
    return arrayed && size > 1 ? size : 1;
}

/* A spline's pieces each have as many points as its degree, and take that many steps each. */
static double own_cost(const Record *entity)
{
    const Tags tags = entity->tags;
    double cost = ENTITY_COST + (text_among(text_of(entity->type), "DIMENSION") ? LABEL_COST : 0),
           degree = 1;
    for (size_t i = 0; i < tags.count; i++) {
        const Tag *tag = &tags.items[i];
        const bool shown = tag->code == 1 || tag->code == 3 || tag->code == 304;
        cost +=
            shown || tag->code < 10 ? (double)strlen(tag->text) * (shown ? LETTER_COST : 0.1) : 1;
        if (tag->code == 94 || (tag->code == 71 && text_among(text_of(entity->type), "SPLINE")))
            degree = greater(degree, tag->number);
    }
    return cost * greater(1, degree * degree / 9);
}

static Status add_nested_cost(Definitions *defined, const Record *entity, size_t depth,
                              double *cost, size_t *nest);

static Status measure(Definitions *defined, Block *block, size_t depth)
{
    double cost = ENTITY_COST + (double)block->head.count;
    block->measuring = true;
    for (size_t i = 0; i < block->entities.count; i++) {
        const Record *entity = &block->entities.items[i];
        cost += own_cost(entity);
        TRY(add_nested_cost(defined, entity, depth + 1, &cost, &block->depth));
    }
    block->measuring = false;
    block->cost = cost;
    return STATUS_OK;
}

/* The entity lies within `depth` blocks. `nest` is raised to the depth of the blocks within it. */
static Status add_nested_cost(Definitions *defined, const Record *entity, size_t depth,
                              double *cost, size_t *nest)
{
    const char *name = tag_text(tags_before(entity->tags, 0), 2, "");
    Block *block = shows_block(entity) ? find_block(defined, name) : NULL;
    if (!block)
        return STATUS_OK;
    if (block->measuring)
        return fail("the block '%.60s' inserts itself: blocks may not form a cycle", name);
    if (depth + block->depth >= MAX_BLOCK_DEPTH)
        return fail("blocks are nested more than %d deep", MAX_BLOCK_DEPTH);
    TRY(block->cost > 0 ? STATUS_OK : measure(defined, block, depth));
    const double copies = (double)array_size(entity, 70) * array_size(entity, 71);
    const Tags *clip = find_clip(&defined->clips, entity);
    *cost +=
        (block->cost + (copies > 1 ? own_cost(entity) : 0) + (clip ? (double)clip->count : 0)) *
        copies;
    *nest = block->depth + 1 > *nest ? block->depth + 1 : *nest;
    return STATUS_OK;
}

Status spend_on_copies(Definitions *defined, const Record *entity)
{
    double values = 0;
    TRY(add_nested_cost(defined, entity, 0, &values, &(size_t){0}));
    return budget_spend(COST_OF_VALUE * (uint64_t)lesser(values, 1e17));
}
