#include "read/svg/xml/xml.h"

#include "base/alloc.h"
#include "read/svg/xml/address.h"
#include "read/svg/xml/encoding.h"
#include "read/svg/xml/entities.h"
#include "read/svg/xml/namespaces.h"

#include <math.h>
#include <stdlib.h>

enum { EXPANSION_BASE = 10000000, EXPANSION_FACTOR = 20, MOST_EXPANSION = 100000000 };

/* The memory for a document grows with its text: what we write takes up to 4.2 times its size. */
enum { MAX_TEXT_MEGABYTES = 2000, BASE_MEGABYTES = 800, MEMORY_FACTOR = 5 };
static const size_t MEGABYTE = 1000000;

static const char FRAGMENTS[] = "path rect circle ellipse line polyline polygon g defs";

typedef struct {
    Element *element, *last_child;
    Text tag;
    const Binding *bindings; /* as they were before it */
    bool keeps_content;
} OpenElement;

typedef struct {
    XmlDocument *document;
    Entities entities;
    ARRAY(OpenElement) open;
    ARRAY(Attribute) attributes;
    Characters value, content;
    Namespaces namespaces;
    Text undecoded; /* the name of an encoding that libc lacks */
    StyleElement **next_style;

} Parser;

static size_t document_line(void *context)
{
    XmlDocument *document = context;
    return input_line_at(document->input, document->place);
}

static uint64_t memory_allowed(const XmlDocument *document)
{
    const uint64_t base = BASE_MEGABYTES * MEGABYTE;
    const uint64_t earned = MEMORY_FACTOR * (uint64_t)document->text_size;
    return earned > base ? earned : base;
}

bool xml_fits_memory(const XmlDocument *document)
{
    return document->text_size + arenas_held() + document->ids.capacity * sizeof(MapEntry) <=
           memory_allowed(document);
}

Status xml_check_memory(const XmlDocument *document)
{
    return xml_fits_memory(document) ? STATUS_OK
                                     : fail("the document takes more than %d MB of memory",
                                            (int)(memory_allowed(document) / MEGABYTE));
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

static Status add_attribute(Parser *parser, Attribute attribute)
{
    if (parser->attributes.count == MAX_ATTRIBUTES)
        return fail("an element has more than %d attributes", MAX_ATTRIBUTES);
    for (size_t i = 0; i < parser->attributes.count; i++)
        if (text_equal(parser->attributes.items[i].name, attribute.name))
            return fail("the attribute %.*s is given twice", QUOTED(attribute.name));
    if (parser->undecoded.length > 0 && text_among(attribute.name, "id inkscape:label"))
        warn_if_undecoded(parser->undecoded, text_of(attribute.value));
    APPEND(parser->attributes, attribute);
    return STATUS_OK;
}

/* As in HTML, an attribute may have no value. */
static Status scan_attributes(Parser *parser, const char **text)
{
    parser->attributes.count = 0;
    for (*text = skip_spaces(*text); **text != '>' && strncmp(*text, "/>", 2) != 0;
         *text = skip_spaces(*text)) {
        note_place(parser, *text);
        Attribute attribute = {.name = xml_scan_name(text), .value = ""};
        *text = skip_spaces(*text);
        if (attribute.name.length == 0)
            return fail(**text ? "a tag is malformed" : "the file ends inside a tag");
        if (**text == '=') {
            *text = skip_spaces(*text + 1);
            TRY(scan_value(parser, text, &attribute.value));
        }
        TRY(add_attribute(parser, attribute));
    }
    return STATUS_OK;
}

static OpenElement *innermost(const Parser *parser)
{
    return &parser->open.items[parser->open.count - 1];
}

/* Whether no tag of the file is open. */
static bool is_outside(const Parser *parser)
{
    return parser->open.count == (parser->document->rootless ? 1 : 0);
}

/* Gives the character data since the last tag to an element, as what it has before it or last. */
static void keep_content(Parser *parser, Element *element, bool last)
{
    Arena *arena = &parser->document->arena;
    const Text raw = {parser->content.items, parser->content.count};
    parser->content.count = 0;
    if (raw.length == 0 || !innermost(parser)->keeps_content)
        return;
    if (!element->content)
        element->content = arena_allocate(arena, sizeof(Content));
    *(last ? &element->content->last : &element->content->before) = arena_text(arena, raw);
    if (!xml_is(element, "style"))
        warn_if_undecoded(parser->undecoded, raw);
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
    OpenElement *parent = innermost(parser);
    keep_content(parser, element, false);
    element->parent = parent->element;
    element->previous = parent->last_child;
    element->position += parent->last_child ? parent->last_child->position : 0;
    *(parent->last_child ? &parent->last_child->next : &parent->element->first_child) = element;
    parent->last_child = element;
}

static void close_element(Parser *parser)
{
    const OpenElement *closed = innermost(parser);
    keep_content(parser, closed->element, true);
    namespaces_close(&parser->namespaces, closed->bindings);
    if (xml_is(closed->element, "style")) {
        const StyleElement sheet = {.element = closed->element};
        *parser->next_style = arena_copy(&parser->document->arena, &sheet, sizeof sheet);
        parser->next_style = &(*parser->next_style)->next;
    }
    parser->open.count--;
}

static Element *new_element(Parser *parser)
{
    Element *element = arena_allocate(&parser->document->arena, sizeof *element);
    element->source = parser->document->place;
    return element;
}

static void open_element(Parser *parser, OpenElement open)
{
    open.keeps_content = xml_is(open.element, "text") || xml_is(open.element, "style") ||
                         (parser->open.count > 0 && innermost(parser)->keeps_content);
    adopt(parser, open.element);
    APPEND(parser->open, open);
}

static void imply_root(Parser *parser)
{
    Element *root = new_element(parser);
    root->name = text_of("svg");
    open_element(parser, (OpenElement){.element = root});
    parser->document->rootless = true;
}

static Status scan_start_tag(Parser *parser, const char **text)
{
    Element *element = new_element(parser);
    ++*text;
    const OpenElement open = {
        .element = element, .tag = xml_scan_name(text), .bindings = parser->namespaces.latest};
    if (open.tag.length == 0)
        return fail("'<' starts no tag; write it as &lt;");
    if (parser->open.count == 0 && parser->document->root)
        return fail("there is a second root element; give each document as a file of its own");
    if (parser->open.count == MAX_XML_DEPTH)
        return fail("elements are nested more than %d deep", MAX_XML_DEPTH);
    TRY(scan_attributes(parser, text));
    element->attribute_count = (uint16_t)parser->attributes.count;
    namespaces_open(&parser->namespaces, open.tag, parser->attributes.items, element);
    element->attributes = arena_copy(&parser->document->arena, parser->attributes.items,
                                     parser->attributes.count * sizeof(Attribute));
    if (parser->open.count == 0 && xml_among(element, FRAGMENTS))
        imply_root(parser);
    open_element(parser, open);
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
    if (is_outside(parser))
        return fail("</%.*s> closes nothing", QUOTED(tag));
    const Text open = innermost(parser)->tag;
    if (!text_equal(tag, open))
        return fail("</%.*s> comes where <%.*s> is open", QUOTED(tag), QUOTED(open));
    ++*text;
    close_element(parser);
    return STATUS_OK;
}

static Status add_content(Parser *parser, Text text)
{
    if (is_outside(parser)) {
        note_place(parser, text_trimmed(text).at);
        return text_trimmed(text).length == 0 || text_is(text_trimmed(text), "\x1a")
                   ? STATUS_OK
                   : fail("there is text outside the root element");
    }
    for (size_t i = 0; innermost(parser)->keeps_content && i < text.length; i++)
        APPEND(parser->content, text.at[i]);
    return STATUS_OK;
}

static Status scan_comment(Parser *parser, const char **text)
{
    const char *start = *text = skip_spaces(*text + strlen("<!--"));
    TRY(xml_skip_past(text, "-->", "a comment"));
    if (!parser->document->generator.at && strncmp(start, "Generator:", 10) == 0)
        parser->document->generator = text_between(start, *text);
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
    if (strncmp(start, "<!--", 4) == 0)
        return scan_comment(parser, text);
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
        TRY(xml_check_memory(parser->document));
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
    const bool lone = parser->document->rootless && parser->open.count == 2 &&
                      xml_is(innermost(parser)->element, "path");
    if (!is_outside(parser) && !lone)
        return fail("the file ends where <%.*s> is open", QUOTED(innermost(parser)->tag));
    return parser->document->root ? STATUS_OK : fail("there is no root element");
}

/* Loads the text, in UTF-8. */
static Status load_text(XmlDocument *document, Input *input, Text *undecoded)
{
    input_fill(input, MAX_TEXT_MEGABYTES * MEGABYTE + 1);
    TRY(input->status);
    if (input_available(input) > MAX_TEXT_MEGABYTES * MEGABYTE)
        return fail("the document is longer than %d MB", MAX_TEXT_MEGABYTES);
    document->text_size += input_available(input);
    document->recoded = xml_recoded(input, undecoded);
    document->input = document->recoded ? document->recoded : input;
    document->text_size += document->recoded ? input_available(document->recoded) : 0;
    document->place = (const char *)document->input->at;
    diag_move((Place){.file = input->name, .line = document_line, .context = document});
    return STATUS_OK;
}

Status xml_parse(XmlDocument *document, Input *input)
{
    Text undecoded = {0};
    TRY(load_text(document, input, &undecoded));
    const double expansion = EXPANSION_BASE + EXPANSION_FACTOR * (double)input_available(input);
    Parser parser = {.document = document,
                     .next_style = &document->styles,
                     .namespaces = {.arena = &document->arena},
                     .undecoded = undecoded,
                     .entities = {.arena = &document->arena,
                                  .allowance = (size_t)fmin(expansion, MOST_EXPANSION)}};
    const Status status = scan_document(&parser, document->input);
    free(parser.entities.values.entries);
    free(parser.open.items);
    free(parser.attributes.items);
    free(parser.value.items);
    free(parser.content.items);
    free(parser.namespaces.prefixes.entries);
    return status;
}

Element *xml_find(const XmlDocument *document, Text fragment)
{
    Element *element = map_get(&document->ids, fragment);
    if (element || !memchr(fragment.at, '%', fragment.length))
        return element;
    char *id = copy_text(fragment.at, fragment.length);
    element = map_get(&document->ids, (Text){id, address_decode(id)});
    free(id);
    return element;
}

Element *xml_addressed(const XmlDocument *document, Text address)
{
    if (address.length == 0 || *address.at != '#')
        return NULL;
    return xml_find(document, (Text){address.at + 1, address.length - 1});
}

void xml_free(XmlDocument *document)
{
    if (document->recoded)
        input_close(document->recoded);
    free(document->ids.entries);
    arena_free(&document->arena);
}
