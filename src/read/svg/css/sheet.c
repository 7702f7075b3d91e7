#include "read/svg/css/sheet.h"

#include "base/alloc.h"
#include "drawing/css/tokens.h"
#include "read/svg/css/conditions.h"

#include <stdlib.h>

enum { LONGEST_PRELUDE = 1000000 };

/* What a block stands in. */
typedef struct {
    Sheets *sheets;
    const XmlDocument *document;
    Point screen;
    CascadeLayer *layer;
    const Selector *selectors; /* NULL outside a style rule */
    size_t depth;
} Context;

/* Ends the text at the first of the stops, moves on past that, and tells which it was. */
static char cut_at(char **text, const char *stops)
{
    char *end = *text + css_span(*text, stops);
    const char stop = *end;
    *end = '\0';
    *text = end + (stop != '\0');
    return stop;
}

static void add_declaration(Declarations *list, char *text)
{
    char *colon = strchr(text, ':');
    if (!colon)
        return;
    Declaration declaration = {.name = text_trimmed(text_between(text, colon))};
    if (!css_is_variable(declaration.name.at))
        for (char *at = text; at < colon; at++)
            *at = (char)to_lower(*at);
    char *bang = strrchr(colon, '!');
    declaration.important = bang && text_among(text_trimmed(text_of(bang + 1)), "important");
    if (declaration.important)
        *bang = '\0';
    const Text value = text_trimmed(text_of(colon + 1));
    colon[text_end(value) - colon] = '\0';
    declaration.value = value.at;
    APPEND(*list, declaration);
}

void declarations_split(Declarations *list, char *text)
{
    list->count = 0;
    css_blank_comments(text);
    while (*text) {
        char *start = text;
        cut_at(&text, ";");
        add_declaration(list, start);
    }
}

/* Empties the list into a block that lasts. */
static Block keep_block(Sheets *sheets, Declarations *list)
{
    const Block block = {
        .items = arena_copy(&sheets->arena, list->items, list->count * sizeof *list->items),
        .count = list->count};
    free(list->items);
    *list = (Declarations){0};
    return block;
}

static void **slot_for(Sheets *sheets, const Selector *selector)
{
    Text class = {0}, tag = text_of("");
    for (const Selector *part = selector; part && part->kind != PART_COMBINATOR; part = part->next)
        if (part->kind == PART_ID)
            return map_slot(&sheets->by_id, part->name);
        else if (part->kind == PART_CLASS)
            class = part->name;
        else if (part->kind == PART_TAG)
            tag = part->name;
    return class.at ? map_slot(&sheets->by_class, class) : map_slot(&sheets->by_tag, tag);
}

static void file_rules(const Context *context, Block block)
{
    Sheets *sheets = context->sheets;
    for (const Selector *s = context->selectors; s && block.count > 0; s = s->alternative) {
        void **slot = slot_for(sheets, s);
        const Rule rule = {.selector = s,
                           .layer = context->layer,
                           .number = sheets->rule_count++,
                           .block = block,
                           .next = *slot};
        *slot = arena_copy(&sheets->arena, &rule, sizeof rule);
    }
}

/* One with no name is a new one each time. */
static CascadeLayer *inner_layer(Sheets *sheets, CascadeLayer *outer, Text name)
{
    const uintptr_t owner = (uintptr_t)outer;
    char *key = arena_allocate(&sheets->arena, sizeof owner + name.length);
    memcpy(key, &owner, sizeof owner);
    memcpy(key + sizeof owner, name.at, name.length);
    void **slot = map_slot(&sheets->layers, (Text){key, sizeof owner + name.length});
    if (!*slot || name.length == 0) {
        const CascadeLayer layer = {.previous = outer->last_inner};
        *slot = outer->last_inner = arena_copy(&sheets->arena, &layer, sizeof layer);
    }
    return *slot;
}

/* Declares the layers of a list such as "a, b.c", and gives the last. */
static CascadeLayer *declare_layers(const Context *context, const char *names)
{
    CascadeLayer *layer = context->layer;
    Text list = text_of(names), path, name;
    while (text_split(&list, ',', &path)) {
        layer = context->layer;
        for (size_t i = 0; i < MAX_CSS_DEPTH && text_split(&path, '.', &name); i++)
            layer = inner_layer(context->sheets, layer, text_trimmed(name));
    }
    return layer;
}

static void rank_layers(CascadeLayer *layer, size_t *strength)
{
    layer->strength = (*strength)--;
    for (CascadeLayer *inner = layer->last_inner; inner; inner = inner->previous)
        rank_layers(inner, strength);
}

static void read_block(Context context, char *text);

/* `body` is NULL for a rule that ends in a semicolon. */
static void read_at_rule(Context context, const char *prelude, char *body)
{
    const Text name = css_scan_name(&prelude);
    if (text_among(name, "layer"))
        context.layer = declare_layers(&context, prelude);
    if (text_among(name, "import"))
        warning("style sheet in another file left out");
    if (!body)
        return;
    if (text_among(name, "font-face")) {
        Declarations list = {0};
        declarations_split(&list, body);
        APPEND(context.sheets->font_faces, keep_block(context.sheets, &list));
    } else if (text_among(name, "container scope")) {
        warning("style rules in @container or @scope left out");
    } else if (text_among(name, "layer") ||
               (text_among(name, "media") && media_holds(prelude, context.screen)) ||
               (text_among(name, "supports") && supports_holds(prelude))) {
        read_block(context, body);
    }
}

static void read_rule(Context context, const char *prelude, char *body)
{
    if (++context.depth > MAX_CSS_DEPTH) {
        warning("style rules nested more than %d deep left out", MAX_CSS_DEPTH);
    } else if (strlen(prelude) > LONGEST_PRELUDE) {
        warning("style rule that starts with more than %d bytes left out", LONGEST_PRELUDE);
    } else if (*prelude == '@') {
        read_at_rule(context, prelude + 1, body);
    } else if (body) {
        context.selectors = selectors_parse(prelude, context.selectors, &context.sheets->arena);
        if (context.selectors)
            read_block(context, body);
        else
            warning("style rule with a selector that cannot be read left out");
    }
}

static char *skip_filler(char *at)
{
    for (;;) {
        at += strspn(at, " \t\r\n\f}");
        if (strncmp(at, "<!--", 4) != 0 && strncmp(at, "-->", 3) != 0)
            return at;
        at += *at == '<' ? 4 : 3;
    }
}

/* Rules, and within a style rule also declarations. */
static void read_block(Context context, char *text)
{
    Declarations list = {0};
    while (*(text = skip_filler(text)) && xml_fits_memory(context.document)) {
        char *start = text;
        const char *stops = context.selectors || *start == '@' ? ";{" : "{";
        const char stop = cut_at(&text, css_is_variable(start) ? ";" : stops);
        char *body = stop == '{' ? text : NULL;
        if (body)
            cut_at(&text, "}");
        if (body || *start == '@') {
            file_rules(&context, keep_block(context.sheets, &list));
            read_rule(context, start, body);
        } else {
            add_declaration(&list, start);
        }
    }
    file_rules(&context, keep_block(context.sheets, &list));
}

static bool applies(const Element *style, Point screen)
{
    const char *type = xml_attribute(style, "type"), *media = xml_attribute(style, "media");
    return style->content && style->content->last &&
           (!type || !*type || text_among(text_of(type), "text/css")) &&
           (!media || media_holds(media, screen));
}

void sheets_read(Sheets *sheets, XmlDocument *document, Point screen)
{
    const Context top = {
        .sheets = sheets, .document = document, .screen = screen, .layer = &sheets->unlayered};
    for (const StyleElement *sheet = document->styles; sheet; sheet = sheet->next) {
        document->place = sheet->element->source;
        if (!applies(sheet->element, screen))
            continue;
        char *text = sheet->element->content->last;
        css_blank_comments(text);
        read_block(top, text);
    }
    rank_layers(&sheets->unlayered, &(size_t){SIZE_MAX});
}

void sheets_free(Sheets *sheets)
{
    free(sheets->by_id.entries);
    free(sheets->by_class.entries);
    free(sheets->by_tag.entries);
    free(sheets->font_faces.items);
    free(sheets->layers.entries);
    arena_free(&sheets->arena);
}
