#include "read/svg/css/variables.h"

#include "base/alloc.h"
#include "drawing/css/tokens.h"

#include <stdlib.h>

/* In operations. */
enum { COST_OF_SCOPE = 1000, COST_OF_LOOKUP = 20 };

struct Scope {
    const Scope *outer;
    Map by_name;
};

typedef struct {
    const char *value;
    const Scope *scope; /* where its own var() are looked up */
    bool active;
} Variable;

static void append(Variables *variables, Text text)
{
    const size_t count = variables->text.count;
    variables->text.items =
        grow(variables->text.items, &variables->text.capacity, count + text.length + 1, 1);
    memcpy(variables->text.items + count, text.at, text.length);
    variables->text.count += text.length;
    variables->text.items[variables->text.count] = '\0';
    budget_charge(text.length);
}

/* From names and values, each of which ends in a NUL. */
static Scope *new_scope(Variables *variables, const Scope *outer, const char *at, const char *end)
{
    Scope *scope = arena_copy(&variables->arena, &(Scope){.outer = outer}, sizeof *scope);
    while (at < end) {
        const Text name = text_of(at);
        const Variable variable = {.value = text_end(name) + 1, .scope = scope};
        *map_slot(&scope->by_name, name) =
            arena_copy(&variables->arena, &variable, sizeof variable);
        at = text_end(text_of(variable.value)) + 1;
        budget_charge(COST_OF_SCOPE);
    }
    return scope;
}

/* Equal declarations in the same scope share their memory, which so does not grow with each
 * element that a rule matches. */
const Scope *variables_declare(Variables *variables, const Scope *outer, const Declarations *list)
{
    const uintptr_t owner = (uintptr_t)outer;
    variables->text.count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Declaration *d = &list->items[i];
        if (!css_is_variable(d->name.at) || text_among(text_of(d->value), "inherit unset"))
            continue;
        if (variables->text.count == 0)
            append(variables, (Text){(const char *)&owner, sizeof owner});
        append(variables, d->name);
        append(variables, (Text){"", 1});
        append(variables, (Text){d->value, strlen(d->value) + 1});
    }
    Text key = {variables->text.items, variables->text.count};
    if (key.length == 0)
        return outer;
    Scope *scope = map_get(&variables->scopes, key);
    if (!scope) {
        key.at = arena_text(&variables->arena, key);
        scope = new_scope(variables, outer, key.at + sizeof owner, text_end(key));
        *map_slot(&variables->scopes, key) = scope;
    }
    return scope;
}

static Variable *look_up(const Scope *scope, Text name)
{
    Variable *variable = NULL;
    for (; scope && !variable; scope = scope->outer) {
        variable = map_get(&scope->by_name, name);
        budget_charge(COST_OF_LOOKUP + name.length);
    }
    return variable && !text_among(text_of(variable->value), "initial") ? variable : NULL;
}

static bool expand(Variables *variables, const Scope *scope, Text text, size_t depth);

/* From what stands between the parentheses of var(): a name, and perhaps a fallback. */
static bool expand_reference(Variables *variables, const Scope *scope, Text inside, size_t depth)
{
    Text name;
    text_split(&inside, ',', &name);
    Variable *variable = look_up(scope, text_trimmed(name));
    const size_t start = variables->text.count;
    if (variable && !variable->active) {
        variable->active = true;
        const bool valid = expand(variables, variable->scope, text_of(variable->value), depth);
        variable->active = false;
        if (valid)
            return true;
    }
    variables->text.count = start;
    return inside.at && expand(variables, scope, text_trimmed(inside), depth);
}

static bool expand(Variables *variables, const Scope *scope, Text text, size_t depth)
{
    const char *end = text_end(text);
    budget_charge(COST_OF_LOOKUP + text.length);
    if (depth > MAX_CSS_DEPTH || !has_budget())
        return false;
    for (const char *at = text.at; at + 4 < end; at++) {
        if (at[3] != '(' || !text_among((Text){at, 3}, "var"))
            continue;
        const Text inside = {at + 4, css_span(at + 4, ")")};
        append(variables, text_between(text.at, at));
        if (text_end(inside) >= end || !expand_reference(variables, scope, inside, depth + 1))
            return false;
        at = text_end(inside);
        text.at = at + 1;
    }
    append(variables, text_between(text.at, end));
    return variables->text.count <= MAX_SUBSTITUTED_LENGTH;
}

const char *variables_substitute(Variables *variables, const Scope *scope, const char *value)
{
    variables->text.count = 0;
    return expand(variables, scope, text_of(value), 0) ? variables->text.items : NULL;
}

void variables_free(Variables *variables)
{
    for (size_t i = 0; i < variables->scopes.capacity; i++) {
        const Scope *scope = variables->scopes.entries[i].value;
        if (scope)
            free(scope->by_name.entries);
    }
    free(variables->scopes.entries);
    free(variables->text.items);
    arena_free(&variables->arena);
}
