#include "read/svg/css/cascade.h"

#include "base/alloc.h"
#include "drawing/css/tokens.h"

#include <stdlib.h>

enum { COST_OF_DECLARATION = 20 };

static void match_rules(Cascade *cascade, const Rule *rule, const Element *element)
{
    for (; rule && has_budget(); rule = rule->next)
        if (selector_matches(rule->selector, element)) {
            APPEND(cascade->matched, rule);
            budget_charge(COST_OF_DECLARATION * (rule->block.count + 1));
        }
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_rules(const void *first, const void *second)
{
    const Rule *a = *(const Rule *const *)first, *b = *(const Rule *const *)second;
    if (a->layer != b->layer)
        return compare_sizes(a->layer->strength, b->layer->strength);
    if (a->selector->specificity != b->selector->specificity)
        return compare_sizes(a->selector->specificity, b->selector->specificity);
    return compare_sizes(a->number, b->number);
}

static void find_rules(Cascade *cascade, const Element *element)
{
    const Sheets *sheets = &cascade->sheets;
    const char *id = xml_attribute(element, "id"), *classes = xml_attribute(element, "class");
    match_rules(cascade, map_get(&sheets->by_tag, text_of("")), element);
    match_rules(cascade, map_get(&sheets->by_tag, element->name), element);
    if (id)
        match_rules(cascade, map_get(&sheets->by_id, text_of(id)), element);
    for (Text name; classes && next_word(&classes, &name);)
        match_rules(cascade, map_get(&sheets->by_class, name), element);
    if (cascade->matched.count > 1)
        qsort(cascade->matched.items, cascade->matched.count, sizeof(const Rule *), compare_rules);
}

/* Elements in a row often have the same one. */
static Block own_style(Cascade *cascade, const Element *element)
{
    const char *style = xml_attribute(element, "style");
    if (!style)
        return (Block){0};
    if (!cascade->style || strcmp(style, cascade->style) != 0) {
        const size_t size = strlen(style) + 1;
        cascade->own_text.items =
            grow(cascade->own_text.items, &cascade->own_text.capacity, size, 1);
        declarations_split(&cascade->own, memcpy(cascade->own_text.items, style, size));
        cascade->style = style;
    }
    return (Block){.items = cascade->own.items, .count = cascade->own.count};
}

static void add_block(Cascade *cascade, Block block, bool important)
{
    for (size_t i = 0; i < block.count; i++)
        if (block.items[i].important == important)
            APPEND(cascade->applying, block.items[i]);
}

/* For what is important, the order of the layers is reversed. */
static void add_important(Cascade *cascade)
{
    const Rule *const *rules = cascade->matched.items;
    for (size_t end = cascade->matched.count, start = end; end > 0; end = start) {
        while (start > 0 && rules[start - 1]->layer == rules[end - 1]->layer)
            start--;
        for (size_t i = start; i < end; i++)
            add_block(cascade, rules[i]->block, true);
    }
}

void cascade_find(Cascade *cascade, const Element *element)
{
    const Block own = own_style(cascade, element);
    cascade->matched.count = cascade->applying.count = 0;
    if (cascade->sheets.rule_count > 0)
        find_rules(cascade, element);
    for (size_t i = 0; i < cascade->matched.count; i++)
        add_block(cascade, cascade->matched.items[i]->block, false);
    add_block(cascade, own, false);
    add_important(cascade);
    add_block(cascade, own, true);
}

void cascade_free(Cascade *cascade)
{
    sheets_free(&cascade->sheets);
    free(cascade->matched.items);
    free(cascade->own.items);
    free(cascade->applying.items);
    free(cascade->own_text.items);
}
