#include "read/svg/xml/xml.h"

#include "base/alloc.h"
#include "read/svg/xml/entities.h"

#include <stdlib.h>

enum { EXPANSION_BASE = 10000000, EXPANSION_FACTOR = 20 };

static const char SVG_NAMESPACE[] = "http://www.w3.org/2000/svg",
                  XLINK_NAMESPACE[] = "http://www.w3.org/1999/xlink";

typedef struct Binding {
    Text prefix;
    const char *uri;
    struct Binding *hidden, *before; /* of the same prefix; of any */
} Binding;

typedef struct {
    Element *element, *last_child;
    Text tag;
    Binding *bindings; /* as they were before it */
} OpenElement;

typedef struct {
    XmlDocument *document;
    Entities entities;
    ARRAY(OpenElement) open;
    ARRAY(Attribute) attributes;
    Characters value, content;
    Map prefixes;
    Binding *bindings;
    Sheet **next_sheet;
} Parser;

static size_t document_line(void *context)
{
    XmlDocument *document = context;
    return input_line_at(document->input, document->place);
}

const char *xml_attribute(const Element *element, const char *name)
{
    const Text wanted = text_of(name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (text_equal(element->attributes[i].name, wanted))
            return element->attributes[i].value;
    return NULL;
}

static void note_place(Parser *parser, const char *at)
{
    if (parser->entities.depth == 0)
        parser->document->place = at;
}

/* The closing quote becomes the value's NUL. All text that is parsed is ours to change. */
static Status scan_value(Parser *parser, const char **text, const char **value)
{
    const char quote = **text, *start = *text + 1;
    char *end = is_one_of(quote, "\"'") ? strchr(start, quote) : NULL;
    if (!end)
        return fail(is_one_of(quote, "\"'") || !quote ? "an attribute's value has no end"
                                                      : "an attribute's value must be in quotes");
    const Text raw = text_between(start, end);
    *end = '\0';
    *text = end + 1;
    *value = start;
    if (memchr(raw.at, '<', raw.length))
        return fail("an attribute's value holds '<': is its closing quote missing?");
    if (!memchr(raw.at, '&', raw.length))
        return STATUS_OK;
    parser->value.count = 0;
    TRY(entities_expand(&parser->entities, raw, &parser->value));
    *value = arena_text(&parser->document->arena, (Text){parser->value.items, parser->value.count});
    return STATUS_OK;
}

static Text prefix_of(Text name)
{
    const char *colon = memchr(name.at, ':', name.length);
    return text_between(name.at, colon ? colon : name.at);
}

static Text local_part(Text name)
{
    const Text prefix = prefix_of(name);
    return prefix.length > 0 ? text_between(text_end(prefix) + 1, text_end(name)) : name;
}

static void bind(Parser *parser, Text prefix, const char *uri)
{
    void **slot = map_slot(&parser->prefixes, prefix);
    const Binding binding = {
        .prefix = prefix, .uri = uri, .hidden = *slot, .before = parser->bindings};
    *slot = parser->bindings = arena_copy(&parser->document->arena, &binding, sizeof binding);
}

static const char *namespace_of(const Parser *parser, Text name)
{
    const Binding *binding = map_get(&parser->prefixes, prefix_of(name));
    return binding ? binding->uri : "";
}

static Status add_attribute(Parser *parser, Attribute attribute)
{
    if (parser->attributes.count == MAX_ATTRIBUTES)
        return fail("an element has more than %d attributes", MAX_ATTRIBUTES);
    for (size_t i = 0; i < parser->attributes.count; i++)
        if (text_equal(parser->attributes.items[i].name, attribute.name))
            return fail("the attribute %.*s is given twice", QUOTED(attribute.name));
    if (text_is(attribute.name, "xmlns"))
        bind(parser, text_of(""), attribute.value);
    else if (text_is(prefix_of(attribute.name), "xmlns"))
        bind(parser, local_part(attribute.name), attribute.value);
    APPEND(parser->attributes, attribute);
    return STATUS_OK;
}

static Status scan_attributes(Parser *parser, const char **text)
{
    parser->attributes.count = 0;
    for (*text = skip_spaces(*text); **text != '>' && strncmp(*text, "/>", 2) != 0;
         *text = skip_spaces(*text)) {
        note_place(parser, *text);
        Attribute attribute = {.name = xml_scan_name(text)};
        *text = skip_spaces(*text);
        if (attribute.name.length == 0 || **text != '=')
            return fail(**text ? "a tag is malformed" : "the file ends inside a tag");
        *text = skip_spaces(*text + 1);
        TRY(scan_value(parser, text, &attribute.value));
        TRY(add_attribute(parser, attribute));
    }
    for (size_t i = 0; i < parser->attributes.count; i++) {
        Text *name = &parser->attributes.items[i].name;
        if (name->length > 4 && text_is(local_part(*name), "href") &&
            strcmp(namespace_of(parser, *name), XLINK_NAMESPACE) == 0)
            *name = text_of("xlink:href");
    }
    return STATUS_OK;
}

static void adopt(Parser *parser, Element *element)
{
    XmlDocument *document = parser->document;
    const char *id = xml_attribute(element, "id");
    void **slot = id ? map_slot(&document->ids, text_of(id)) : NULL;
    if (slot && !*slot)
        *slot = element;
    element->position = 1;
    if (parser->open.count == 0) {
        document->root = element;
        return;
    }
    OpenElement *parent = &parser->open.items[parser->open.count - 1];
    element->parent = parent->element;
    element->previous = parent->last_child;
    element->position += parent->last_child ? parent->last_child->position : 0;
    *(parent->last_child ? &parent->last_child->next : &parent->element->first_child) = element;
    parent->last_child = element;
}

static void close_element(Parser *parser)
{
    const OpenElement closed = parser->open.items[--parser->open.count];
    Arena *arena = &parser->document->arena;
    for (; parser->bindings != closed.bindings; parser->bindings = parser->bindings->before)
        *map_slot(&parser->prefixes, parser->bindings->prefix) = parser->bindings->hidden;
    if (xml_is(closed.element, "style")) {
        const Sheet sheet = {
            closed.element, arena_text(arena, (Text){parser->content.items, parser->content.count}),
            NULL};
        *parser->next_sheet = arena_copy(arena, &sheet, sizeof sheet);
        parser->next_sheet = &(*parser->next_sheet)->next;
    }
}

static Status scan_start_tag(Parser *parser, const char **text)
{
    Arena *arena = &parser->document->arena;
    Element *element = arena_allocate(arena, sizeof *element);
    ++*text;
    const OpenElement open = {
        .element = element, .tag = xml_scan_name(text), .bindings = parser->bindings};
    element->source = parser->document->place;
    if (open.tag.length == 0)
        return fail("'<' starts no tag; write it as &lt;");
    if (parser->open.count == 0 && parser->document->root)
        return fail("there is a second root element; give each document as a file of its own");
    if (parser->open.count == MAX_XML_DEPTH)
        return fail("elements are nested more than %d deep", MAX_XML_DEPTH);
    TRY(scan_attributes(parser, text));
    const char *uri = namespace_of(parser, open.tag);
    element->name = local_part(open.tag);
    element->foreign = *uri
                           ? strcmp(uri, SVG_NAMESPACE) != 0
                           : prefix_of(open.tag).length > 0 && !text_is(prefix_of(open.tag), "svg");
    element->attribute_count = (uint32_t)parser->attributes.count;
    element->attributes =
        arena_copy(arena, parser->attributes.items, parser->attributes.count * sizeof(Attribute));
    adopt(parser, element);
    APPEND(parser->open, open);
    parser->content.count = 0;
    if (*(*text)++ == '/') {
        ++*text;
        close_element(parser);
    }
    return STATUS_OK;
}

static Status scan_end_tag(Parser *parser, const char **text)
{
    *text += 2;
    const Text tag = xml_scan_name(text);
    *text = skip_spaces(*text);
    if (**text != '>')
        return fail(**text ? "an end tag is malformed" : "the file ends inside a tag");
    if (parser->open.count == 0)
        return fail("</%.*s> closes nothing", QUOTED(tag));
    const Text open = parser->open.items[parser->open.count - 1].tag;
    if (!text_equal(tag, open))
        return fail("</%.*s> comes where <%.*s> is open", QUOTED(tag), QUOTED(open));
    ++*text;
    close_element(parser);
    return STATUS_OK;
}

/* Only style sheets are kept. */
static Status add_content(Parser *parser, Text text)
{
    if (parser->open.count == 0) {
        note_place(parser, text_trimmed(text).at);
        return text_trimmed(text).length == 0 || text_is(text_trimmed(text), "\x1a")
                   ? STATUS_OK
                   : fail("there is text outside the root element");
    }
    for (size_t i = 0;
         i < text.length && xml_is(parser->open.items[parser->open.count - 1].element, "style");
         i++)
        APPEND(parser->content, text.at[i]);
    return STATUS_OK;
}

static Status scan_markup(Parser *parser, const char **text)
{
    const char *start = *text;
    if (start[1] == '/')
        return scan_end_tag(parser, text);
    if (strncmp(start, "<?xml-stylesheet", 16) == 0)
        warning("style sheet in another file left out");
    if (start[1] == '?')
        return xml_skip_past(text, "?>", "a processing instruction");
    if (start[1] != '!')
        return scan_start_tag(parser, text);
    if (strncmp(start, "<!--", 4) == 0) {
        *text += 4;
        return xml_skip_past(text, "-->", "a comment");
    }
    if (strncmp(start, "<![CDATA[", 9) == 0) {
        TRY(xml_skip_past(text, "]]>", "a CDATA section"));
        return add_content(parser, text_between(start + 9, *text - 3));
    }
    if (!text_among((Text){start, strnlen(start, 9)}, "<!DOCTYPE") || parser->document->root)
        return fail("'<!' starts no comment, CDATA section or document type");
    return entities_declare(&parser->entities, text);
}

static Status scan_content(Parser *parser, const char **text)
{
    while (**text) {
        const Text plain = {*text, strcspn(*text, "<&")};
        const char *replacement = NULL;
        note_place(parser, *text);
        *text += plain.length;
        if (plain.length > 0)
            TRY(add_content(parser, plain));
        else if (**text == '<')
            TRY(scan_markup(parser, text));
        else
            TRY(entities_scan(&parser->entities, text, &parser->content, &replacement));
        if (replacement) {
            replacement = arena_text(&parser->document->arena, text_of(replacement));
            parser->entities.depth++;
            TRY(scan_content(parser, &replacement));
            parser->entities.depth--;
        }
    }
    return STATUS_OK;
}

static Status scan_document(Parser *parser, const Input *input)
{
    const char *at = (const char *)input->at, *end = (const char *)input->end;
    TRY(scan_content(parser, &at));
    note_place(parser, at - (at == end && at > (const char *)input->buffer));
    if (parser->open.count > 0 && at < end)
        return fail("there is a NUL byte");
    if (parser->open.count > 0)
        return fail("the file ends where <%.*s> is open",
                    QUOTED(parser->open.items[parser->open.count - 1].tag));
    return parser->document->root ? STATUS_OK : fail("there is no root element");
}

Status xml_parse(XmlDocument *document, Input *input)
{
    input_fill(input, SIZE_MAX);
    TRY(input->status);
    document->input = input;
    document->place = (const char *)input->at;
    diag_move((Place){.file = input->name, .line = document_line, .context = document});
    Parser parser = {
        .document = document,
        .next_sheet = &document->sheets,
        .entities = {.arena = &document->arena,
                     .allowance = EXPANSION_BASE + EXPANSION_FACTOR * input_available(input)}};
    const Status status = scan_document(&parser, input);
    free(parser.entities.values.entries);
    free(parser.open.items);
    free(parser.attributes.items);
    free(parser.value.items);
    free(parser.content.items);
    free(parser.prefixes.entries);
    return status;
}

void xml_free(XmlDocument *document)
{
    free(document->ids.entries);
    arena_free(&document->arena);
}
