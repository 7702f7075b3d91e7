#include "read/svg/xml/entities.h"

#include "base/alloc.h"
#include "codec/utf8.h"
#include "read/svg/xml/html.h"

enum { LAST_CHARACTER = 0x10ffff, COST_OF_REFERENCE = 20 };

Text xml_scan_name(const char **text)
{
    const char *start = *text, *at = start;
    while (is_letter(*at) || *at == '_' || *at == ':' || (uint8_t)*at >= 0x80 ||
           (at > start && (is_digit(*at) || *at == '-' || *at == '.')))
        at++;
    *text = at;
    return text_between(start, at);
}

Status xml_skip_past(const char **text, const char *mark, const char *what)
{
    for (const char *at = *text; (at = strchr(at, *mark)); at++)
        if (strncmp(at, mark, strlen(mark)) == 0) {
            *text = at + strlen(mark);
            return STATUS_OK;
        }
    return fail("%s has no end", what);
}

static Status skip_quoted(const char **text)
{
    const char quote[2] = {*(*text)++, '\0'};
    return xml_skip_past(text, quote, "a quotation");
}

/* An external entity is declared with no text. The first declaration of a name holds. */
static Status declare(Entities *entities, const char **text)
{
    const char *at = skip_spaces(*text + strlen("<!ENTITY"));
    const Text name = xml_scan_name(&at);
    const char *start = *text = skip_spaces(at);
    if (name.length == 0)
        return STATUS_OK;
    const bool internal = is_one_of(*start, "\"'");
    TRY(internal ? skip_quoted(text) : STATUS_OK);
    void **slot = map_slot(&entities->values, name);
    if (!*slot)
        *slot = arena_text(entities->arena,
                           internal ? text_between(start + 1, *text - 1) : text_of("<"));
    return STATUS_OK;
}

Status entities_declare(Entities *entities, const char **text)
{
    bool inside = false;
    while (**text != '>' || inside) {
        const char *at = *text;
        if (!*at)
            return fail("the document type has no end");
        if (is_one_of(*at, "\"'"))
            TRY(skip_quoted(text));
        else if (strncmp(at, "<!--", 4) == 0)
            TRY(xml_skip_past(text, "-->", "a comment"));
        else if (strncmp(at, "<!ENTITY", 8) == 0)
            TRY(declare(entities, text));
        else
            inside = *(*text)++ == '[' || (inside && *at != ']');
    }
    ++*text;
    return STATUS_OK;
}

static void add_character(Characters *out, uint32_t character)
{
    uint8_t bytes[UTF8_MAX];
    for (size_t i = 0, count = utf8_put(bytes, character); i < count; i++)
        APPEND(*out, (char)bytes[i]);
}

static Status scan_character(const char **text, Characters *out)
{
    const unsigned base = (*text)[2] == 'x' ? 16 : 10;
    const char *at = *text + (base == 16 ? 3 : 2);
    uint32_t character = 0;
    while (digit_value(*at) < base && character <= LAST_CHARACTER)
        character = character * base + digit_value(*at++);
    if (*at != ';' || character == 0 || character > LAST_CHARACTER)
        return fail("a character reference is malformed");
    add_character(out, character);
    *text = at + 1;
    return STATUS_OK;
}

Status entities_scan(Entities *entities, const char **text, Characters *out,
                     const char **replacement)
{
    *replacement = NULL;
    if ((*text)[1] == '#')
        return scan_character(text, out);
    ++*text;
    const Text name = xml_scan_name(text);
    if (name.length == 0 || **text != ';')
        return fail("'&' starts no reference; write it as &amp;");
    ++*text;
    const int builtin = word_index(name, "lt gt amp quot apos");
    const char *value = builtin < 0 ? map_get(&entities->values, name) : NULL;
    const uint32_t of_html = builtin < 0 && !value ? html_entity(name) : 0;
    if (builtin >= 0)
        APPEND(*out, "<>&\"'"[builtin]);
    else if (of_html)
        add_character(out, of_html);
    else if (!value)
        return fail("the entity &%.*s; is not declared", QUOTED(name));
    else if (strcmp(value, "<") == 0)
        warning("external entity left out");
    else if (strlen(value) + COST_OF_REFERENCE > entities->allowance ||
             entities->depth == MAX_ENTITY_DEPTH)
        return fail("entities expand too far, or refer to themselves");
    else
        entities->allowance -= strlen(*replacement = value) + COST_OF_REFERENCE;
    return STATUS_OK;
}

Status entities_expand(Entities *entities, Text value, Characters *out)
{
    for (const char *at = value.at, *replacement; at < text_end(value);) {
        if (*at != '&') {
            APPEND(*out, *at++);
            continue;
        }
        if (strncmp(at, "&nbsp;", 6) == 0) { /* among numbers, it is meant as a space */
            APPEND(*out, ' ');
            at += 6;
            continue;
        }
        TRY(entities_scan(entities, &at, out, &replacement));
        entities->depth++;
        TRY(replacement ? entities_expand(entities, text_of(replacement), out) : STATUS_OK);
        entities->depth--;
    }
    return STATUS_OK;
}
