#include "read/svg/css/cascade.h"

#include "base/alloc.h"
#include "read/svg/css/selector.h"

#include <stdlib.h>

struct Rule {
    const Selector *selector;
    uint64_t rank; /* its specificity, and then its place in the sheets */
    const Declaration *declarations;
    size_t count;
    Rule *next; /* under the same key */
};

/* The first of the stops that is outside quotes and brackets, or the end. */
static char *find_outside(char *at, const char *stops)
{
    size_t depth = 0;
    for (char quote = 0; *at; at++) {
        if (*at == '\\' && at[1])
            at++;
        else if (quote)
            quote = (char)(*at == quote || *at == '\n' ? 0 : quote);
        else if (is_letter(*at) || is_digit(*at))
            continue;
        else if (depth == 0 && strchr(stops, *at))
            break;
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else
            depth += (size_t)is_one_of(*at, "([{") - (depth > 0 && is_one_of(*at, ")]}"));
    }
    return at;
}

static void blank_comments(char *at)
{
    while ((at = strchr(at, '/'))) {
        if (*++at != '*')
            continue;
        at[-1] = *at = ' ';
        while (*at && !(at[0] == '*' && at[1] == '/'))
            *at++ = ' ';
        memset(at, ' ', *at ? 2 : 0);
    }
}

/* Sets cascade->own, and ends each value in place. */
static void split_declarations(Cascade *cascade, char *at)
{
    cascade->own.count = 0;
    while (*at) {
        char *end = find_outside(at, ";"), *next = end + (*end != '\0');
        *end = '\0';
        char *colon = strchr(at, ':'), *bang = colon ? strrchr(colon, '!') : NULL;
        const bool important = bang && text_among(text_trimmed(text_of(bang + 1)), "important");
        if (colon) {
            const Text value = text_trimmed(text_between(colon + 1, important ? bang : end));
            colon[text_end(value) - colon] = '\0';
            APPEND(cascade->own,
                   (Declaration){text_trimmed(text_between(at, colon)), value.at, important});
        }
        at = next;
    }
}

static void file_rule(Cascade *cascade, Rule rule)
{
    Map *map = &cascade->by_tag;
    Text key = text_of("");
    for (const Selector *part = rule.selector;
         part && part->kind != PART_COMBINATOR && map != &cascade->by_id; part = part->next)
        if (part->kind == PART_ID || part->kind == PART_CLASS ||
            (part->kind == PART_TAG && map == &cascade->by_tag)) {
            map = part->kind == PART_ID      ? &cascade->by_id
                  : part->kind == PART_CLASS ? &cascade->by_class
                                             : map;
            key = part->name;
        }
    void **slot = map_slot(map, key);
    rule.rank = (uint64_t)selector_specificity(rule.selector) << 32 | cascade->rule_count++;
    rule.next = *slot;
    *slot = arena_copy(&cascade->arena, &rule, sizeof rule);
}

static void add_rules(Cascade *cascade, const char *selectors, char *block)
{
    split_declarations(cascade, block);
    Rule rule = {.declarations = arena_copy(&cascade->arena, cascade->own.items,
                                            cascade->own.count * sizeof(Declaration)),
                 .count = cascade->own.count};
    do {
        rule.selector = selector_scan(&selectors, &cascade->arena);
        if (!rule.selector || *selectors == ')') {
            warning("style rule with a selector that cannot be read left out");
            return;
        }
        file_rule(cascade, rule);
    } while (*selectors++ == ',');
}

static bool is_for_all_media(const char *prelude)
{
    return strncmp(prelude, "@media", 6) == 0 &&
           text_among(text_trimmed(text_of(prelude + 6)), "all screen");
}

void cascade_add_sheet(Cascade *cascade, char *text)
{
    blank_comments(text);
    for (char *at = text; *(at += strspn(at, " \t\r\n\f}"));) {
        if (strncmp(at, "<!--", 4) == 0 || strncmp(at, "-->", 3) == 0) {
            at += *at == '<' ? 4 : 3;
            continue;
        }
        char *prelude = at, *open = find_outside(at, *at == '@' ? ";{" : "{");
        const bool block = *open == '{';
        at = open + (*open != '\0');
        *open = '\0';
        if (strncmp(prelude, "@import", 7) == 0)
            warning("style sheet in another file left out");
        if (!block || is_for_all_media(prelude))
            continue;
        char *close = find_outside(at, "}");
        at = close + (*close != '\0');
        *close = '\0';
        if (*prelude != '@')
            add_rules(cascade, prelude, open + 1);
    }
}

static void match_rules(Cascade *cascade, const Rule *rule, const Element *element,
                        int64_t *allowance)
{
    for (; rule && *allowance >= 0; rule = rule->next)
        if (selector_matches(rule->selector, element, allowance)) {
            APPEND(cascade->matched, rule);
            *allowance -= 20 * (int64_t)(rule->count + 1);
        }
}

static int compare_rules(const void *a, const void *b)
{
    const uint64_t first = (*(const Rule *const *)a)->rank,
                   second = (*(const Rule *const *)b)->rank;
    return (first > second) - (first < second);
}

static void find_rules(Cascade *cascade, const Element *element, int64_t *allowance)
{
    const char *id = xml_attribute(element, "id"), *classes = xml_attribute(element, "class");
    match_rules(cascade, map_get(&cascade->by_tag, text_of("")), element, allowance);
    match_rules(cascade, map_get(&cascade->by_tag, element->name), element, allowance);
    if (id)
        match_rules(cascade, map_get(&cascade->by_id, text_of(id)), element, allowance);
    for (Text name; classes && next_word(&classes, &name);)
        match_rules(cascade, map_get(&cascade->by_class, name), element, allowance);
    if (cascade->matched.count > 1)
        qsort(cascade->matched.items, cascade->matched.count, sizeof(const Rule *), compare_rules);
}

static void add_declarations(Cascade *cascade, const Declaration *list, size_t count,
                             bool important)
{
    for (size_t i = 0; i < count; i++)
        if (list[i].important == important)
            APPEND(cascade->applying, list[i]);
}

void cascade_find(Cascade *cascade, const Element *element, int64_t *allowance)
{
    const char *style = xml_attribute(element, "style");
    cascade->matched.count = cascade->applying.count = cascade->own.count = 0;
    if (cascade->rule_count > 0)
        find_rules(cascade, element, allowance);
    if (style) {
        const size_t size = strlen(style) + 1;
        char *copy = cascade->own_text.items =
            grow(cascade->own_text.items, &cascade->own_text.capacity, size, 1);
        blank_comments(memcpy(copy, style, size));
        split_declarations(cascade, copy);
    }
    for (int important = 0; important < 2; important++) {
        for (size_t i = 0; i < cascade->matched.count; i++)
            add_declarations(cascade, cascade->matched.items[i]->declarations,
                             cascade->matched.items[i]->count, important);
        add_declarations(cascade, cascade->own.items, cascade->own.count, important);
    }
}

void cascade_free(Cascade *cascade)
{
    free(cascade->by_id.entries);
    free(cascade->by_class.entries);
    free(cascade->by_tag.entries);
    free(cascade->matched.items);
    free(cascade->own.items);
    free(cascade->applying.items);
    free(cascade->own_text.items);
    arena_free(&cascade->arena);
}
